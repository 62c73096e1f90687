/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/plots/numbers.h"

#include "widgets/common/widget-utils.h"

#include <glib/gi18n.h>
#include <math.h>

/* GtkColumnView makes a widget for every column of some 200 rows. */
#define MAX_COLUMNS 40

struct _TaktNumbers {
    AdwBin parent_instance;
    TaktPlot *plot;
    gboolean filled;
    GtkLabel *caption;
    GtkColumnView *view;
    GtkStringList *rows; /* each has its cells with tabs between */
};

G_DEFINE_FINAL_TYPE(TaktNumbers, takt_numbers, ADW_TYPE_BIN)

static void set_up_cell(GtkSignalListItemFactory *factory, GtkListItem *item)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(label, "numeric");
    gtk_list_item_set_child(item, label);
}

static void bind_cell(GtkSignalListItemFactory *factory, GtkListItem *item, gpointer column)
{
    g_auto(GStrv) cells =
        g_strsplit(gtk_string_object_get_string(gtk_list_item_get_item(item)), "\t", -1);
    guint index = GPOINTER_TO_UINT(column);
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                       index < g_strv_length(cells) ? cells[index] : "");
}

static void set_column(TaktNumbers *self, guint index, const char *title)
{
    g_autoptr(GtkColumnViewColumn) column =
        g_list_model_get_item(gtk_column_view_get_columns(self->view), index);
    if (!column) {
        GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
        g_signal_connect(factory, "setup", G_CALLBACK(set_up_cell), NULL);
        g_signal_connect(factory, "bind", G_CALLBACK(bind_cell), GUINT_TO_POINTER(index));
        column = gtk_column_view_column_new(NULL, factory);
        gtk_column_view_column_set_expand(column, TRUE);
        gtk_column_view_append_column(self->view, column);
    }
    gtk_column_view_column_set_title(column, title);
}

static void set_columns(TaktNumbers *self, guint n_series)
{
    g_autofree char *across = takt_axis_caption(&self->plot->x);
    set_column(self, 0, across);
    for (guint i = 0; i < n_series; i++) {
        g_autofree char *name = takt_series_name(self->plot->series->pdata[i]);
        set_column(self, i + 1, *name ? name : self->plot->y.title);
    }
    GListModel *columns = gtk_column_view_get_columns(self->view);
    while (g_list_model_get_n_items(columns) > n_series + 1) {
        g_autoptr(GtkColumnViewColumn) column = g_list_model_get_item(columns, n_series + 1);
        gtk_column_view_remove_column(self->view, column);
    }
}

static void append_value(GString *row, const TaktAxis *axis, double value, double ci95)
{
    TaktAxis bare = *axis;
    bare.unit = NULL;
    g_autofree char *text =
        isnan(value) ? g_strdup(_("No result")) : takt_axis_value_text(&bare, value, ci95);
    g_string_append(row, text);
}

/* The row of the least x that is left, or NULL. `next` has each series' first unused point. */
static char *merge_row(const TaktPlot *plot, guint n_series, guint *next)
{
    double x = NAN;
    for (guint i = 0; i < n_series; i++) {
        const TaktSeries *series = plot->series->pdata[i];
        if (next[i] < series->points->len)
            x = fmin(x, takt_series_point(series, next[i])->x);
    }
    if (isnan(x))
        return NULL;
    GString *row = g_string_new(NULL);
    append_value(row, &plot->x, x, 0);
    for (guint i = 0; i < n_series; i++) {
        const TaktSeries *series = plot->series->pdata[i];
        g_string_append_c(row, '\t');
        if (next[i] < series->points->len && takt_series_point(series, next[i])->x == x) {
            const TaktPlotPoint *point = takt_series_point(series, next[i]++);
            append_value(row, &plot->y, point->y, point->ci95);
            g_string_append(row, point->starred ? " *" : "");
        }
    }
    return g_string_free(row, FALSE);
}

static void set_caption(TaktNumbers *self)
{
    const TaktPlot *plot = self->plot;
    g_autofree char *values = takt_axis_caption(&plot->y);
    g_autoptr(GString) text = g_string_new(values);
    if (plot->legend_title) {
        g_string_append_c(text, '\n');
        g_string_append_printf(text, _("Columns: %s"), plot->legend_title);
    }
    if (plot->series->len > MAX_COLUMNS) {
        g_string_append_c(text, '\n');
        g_string_append(text, _("Not all columns fit here; a CSV export has them all."));
    }
    gtk_label_set_text(self->caption, text->str);
}

static void fill(TaktNumbers *self)
{
    if (self->filled || !self->plot || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    self->filled = TRUE;
    guint n_series = MIN(self->plot->series->len, MAX_COLUMNS);
    guint next[MAX_COLUMNS] = {0};
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(g_free);
    for (char *row; (row = merge_row(self->plot, n_series, next));)
        g_ptr_array_add(rows, row);
    g_ptr_array_add(rows, NULL);
    set_caption(self);
    set_columns(self, n_series);
    gtk_string_list_splice(self->rows, 0, g_list_model_get_n_items(G_LIST_MODEL(self->rows)),
                           (const char *const *)rows->pdata);
}

void takt_numbers_set_plot(TaktNumbers *self, TaktPlot *plot)
{
    g_return_if_fail(TAKT_IS_NUMBERS(self));
    g_return_if_fail(plot != NULL);

    g_autoptr(TaktPlot) old = self->plot;
    self->plot = takt_plot_ref(plot);
    self->filled = FALSE;
    fill(self);
}

static void takt_numbers_finalize(GObject *object)
{
    g_clear_pointer(&TAKT_NUMBERS(object)->plot, takt_plot_unref);
    G_OBJECT_CLASS(takt_numbers_parent_class)->finalize(object);
}

static void takt_numbers_class_init(TaktNumbersClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = takt_numbers_finalize;

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "numbers.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktNumbers, caption);
    gtk_widget_class_bind_template_child(widget_class, TaktNumbers, view);
    gtk_widget_class_bind_template_child(widget_class, TaktNumbers, rows);
    gtk_widget_class_bind_template_callback(widget_class, fill);
}

static void takt_numbers_init(TaktNumbers *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
