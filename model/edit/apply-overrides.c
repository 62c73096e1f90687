/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/edit/apply-overrides.h"

#include "model/base/number.h"
#include "model/evaluated/reader.h"
#include "model/pamela/defaults.h"

/* The overrides that name an attribute. The reader knows which name means which. */
static void apply_attributes(TaktDocument *copy, TaktModelReader *reader, TaktElementType type)
{
    const TaktElementInfo *info = takt_schema_element(type);
    const GPtrArray *elements = takt_document_list(copy, type);
    for (guint i = 0; i < elements->len; i++) {
        const TaktElement *original = takt_model_reader_enter(reader, type, i);
        for (guint j = 0; j < info->n_attributes; j++) {
            const char *name = info->attributes[j].name;
            const char *text = takt_model_reader_text(reader, name);
            if (info->attributes[j].type != TAKT_VALUE_ID &&
                info->attributes[j].type != TAKT_VALUE_CONTENT &&
                g_strcmp0(text, takt_element_get(original, name)) != 0)
                takt_document_set(copy, elements->pdata[i], name, text);
        }
    }
}

/* Measured times stay measured only under a new mean, which stretches them. */
static char *time_text(const char *written, const TaktDistribution *before,
                       const TaktDistribution *after)
{
    if (!after->trace)
        return takt_distribution_to_string(after);
    double factor = takt_distribution_nominal_mean(after) / takt_distribution_nominal_mean(before);
    return g_strdup_printf("%s * (%s)", takt_number_text(factor).text, written);
}

/* The overrides that do not, such as all.sd and STATION.buffer, show as differences. */
static void apply_differences(TaktDocument *copy, const TaktPipeline *wanted)
{
    g_autoptr(TaktModel) model = takt_model_new(copy, NULL, NULL);
    const TaktPipeline *own = model ? takt_model_pipeline(model) : NULL;
    for (guint i = 0; i < wanted->n_stations; i++) {
        const TaktDistribution *time = &wanted->stations[i].time;
        TaktElement *station = takt_document_list(copy, TAKT_ELEMENT_STATION)->pdata[i];
        if (own ? takt_distribution_equal(&own->stations[i].time, time) : time->trace != NULL)
            continue;
        g_autofree char *text =
            time_text(takt_element_get(station, "time"), own ? &own->stations[i].time : time, time);
        takt_document_set(copy, station, "time", text);
    }
    for (guint i = 0; i < wanted->n_links; i++) {
        guint places = wanted->links[i].buffer;
        if (!own || own->links[i].buffer != places)
            takt_document_set(copy, takt_document_list(copy, TAKT_ELEMENT_LINK)->pdata[i], "buffer",
                              places == TAKT_UNBOUNDED ? "unbounded"
                                                       : takt_number_text(places).text);
    }
}

TaktDocument *takt_document_with_overrides(TaktDocument *document, const TaktOverrides *overrides,
                                           const TaktModel *model)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document) && model != NULL, NULL);
    TaktDocument *copy = takt_document_copy(document);
    const char *const *names = takt_overrides_names(overrides);
    if (!*names)
        return copy;
    g_autoptr(GPtrArray) problems =
        g_ptr_array_new_with_free_func((GDestroyNotify)takt_problem_free);
    g_autoptr(GHashTable) offered = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    TaktModelReader reader = {
        .document = document, .overrides = overrides, .problems = problems, .offered = offered};
    takt_document_begin(copy, "");
    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++)
        if (type != TAKT_ELEMENT_STUDY)
            apply_attributes(copy, &reader, type);
    for (; model->kind == TAKT_KIND_PROGRAM && *names; names++)
        takt_program_set_default(copy, *names, takt_overrides_get(overrides, *names));
    if (model->kind == TAKT_KIND_PIPELINE)
        apply_differences(copy, takt_model_pipeline(model));
    takt_document_commit(copy);
    return copy;
}
