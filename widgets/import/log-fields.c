/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/import/log-fields.h"

#include "widgets/import/table-parts.h"

#include <glib/gi18n.h>

#define MAX_EVENT_WORDS 50

/* In the order of TaktLogColumns. */
enum {
    ITEM,
    STATION,
    EVENT,
    TIMESTAMP,
    ENTRY,
    EXIT,
    START,
    END,
    DURATION,
    WORKER,
    N_FIELDS
};

struct TaktLogFields {
    const TaktTable *table;
    TaktField *fields[N_FIELDS];
};

static void load_events(TaktLogFields *self)
{
    const char *event = takt_field_get(self->fields[EVENT]);
    guint column = 0;
    gboolean known = *event && takt_table_find(self->table, event, &column, NULL);
    g_auto(TaktLogGuess) guess = {{NULL}};
    takt_log_guess(self->table, &(TaktLogColumns){.event = event}, &guess);
    g_auto(GStrv) words = takt_table_head_values(self->table, column);
    const char *keys[MAX_EVENT_WORDS + 2] = {""}, *titles[MAX_EVENT_WORDS + 2] = {_("Choose…")};
    for (guint i = 0; known && words[i] && i < MAX_EVENT_WORDS; i++)
        keys[i + 1] = titles[i + 1] = words[i];
    for (guint i = ENTRY; i <= EXIT; i++) {
        const char *word = i == ENTRY ? guess.columns.entry : guess.columns.exit;
        takt_field_set_choices(self->fields[i], keys, titles);
        takt_field_load(self->fields[i], word && g_strv_contains(keys, word) ? word : "");
    }
}

/* A column that a log can do without. */
static void load_optional(TaktField *field, const TaktTable *table, const char *selected)
{
    g_auto(GStrv) keys = g_new0(char *, table->n_columns + 2),
                  titles = g_new0(char *, table->n_columns + 2);
    keys[0] = g_strdup("");
    titles[0] = g_strdup(_("No column"));
    for (guint i = 0; i < table->n_columns; i++) {
        keys[i + 1] = takt_table_reference(table, i);
        titles[i + 1] = takt_table_title(table, i);
    }
    takt_field_set_choices(field, (const char *const *)keys, (const char *const *)titles);
    takt_field_load(field, selected);
}

TaktLogFields *takt_log_fields_new(GtkWidget *row, const TaktTable *table,
                                   const TaktLogGuess *guess, GCallback changed, gpointer data)
{
    g_return_val_if_fail(GTK_IS_BOX(row) && table != NULL && guess != NULL, NULL);

    static const char *const names[] = {"item", "station", "event", "timestamp", "entry",
                                        "exit", "start",   "end",   "duration",  "worker"};
    const char *captions[] = {_("Item"),        _("Station"), _("Event"), _("Timestamp"),
                              _("Entry is"),    _("Exit is"), _("Start"), _("End"),
                              _("Or duration"), _("Worker")};
    const TaktLogColumns *log = &guess->columns;
    const char *guessed[] = {log->item, log->station, log->event, log->timestamp, NULL,
                             NULL,      log->start,   log->end,   log->duration,  log->worker};
    TaktLogFields *self = g_new0(TaktLogFields, 1);
    self->table = table;
    g_object_set_data_full(G_OBJECT(row), "fields", self, g_free);
    for (guint i = 0; i < N_FIELDS; i++) {
        TaktField *field = self->fields[i] = takt_field_new_choice(names[i], NULL);
        takt_field_set_caption(field, captions[i]);
        gtk_box_append(GTK_BOX(row), GTK_WIDGET(field));
        if (i >= END)
            load_optional(field, table, guessed[i] ? guessed[i] : "");
        else if (i != ENTRY && i != EXIT)
            takt_column_field_load(field, table, guessed[i] ? guessed[i] : "");
        if (i == EVENT)
            g_signal_connect_swapped(field, "changed", G_CALLBACK(load_events), self);
        g_signal_connect_swapped(field, "changed", changed, data);
    }
    load_events(self);
    return self;
}

void takt_log_fields_show(TaktLogFields *fields, TaktLogLayout layout)
{
    g_return_if_fail(fields != NULL);

    for (guint i = 0; i < N_FIELDS; i++) {
        gboolean is_common = i == ITEM || i == STATION || i == WORKER;
        gtk_widget_set_visible(GTK_WIDGET(fields->fields[i]),
                               layout != TAKT_LOG_NEXTFLOW &&
                                   (is_common || (i < START) == (layout == TAKT_LOG_EVENTS)));
    }
}

static const char *value_of(const TaktLogFields *fields, guint index)
{
    TaktField *field = fields->fields[index];
    return gtk_widget_get_visible(GTK_WIDGET(field)) ? takt_field_get(field) : "";
}

GStrv takt_log_fields_get(const TaktLogFields *fields)
{
    g_return_val_if_fail(fields != NULL, NULL);

    GStrv values = g_new0(char *, N_FIELDS + 1);
    for (guint i = 0; i < N_FIELDS; i++)
        values[i] = g_strdup(value_of(fields, i));
    return values;
}

GStrv takt_log_fields_get_columns(const TaktLogFields *fields)
{
    g_return_val_if_fail(fields != NULL, NULL);

    g_autoptr(GStrvBuilder) columns = g_strv_builder_new();
    for (guint i = 0; i < N_FIELDS; i++)
        if (i != ENTRY && i != EXIT)
            g_strv_builder_add(columns, value_of(fields, i));
    return g_strv_builder_end(columns);
}

TaktField *takt_item_field_new(const GPtrArray *keys)
{
    g_return_val_if_fail(keys != NULL, NULL);

    g_autofree const char **values = g_new0(const char *, keys->len + 2),
                          **titles = g_new0(const char *, keys->len + 2);
    values[0] = "";
    titles[0] = _("Automatic");
    for (guint i = 0; i < keys->len; i++)
        values[i + 1] = titles[i + 1] = keys->pdata[i];
    TaktField *field = takt_field_new_choice("item", NULL);
    takt_field_set_caption(field, _("The argument that names the item"));
    takt_field_set_choices(field, values, titles);
    takt_field_load(field, "");
    g_object_set(field, "halign", GTK_ALIGN_START, "width-request", 260, NULL);
    return field;
}
