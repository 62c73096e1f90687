/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Says why a value is wrong, and is hidden while it is right. */
#pragma once

#include <adwaita.h>

#define TAKT_TYPE_ERROR_LABEL (takt_error_label_get_type())
G_DECLARE_FINAL_TYPE(TaktErrorLabel, takt_error_label, TAKT, ERROR_LABEL, AdwBin)

TaktErrorLabel *takt_error_label_new(void);

/* NULL hides the label. */
void takt_error_label_set_message(TaktErrorLabel *self, const char *message);
