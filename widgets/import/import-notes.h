/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What an import assumed, and the results that its file had beside Takt's. */
#pragma once

#include "model/import/record.h"

#include <gtk/gtk.h>

/* Takt's figures are of the document as it is now, and come in once it is solved. */
GtkWidget *takt_import_notes_new(const TaktImport *import);
