/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Small pieces that the views have in common. */
#pragma once

#include "model/evaluated/model.h"
#include "widgets/paint/theme.h"

#include <adwaita.h>

/* takt_model_new(), but the error names no file and line, which mean little beside an open
 * document. */
TaktModel *takt_view_evaluate(TaktDocument *document, GError **error);

/* The painters' colours for the desktop's present style. */
const TaktTheme *takt_view_theme(void);

/* Lets a widget that paints itself take the keyboard, and redraws it when the focus or the style
 * changes. */
void takt_view_prepare_drawing(GtkWidget *widget);

/* Outlines such a widget if the keyboard brought the focus to it. */
void takt_view_paint_focus(GtkWidget *widget, cairo_t *cr);

/* The widget's name for tests, and its label for screen readers. */
void takt_view_name(gpointer widget, const char *name, const char *label);

/* A flat button of `type`; `label` is its tooltip and its accessible name. */
GtkWidget *takt_view_icon_button(GType type, const char *name, const char *icon, const char *label);

/* A row for tools or status, of constant height. */
GtkBox *takt_view_bar(void);

/* Handlers of the controllers' signals of these names, each with the widget as first argument. */
typedef struct {
    GCallback motion; /* also on entering */
    GCallback leave;
    GCallback drag_begin; /* with any button */
    GCallback drag_update;
    GCallback drag_end;
    GCallback scroll;
    GCallback key_pressed;
    GCallback pinch; /* (widget, double factor, double x, double y), for each step of a pinch */
} TaktViewInput;

void takt_view_add_input(gpointer widget, const TaktViewInput *input);

/* A page that says why there is nothing to show. */
GtkWidget *takt_view_notice_new(const char *icon);
void takt_view_notice_set(GtkWidget *notice, const char *title, const char *text);

/* `tools` over `content` over a line with a new label, for hints, and `progress`. */
GtkWidget *takt_view_page_new(GtkWidget *tools, GtkWidget *content, GtkLabel **hint,
                              GtkWidget *progress);
