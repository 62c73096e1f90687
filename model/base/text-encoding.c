/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/base/text-encoding.h"

#include "model/base/error.h"

#include <glib/gi18n.h>

#define MAX_ATTRIBUTES 1000

#define PROBE 64 /* bytes in which to look for UTF-16 without a mark */

static const struct {
    const char *mark;
    gsize length;
    const char *encoding;
} marks[] = {
    {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"}, {"\xef\xbb\xbf", 3, "UTF-8"},
    {"\xff\xfe", 2, "UTF-16LE"},     {"\xfe\xff", 2, "UTF-16BE"},
};

/* The first is for all other languages. */
static const struct {
    const char *encoding;
    const char *languages;
} code_pages[] = {
    {"CP1252", " en "},
    {"CP1250", " bs cs hr hu pl ro sk sl sq "},
    {"CP1251", " be bg kk mk ru sr uk "},
    {"CP1253", " el "},
    {"CP1254", " az tr "},
    {"CP1255", " he "},
    {"CP1256", " ar fa ur "},
    {"CP1257", " et lt lv "},
    {"CP1258", " vi "},
    {"CP874", " th "},
    {"CP932", " ja "},
    {"CP936", " zh "},
    {"CP949", " ko "},
    {"CP950", " zh_HK zh_TW "},
};

const char *takt_decode_detect(const char *data, gsize length, gsize *mark)
{
    g_return_val_if_fail(mark != NULL, NULL);

    for (guint i = 0; i < G_N_ELEMENTS(marks); i++) {
        *mark = marks[i].length;
        if (length >= *mark && memcmp(data, marks[i].mark, *mark) == 0)
            return marks[i].encoding;
    }
    *mark = 0;
    gsize zeros[2] = {0}, probed = MIN(length, PROBE);
    for (gsize i = 0; i < probed; i++)
        zeros[i % 2] += data[i] == '\0';
    if (probed < 4 || MIN(zeros[0], zeros[1]) > 0 || 4 * MAX(zeros[0], zeros[1]) <= probed)
        return NULL;
    return zeros[1] ? "UTF-16LE" : "UTF-16BE";
}

static const char *local_code_page(void)
{
    for (const char *const *language = g_get_language_names(); *language; language++) {
        g_autofree char *word = g_strconcat(" ", *language, " ", NULL);
        for (guint i = 0; i < G_N_ELEMENTS(code_pages); i++)
            if (strstr(code_pages[i].languages, word))
                return code_pages[i].encoding;
    }
    return code_pages[0].encoding;
}

/* NULL unless all of it converts, and has no NUL. */
static char *convert(const char *data, gsize length, const char *encoding)
{
    gsize written = 0;
    g_autofree char *text =
        g_convert(data, (gssize)length, "UTF-8", encoding, NULL, &written, NULL);
    return text && g_utf8_validate_len(text, written, NULL) ? g_steal_pointer(&text) : NULL;
}

/* From that of the user's language, or else the first that fits. */
static char *convert_from_code_page(const char *data, gsize length)
{
    char *text = convert(data, length, local_code_page());
    for (guint i = 0; !text && i < G_N_ELEMENTS(code_pages); i++)
        text = convert(data, length, code_pages[i].encoding);
    return text;
}

char *takt_decode_word(const char *bytes)
{
    g_return_val_if_fail(bytes != NULL, NULL);

    if (g_utf8_validate(bytes, -1, NULL))
        return g_strdup(bytes);
    /* Even in the wrong code page, different words stay different. */
    char *text = convert_from_code_page(bytes, strlen(bytes));
    return text ? text : g_utf8_make_valid(bytes, -1);
}

GStrv takt_decode_readings(const char *bytes)
{
    g_return_val_if_fail(bytes != NULL, NULL);

    GStrv readings = g_new0(char *, G_N_ELEMENTS(code_pages) + 1);
    if (g_utf8_validate(bytes, -1, NULL)) {
        readings[0] = g_strdup(bytes);
        return readings;
    }
    for (guint i = 0, count = 0; i < G_N_ELEMENTS(code_pages); i++) {
        readings[count] = convert(bytes, strlen(bytes), code_pages[i].encoding);
        count += readings[count] != NULL;
    }
    return readings;
}

/* Line by line, so that one stray byte does not garble the UTF-8 around it. */
static char *convert_unmarked(const char *data, gsize length)
{
    const char *bad, *end = data + length;
    g_autoptr(GString) text = g_string_sized_new(length);
    while (!g_utf8_validate_len(data, end - data, &bad)) {
        const char *from = bad, *to = memchr(bad, '\n', end - bad);
        while (from > data && from[-1] != '\n')
            from--;
        to = to ? to : end;
        g_autofree char *line = convert_from_code_page(from, to - from);
        if (!line)
            return NULL;
        g_string_append(g_string_append_len(text, data, from - data), line);
        data = to;
    }
    g_string_append_len(text, data, end - data);
    return g_string_free(g_steal_pointer(&text), FALSE);
}

static void unify_line_ends(char *text)
{
    char *kept = text;
    for (const char *at = text; *at; at++)
        if (at[0] != '\r' || at[1] != '\n')
            *kept++ = *at == '\r' ? '\n' : *at;
    *kept = '\0';
}

static char *decode(const char *data, gsize length, const char *declared, GError **error)
{
    if (length == 0)
        return g_strdup("");
    gsize mark;
    const char *encoding = takt_decode_detect(data, length, &mark);
    encoding = encoding ? encoding : declared;
    gboolean plain = !encoding || g_str_equal(encoding, "UTF-8");
    char *text = plain ? convert_unmarked(data + mark, length - mark)
                       : convert(data + mark, length - mark, encoding);
    if (text)
        unify_line_ends(text);
    else if (plain)
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_SYNTAX,
                    _("this is not text in a known encoding; save it as UTF-8"));
    else
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_SYNTAX,
                    _("the text cannot be read in its encoding, %s; save it as UTF-8"), encoding);
    return text;
}

char *takt_decode_text(const char *data, gsize length, GError **error)
{
    return decode(data, length, NULL, error);
}

/* NULL for the Unicode encodings: editors change those without minding the declaration. */
static char *declared_encoding(const char *data, gsize length)
{
    g_autofree char *start = g_strndup(length ? data : "", MIN(length, 200));
    g_autoptr(GRegex) regex =
        g_regex_new("^\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!utf)([a-z0-9_.-]+)",
                    G_REGEX_RAW | G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(regex, start, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

/* libxml2 compares each attribute of a tag with all the others. No value can hold a "<", so a tag's
 * attributes all lie between two. */
static gboolean check_attribute_counts(const char *text, GError **error)
{
    guint count = 0;
    for (const char *at = text; (at = strpbrk(at, "<=")); at++) {
        const char *value = at + 1 + strspn(at + 1, " \t\n");
        count = *at == '<' ? 0 : count + (*value == '"' || *value == '\'');
        if (count > MAX_ATTRIBUTES)
            return takt_fail(error, TAKT_ERROR_LIMIT,
                             _("an XML element may have at most %d attributes"), MAX_ATTRIBUTES);
    }
    return TRUE;
}

char *takt_decode_xml(const char *data, gsize length, GError **error)
{
    g_autofree char *declared = declared_encoding(data, length);
    char *text = decode(data, length, declared, error);
    if (text && !check_attribute_counts(text, error))
        g_clear_pointer(&text, g_free);
    /* Nothing may stand before the declaration, so blanks go behind it: lines keep their numbers.
     */
    gsize blanks = text ? strspn(text, " \t\n") : 0;
    const char *end =
        blanks && g_str_has_prefix(text + blanks, "<?xml") ? strstr(text, "?>") : NULL;
    if (end) {
        g_autofree char *moved = g_strndup(text, blanks);
        gsize declaration = end + 2 - text - blanks;
        memmove(text, text + blanks, declaration);
        for (gsize i = 0; i < blanks; i++)
            text[declaration + i] = moved[i];
    }
    return text;
}
