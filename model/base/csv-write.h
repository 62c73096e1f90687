/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cells for CSV files that spreadsheets will open. */
#pragma once

#include <glib.h>

/* Quotes where needed, and puts an apostrophe before text that would be taken for a formula. */
void takt_csv_append_text(GString *csv, const char *text);

/* In full, with a decimal point. NAN is an empty cell. */
void takt_csv_append_number(GString *csv, double value);
