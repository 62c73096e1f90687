/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The manual in a window of its own. Its pages are those of docs/, compiled in. */
#pragma once

#include <adwaita.h>

#define TAKT_TYPE_HELP (takt_help_get_type())
G_DECLARE_FINAL_TYPE(TaktHelp, takt_help, TAKT, HELP, AdwWindow)

/* Shows the application's one help window. */
TaktHelp *takt_help_present(GtkApplication *application);
void takt_help_close(GtkApplication *application);

/* Goes to "page.md", "page.md#anchor" or "#anchor". FALSE if the manual has no such place. */
gboolean takt_help_follow(TaktHelp *self, const char *link);
