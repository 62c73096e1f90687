/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/language.h"

#include "config.h"

#include <glib/gi18n.h>
#include <langinfo.h>
#include <locale.h>

/* A built program lies one or two folders below the build's root, where po/ is. */
static char *find_translations(void)
{
    static const char *const ways_up[] = {"../..", "../../.."};
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    for (guint i = 0; program && i < G_N_ELEMENTS(ways_up); i++) {
        g_autofree char *root = g_canonicalize_filename(ways_up[i], program);
        g_autofree char *marker = g_build_filename(root, "meson-info", NULL);
        g_autofree char *built = g_build_filename(root, "po", NULL);
        if (g_file_test(marker, G_FILE_TEST_IS_DIR) && g_file_test(built, G_FILE_TEST_IS_DIR))
            return g_steal_pointer(&built);
    }
    return g_strdup(TAKT_LOCALEDIR);
}

void takt_language_init(void)
{
    setlocale(LC_ALL, "");
    /* In the bare C locale, names and messages would otherwise turn into question marks. */
    if (g_str_equal(nl_langinfo(CODESET), "ANSI_X3.4-1968"))
        setlocale(LC_CTYPE, "C.UTF-8");
    g_autofree char *folder = find_translations();
    bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
