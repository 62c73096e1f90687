/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/base/csv-write.h"

#include "model/base/number.h"

#include <math.h>

void takt_csv_append_text(GString *csv, const char *text)
{
    gboolean quoted = strpbrk(text, ",;\"\r\n\t") != NULL;
    if (quoted)
        g_string_append_c(csv, '"');
    if (*text && strchr("=+-@\t\r", *text))
        g_string_append_c(csv, '\'');
    for (; *text; text++) {
        if (*text == '"')
            g_string_append_c(csv, '"');
        g_string_append_c(csv, *text);
    }
    if (quoted)
        g_string_append_c(csv, '"');
}

void takt_csv_append_number(GString *csv, double value)
{
    if (!isnan(value))
        g_string_append(csv, takt_number_text(value).text);
}
