/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How surely a row's label says that the row sums up others. */
#pragma once

#include <glib.h>

typedef enum {
    TAKT_LABEL_NAME,
    TAKT_LABEL_POSSIBLE, /* “Shift 1 total”, or none at all: the end of the table is not enough */
    TAKT_LABEL_LIKELY,
    TAKT_LABEL_SURE,
} TaktLabelKind;

TaktLabelKind takt_label_kind(const char *cell);
