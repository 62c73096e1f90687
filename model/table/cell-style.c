/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A workbook stores dates and times as numbers of days, and only the number format tells which. */
#include "model/table/workbook.h"

#include "model/table/time-unit.h"

/* ECMA-376 part 1, 18.8.30; from 27 to 36 and from 50 on they are those of East Asia. */
static TaktCellKind built_in_kind(guint id)
{
    if (id == 9 || id == 10)
        return TAKT_CELL_PERCENT;
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id == 32 || id == 33)
        return TAKT_CELL_TIME;
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
               ? TAKT_CELL_DATE
               : TAKT_CELL_NUMBER;
}

/* Parts the first section into the letters that stand for something and the literal text. */
static void split_code(const char *at, GString *letters, GString *literal)
{
    while (*at && *at != ';') {
        char sign = *at++;
        if (sign == '"' || sign == '[') {
            gsize length = strcspn(at, sign == '"' ? "\"" : "]");
            if (sign == '"')
                g_string_append_len(literal, at, (gssize)length);
            else if (length > 0 && strspn(at, "hHmMsS") == length)
                g_string_append_c(letters, 's');
            at += length + (at[length] != '\0');
        } else if (strchr("\\_*", sign) && *at) {
            g_string_append_len(literal, at++, sign == '\\');
        } else {
            g_string_append_c(letters, g_ascii_tolower(sign));
        }
    }
}

TaktCellStyle takt_cell_style_of(guint id, const char *code)
{
    if (!code)
        return (TaktCellStyle){built_in_kind(id)};
    g_autoptr(GString) letters = g_string_new(NULL), literal = g_string_new(NULL);
    split_code(code, letters, literal);
    gboolean time = strpbrk(letters->str, "hs") != NULL;
    if (strchr(letters->str, 'y') || (!time && strchr(letters->str, 'm')))
        return (TaktCellStyle){TAKT_CELL_DATE};
    if (strchr(letters->str, 'd'))
        return (TaktCellStyle){TAKT_CELL_DAYS};
    if (time)
        return (TaktCellStyle){TAKT_CELL_TIME};
    const char *shown = g_strstrip(literal->str);
    /* A sign in quotes is only shown, and does not multiply the number. */
    if (strchr(shown, '%'))
        return (TaktCellStyle){TAKT_CELL_NUMBER, "%"};
    const TaktTimeUnit *unit = g_str_equal(shown, "m") ? NULL : takt_time_unit_find(shown);
    return (TaktCellStyle){strchr(letters->str, '%') ? TAKT_CELL_PERCENT : TAKT_CELL_NUMBER,
                           unit ? unit->symbol : NULL};
}
