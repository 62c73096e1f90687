/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The elements of a .takt file, each checked by itself. */
#pragma once

#include "model/document/element.h"

/* The TaktElements in file order, the root first. `path` is for messages and may be NULL. */
GPtrArray *takt_xml_read(const char *data, gsize length, const char *path, GError **error);

/* Sets `error` from a message of libxml2, which may be NULL or hold any bytes. */
void takt_xml_set_malformed(GError **error, const char *message);
