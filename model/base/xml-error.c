/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/base/xml-error.h"

#include "model/base/error.h"

#include <glib/gi18n.h>

void takt_xml_set_malformed(GError **error, const char *message)
{
    g_autofree char *valid = g_utf8_make_valid(message ? message : "", -1);
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_SYNTAX, _("this is not well-formed XML: %s"),
                g_strstrip(g_strdelimit(valid, "\n", ' ')));
}
