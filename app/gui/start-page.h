/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a window shows without a document: New, Open, recent files and the examples. */
#pragma once

#include <adwaita.h>

#define TAKT_TYPE_START_PAGE (takt_start_page_get_type())
G_DECLARE_FINAL_TYPE(TaktStartPage, takt_start_page, TAKT, START_PAGE, AdwBin)

/* Its buttons call the actions of the TaktWindow that it is put in. */
GtkWidget *takt_start_page_new(void);
