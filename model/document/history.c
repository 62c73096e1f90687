/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/document/history.h"

static void free_operation(gpointer data)
{
    TaktOperation *operation = data;
    takt_element_unref(operation->element);
    g_free(operation->before);
    g_free(operation->after);
    g_free(operation);
}

static void free_step(gpointer data)
{
    TaktStep *step = data;
    g_free(step->label);
    g_free(step->merge_key);
    g_ptr_array_unref(step->operations);
    g_free(step);
}

static guint hash_target(gconstpointer data)
{
    const TaktOperation *operation = data;
    return g_direct_hash(operation->element) * 31 + g_direct_hash(operation->attribute);
}

static gboolean same_target(gconstpointer a, gconstpointer b)
{
    const TaktOperation *first = a, *second = b;
    return first->element == second->element && first->attribute == second->attribute;
}

void takt_history_init(TaktHistory *history)
{
    *history = (TaktHistory){
        .steps = g_ptr_array_new_with_free_func(free_step),
        .known = g_hash_table_new(hash_target, same_target),
    };
}

void takt_history_clear(TaktHistory *history)
{
    takt_history_discard(history);
    g_ptr_array_unref(history->steps);
    g_hash_table_unref(history->known);
}

void takt_history_open(TaktHistory *history, const char *label)
{
    history->open = g_new0(TaktStep, 1);
    history->open->label = g_strdup(label ? label : "");
    history->open->operations = g_ptr_array_new_with_free_func(free_operation);
}

static TaktOperation *record(TaktHistory *history, TaktOperation operation)
{
    TaktOperation *stored = g_memdup2(&operation, sizeof operation);
    takt_element_ref(stored->element);
    g_ptr_array_add(history->open->operations, stored);
    return stored;
}

/* A drag sets the same attributes many times; one operation for each is enough. */
void takt_history_record_set(TaktHistory *history, TaktElement *element,
                             const TaktAttribute *attribute, const char *value)
{
    TaktOperation wanted = {.kind = TAKT_OPERATION_SET, .element = element, .attribute = attribute};
    TaktOperation *operation = g_hash_table_lookup(history->known, &wanted);
    if (!operation) {
        operation = record(history, wanted);
        operation->before = g_strdup(takt_element_peek(element, attribute->name));
        g_hash_table_add(history->known, operation);
    }
    g_free(operation->after);
    operation->after = g_strdup(value);
}

void takt_history_record_move(TaktHistory *history, TaktOperationKind kind, TaktElement *element,
                              guint position)
{
    record(history, (TaktOperation){kind, element, position});
}

static gboolean changes_anything(const TaktStep *step)
{
    for (guint i = 0; i < step->operations->len; i++) {
        const TaktOperation *operation = step->operations->pdata[i];
        if (operation->kind != TAKT_OPERATION_SET ||
            g_strcmp0(operation->before, operation->after) != 0)
            return TRUE;
    }
    return FALSE;
}

/* Moves the operations of the open step to the end of `last`. */
static void merge(TaktHistory *history, TaktStep *last)
{
    g_autoptr(GPtrArray) kept = last->operations;
    last->operations = g_ptr_array_new_with_free_func(free_operation);
    g_ptr_array_set_free_func(kept, NULL);
    for (guint i = 0; i < kept->len; i++) {
        TaktOperation *earlier = kept->pdata[i];
        TaktOperation *later = g_hash_table_lookup(history->known, earlier);
        if (later) {
            g_free(later->before);
            later->before = g_steal_pointer(&earlier->before);
            free_operation(earlier);
        } else {
            g_ptr_array_add(last->operations, earlier);
        }
    }
    g_ptr_array_extend_and_steal(last->operations, history->open->operations);
    history->open->operations = g_ptr_array_new();
}

void takt_history_close(TaktHistory *history, const char *merge_key)
{
    if (changes_anything(history->open)) {
        TaktStep *last = history->n_done ? history->steps->pdata[history->n_done - 1] : NULL;
        g_ptr_array_set_size(history->steps, (gint)history->n_done);
        if (history->n_saved > history->n_done)
            history->n_saved = TAKT_NEVER_SAVED;

        if (last && merge_key && g_strcmp0(last->merge_key, merge_key) == 0) {
            merge(history, last);
        } else {
            takt_history_seal(history);
            history->open->merge_key = g_strdup(merge_key);
            g_ptr_array_add(history->steps, g_steal_pointer(&history->open));
            history->n_done++;
        }
    }
    takt_history_discard(history);
}

void takt_history_discard(TaktHistory *history)
{
    g_hash_table_remove_all(history->known);
    g_clear_pointer(&history->open, free_step);
}

void takt_history_seal(TaktHistory *history)
{
    if (history->n_done) {
        TaktStep *last = history->steps->pdata[history->n_done - 1];
        g_clear_pointer(&last->merge_key, g_free);
    }
}

static void rewrite_value(char **value, const TaktAttribute *attribute, TaktRewriteFunc rewrite,
                          gpointer data)
{
    char *rewritten = *value ? rewrite(attribute, *value, data) : NULL;
    if (rewritten) {
        g_free(*value);
        *value = rewritten;
    }
}

GHashTable *takt_history_rewrite(TaktHistory *history, TaktRewriteFunc rewrite, gpointer data)
{
    GHashTable *elements = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i <= history->steps->len; i++) {
        const TaktStep *step = i < history->steps->len ? history->steps->pdata[i] : history->open;
        for (guint j = 0; step && j < step->operations->len; j++) {
            TaktOperation *operation = step->operations->pdata[j];
            rewrite_value(&operation->before, operation->attribute, rewrite, data);
            rewrite_value(&operation->after, operation->attribute, rewrite, data);
            g_hash_table_add(elements, operation->element);
        }
    }
    return elements;
}
