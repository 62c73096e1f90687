/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What every reader of XML says of a file that libxml2 cannot parse. */
#pragma once

#include <glib.h>

/* Sets `error` from a message of libxml2, which may be NULL or hold any bytes. */
void takt_xml_set_malformed(GError **error, const char *message);
