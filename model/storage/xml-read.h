/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The elements of a .takt file, each checked by itself. */
#pragma once

#include "model/document/element.h"

/* The TaktElements in file order, the root first. `path` is for messages and may be NULL. */
GPtrArray *takt_xml_read(const char *data, gsize length, const char *path, GError **error);
