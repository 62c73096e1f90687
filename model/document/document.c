/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/document/document-private.h"

#include "model/base/file.h"

G_DEFINE_FINAL_TYPE(TaktDocument, takt_document, G_TYPE_OBJECT)

static guint changed_signal;
static guint state_changed_signal;

static void takt_document_finalize(GObject *object)
{
    TaktDocument *self = TAKT_DOCUMENT(object);
    takt_history_clear(&self->history);
    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++) {
        g_clear_pointer(&self->by_id[type], g_hash_table_unref);
        g_ptr_array_unref(self->lists[type]);
    }
    takt_trace_cache_unref(self->traces);
    g_free(self->path);
    g_free(self->folder);
    G_OBJECT_CLASS(takt_document_parent_class)->finalize(object);
}

static void takt_document_class_init(TaktDocumentClass *class)
{
    G_OBJECT_CLASS(class)->finalize = takt_document_finalize;
    changed_signal = g_signal_new("changed", TAKT_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
    state_changed_signal = g_signal_new("state-changed", TAKT_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void takt_document_init(TaktDocument *self)
{
    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++) {
        self->lists[type] = g_ptr_array_new_with_free_func((GDestroyNotify)takt_element_unref);
        if (takt_schema_id(type))
            self->by_id[type] = g_hash_table_new(g_str_hash, g_str_equal);
    }
    takt_history_init(&self->history);
}

/* Two elements can share an id for a moment while a step swaps names, so an element gives up only
 * an entry that is its own, and takt_document_flush() enters again whatever was displaced. */
static void set_indexed(TaktDocument *self, TaktElement *element, gboolean indexed)
{
    const char *id = takt_element_id(element);
    GHashTable *table = self->by_id[element->type];
    if (id && indexed)
        g_hash_table_replace(table, (gpointer)id, element);
    else if (id && g_hash_table_lookup(table, id) == element)
        g_hash_table_remove(table, id);
}

static void rebuild_indices(TaktDocument *self)
{
    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++)
        if (self->by_id[type] && g_hash_table_size(self->by_id[type]) < self->lists[type]->len)
            for (guint i = 0; i < self->lists[type]->len; i++)
                set_indexed(self, self->lists[type]->pdata[i], TRUE);
}

/* `attribute` is NULL when the element comes or goes. */
static TaktChange change_of(const TaktElement *element, const TaktAttribute *attribute)
{
    if (element->type == TAKT_ELEMENT_STUDY)
        return TAKT_CHANGE_STUDIES;
    if (element->type == TAKT_ELEMENT_ALTERNATIVE)
        return TAKT_CHANGE_ALTERNATIVES;
    if (element->type == TAKT_ELEMENT_NOTE)
        return TAKT_CHANGE_POSITIONS;
    if (!attribute || attribute->type == TAKT_VALUE_ID || attribute->type == TAKT_VALUE_REFERENCE)
        return TAKT_CHANGE_STRUCTURE | TAKT_CHANGE_VALUES;
    return attribute->type == TAKT_VALUE_COORDINATE ? TAKT_CHANGE_POSITIONS : TAKT_CHANGE_VALUES;
}

static void record_change(TaktDocument *self, const TaktElement *element,
                          const TaktAttribute *attribute)
{
    self->pending |= change_of(element, attribute);
    self->rate_unit = NULL;
}

void takt_document_insert(TaktDocument *self, TaktElement *element, guint position)
{
    g_ptr_array_insert(self->lists[element->type], (gint)position, element);
    element->attached = TRUE;
    set_indexed(self, element, TRUE);
    record_change(self, element, NULL);
}

void takt_document_take_out(TaktDocument *self, TaktElement *element, guint position)
{
    record_change(self, element, NULL);
    set_indexed(self, element, FALSE);
    element->attached = FALSE;
    g_ptr_array_remove_index(self->lists[element->type], position);
}

void takt_document_assign(TaktDocument *self, TaktElement *element, const TaktAttribute *attribute,
                          const char *value)
{
    gboolean renames = attribute->type == TAKT_VALUE_ID && element->attached;
    if (renames)
        set_indexed(self, element, FALSE);
    takt_element_put(element, attribute->name, value);
    if (renames)
        set_indexed(self, element, TRUE);
    record_change(self, element, attribute);
}

void takt_document_flush(TaktDocument *self)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));

    TaktChange change = self->pending;
    self->pending = 0;
    rebuild_indices(self);
    if (change)
        g_signal_emit(self, changed_signal, 0, change);
}

void takt_document_emit_state(TaktDocument *self)
{
    g_signal_emit(self, state_changed_signal, 0);
}

TaktDocument *takt_document_new(TaktKind kind)
{
    TaktDocument *self = g_object_new(TAKT_TYPE_DOCUMENT, NULL);
    self->kind = kind;
    self->traces = takt_trace_cache_new();
    takt_document_insert(self, takt_element_new(TAKT_ELEMENT_ROOT, NULL), 0);
    takt_document_insert(self, takt_element_new((TaktElementType)kind, NULL), 0);
    self->pending = 0;
    return self;
}

TaktDocument *takt_document_copy(TaktDocument *self)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), NULL);

    TaktDocument *copy = g_object_new(TAKT_TYPE_DOCUMENT, NULL);
    copy->kind = self->kind;
    copy->path = g_strdup(self->path);
    copy->folder = g_strdup(self->folder);
    copy->traces = takt_trace_cache_ref(self->traces);
    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++)
        for (guint i = 0; i < self->lists[type]->len; i++)
            takt_document_insert(copy, takt_element_copy(self->lists[type]->pdata[i]), i);
    copy->pending = 0;
    return copy;
}

gboolean takt_document_equal(TaktDocument *a, TaktDocument *b)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(a), FALSE);
    g_return_val_if_fail(TAKT_IS_DOCUMENT(b), FALSE);

    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++) {
        if (a->lists[type]->len != b->lists[type]->len)
            return FALSE;
        for (guint i = 0; i < a->lists[type]->len; i++)
            if (!takt_element_equal(a->lists[type]->pdata[i], b->lists[type]->pdata[i]))
                return FALSE;
    }
    return TRUE;
}

TaktKind takt_document_get_kind(TaktDocument *self)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), 0);

    return self->kind;
}

TaktElement *takt_document_get_root(TaktDocument *self)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), NULL);

    return self->lists[TAKT_ELEMENT_ROOT]->pdata[0];
}

TaktElement *takt_document_get_body(TaktDocument *self)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), NULL);

    return self->lists[self->kind]->pdata[0];
}

const GPtrArray *takt_document_list(TaktDocument *self, TaktElementType type)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), NULL);

    return self->lists[type];
}

TaktElement *takt_document_find(TaktDocument *self, TaktElementType type, const char *id)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), NULL);

    return id && self->by_id[type] ? g_hash_table_lookup(self->by_id[type], id) : NULL;
}

const char *takt_document_get_path(TaktDocument *self)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), NULL);

    return self->path;
}

void takt_document_set_path(TaktDocument *self, const char *path)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));

    g_autofree char *old = self->path;
    self->path = g_strdup(path);
    g_free(self->folder);
    g_autofree char *target = path ? takt_file_follow_links(self->path) : NULL;
    self->folder = target ? g_path_get_dirname(target) : NULL;
    takt_document_emit_state(self);
}

void takt_document_set_folder(TaktDocument *self, const char *folder)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));
    g_autofree char *old = self->folder;
    self->folder = g_strdup(folder);
}

TaktTraceContext takt_document_get_traces(TaktDocument *self)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), (TaktTraceContext){0});

    return (TaktTraceContext){
        .cache = self->traces,
        .folder = self->folder,
        .time_unit = takt_element_get(takt_document_get_root(self), "time-unit"),
    };
}

const char *takt_document_recall_rate_unit(TaktDocument *self)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), NULL);

    return g_atomic_pointer_get(&self->rate_unit);
}

void takt_document_remember_rate_unit(TaktDocument *self, const char *unit)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));

    g_atomic_pointer_set(&self->rate_unit, g_intern_string(unit));
}
