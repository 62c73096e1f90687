/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The metrics that a study can measure, and their titles. */
#include "solvers/study/catalogue.h"

#include "model/document/part-id.h"

#include <glib/gi18n.h>

static void offer_metrics(GStrvBuilder *paths, const TaktMethod *method, const char *group,
                          const char *part)
{
    for (const TaktMetric *metric = method->metrics; metric->name; metric++) {
        if (g_strcmp0(metric->group, group) != 0)
            continue;
        g_autofree char *path = group ? g_strjoin(".", group, part, metric->name, NULL) : NULL;
        g_strv_builder_add(paths, path ? path : metric->name);
    }
}

GStrv takt_catalogue_metrics(TaktDocument *document, const TaktMethod *method,
                             const TaktResult *result)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);
    g_return_val_if_fail(method != NULL, NULL);

    static const char *const groups[TAKT_N_ELEMENT_TYPES] = {[TAKT_ELEMENT_STATION] = "stations",
                                                             [TAKT_ELEMENT_LINK] = "links",
                                                             [TAKT_ELEMENT_RESOURCE] = "resources",
                                                             [TAKT_ELEMENT_CLASS] = "classes"};
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    offer_metrics(paths, method, NULL, NULL);
    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++) {
        const GPtrArray *elements = groups[type] ? takt_document_list(document, type) : NULL;
        for (guint i = 0; elements && i < elements->len; i++) {
            const char *id = takt_element_id(elements->pdata[i]);
            g_autofree char *ends = id ? NULL : takt_element_part_id(elements->pdata[i]);
            offer_metrics(paths, method, groups[type], id ? id : ends);
        }
    }
    if (!result || takt_document_get_kind(document) == TAKT_KIND_PIPELINE)
        return g_strv_builder_end(paths);
    const char *last = NULL;
    for (guint i = 0; i < result->entries->len; i++) {
        const TaktEntry *entry = &g_array_index(result->entries, TaktEntry, i);
        if (entry->part && g_strcmp0(entry->part, last) != 0)
            offer_metrics(paths, method, entry->metric->group, entry->part);
        last = entry->part;
    }
    return g_strv_builder_end(paths);
}

char *takt_metric_path_title(const TaktMethod *method, const char *path)
{
    g_return_val_if_fail(method != NULL, NULL);
    g_return_val_if_fail(path != NULL, NULL);

    const TaktMetric *metric = takt_method_metric(method, path);
    if (!metric)
        return g_strdup(path);
    /* Without brackets, since a unit in brackets may follow. */
    g_autofree char *title = g_strjoin(", ", _(metric->label), metric->symbol, NULL);
    const char *first = strchr(path, '.');
    const char *last = strrchr(path, '.');
    if (first == last)
        return g_steal_pointer(&title);
    g_autoptr(GString) part = g_string_new_len(first + 1, last - first - 1);
    g_string_replace(part, "->", " → ", 1);
    /* Translators: a part and its metric, as in: decode: Busy */
    return g_strdup_printf(_("%s: %s"), part->str, title);
}

const char *takt_metric_counterpart(const TaktMethod *method, const char *path)
{
    g_return_val_if_fail(method != NULL, NULL);
    g_return_val_if_fail(path != NULL, NULL);

    /* Each in order of preference. */
    static const char *const kin[][5] = {
        {"cycle_time", "ac_plus", "ac", "cycle_time_bound"},
        {"makespan", "lower_bound"},
    };
    if (takt_method_metric(method, path))
        return path;
    for (guint i = 0; i < G_N_ELEMENTS(kin); i++) {
        if (!g_strv_contains(kin[i], path))
            continue;
        for (const char *const *other = kin[i]; *other; other++)
            if (takt_method_metric(method, *other))
                return *other;
    }
    return NULL;
}
