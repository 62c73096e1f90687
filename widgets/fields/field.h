/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A control of a dialog, with its caption above and, when its value is wrong, the reason below.
 * A NULL value is "mixed": the edited elements differ, and each keeps what it has.
 *
 * Signals: changed ()   the value has changed, other than by takt_field_load() */
#pragma once

#include <gtk/gtk.h>

#define TAKT_TYPE_FIELD (takt_field_get_type())
G_DECLARE_FINAL_TYPE(TaktField, takt_field, TAKT, FIELD, GtkBox)

/* `name` becomes the control's widget name. `help` may be NULL. */
TaktField *takt_field_new_text(const char *name, const char *help);
TaktField *takt_field_new_choice(const char *name, const char *help);

void takt_field_set_caption(TaktField *self, const char *caption);

/* What an empty text field stands for. It shows from the next load on. */
void takt_field_set_hint(TaktField *self, const char *hint);

/* Both end in NULL. They show from the next load on. */
void takt_field_set_choices(TaktField *self, const char *const *values, const char *const *labels);

/* Puts a button after the control. */
void takt_field_add_button(TaktField *self, GtkWidget *button);

/* Shows `value`, and takes it as the one that edits are measured against. */
void takt_field_load(TaktField *self, const char *value);

/* Changes the value as the user would. */
void takt_field_set(TaktField *self, const char *value);
const char *takt_field_get(TaktField *self);
gboolean takt_field_is_edited(TaktField *self);

/* NULL when the value is right. */
void takt_field_set_error(TaktField *self, const char *reason);

/* Lets a reason that stands elsewhere refer to this field. */
GtkWidget *takt_field_get_control(TaktField *self);
