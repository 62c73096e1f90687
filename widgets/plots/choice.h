/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A GtkDropDown whose items are keys with titles, searchable when there are many, and no wider
 * than it is given room for. */
#pragma once

#include <gtk/gtk.h>

typedef char *(*TaktChoiceTitle)(const char *key, gconstpointer data);

/* Call it once, on a new drop-down. */
void takt_choice_setup(GtkDropDown *choice);

/* Offers `keys`, and `selected` too if it is not among them. Titles are asked for only when the
 * keys change. */
void takt_choice_set(GtkDropDown *choice, const char *const *keys, const char *selected,
                     TaktChoiceTitle title, gconstpointer data);

/* The selected key; empty before there are any. */
const char *takt_choice_get(GtkDropDown *choice);
