/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The studies that every document of a kind has, with no set-up. */
#include "model/pamela/program.h"
#include "solvers/study/catalogue.h"
#include "solvers/study/study.h"

#include <glib/gi18n.h>
#include <math.h>

/* Of the average mean time to the least, up to which all stations can share a spread. */
#define MAX_MEAN_RATIO 10

typedef struct {
    TaktKind kind;
    const char *name;
    const char *label; /* for gettext */
    /* A name alone takes the values that takt_setting_suggest() gives it. */
    const char *x;
    const char *curves;  /* or NULL */
    const char *metric;  /* or NULL */
    const char *methods; /* or NULL */
    TaktStudyAppearance look;
} BuiltIn;

/* The first is Figures 11 and 12 of Gong, Dittia and Parulkar, “A Recurrence Model for Asynchronous
 * Pipeline Analysis”. */
static const BuiltIn built_ins[] = {
    {TAKT_KIND_PIPELINE, "spread", N_("What variation costs"), "all.sd", "all.buffer", "ac_plus"},
    {TAKT_KIND_PIPELINE, "buffers", N_("What buffers buy"), "all.buffer", "all.sd", "ac_plus"},
    /* The first four are Figures 3 to 6 of Mohapatra and Das. */
    {TAKT_KIND_NETWORK, "delay", N_("Delay"), "rate", "buffer", "delay"},
    {TAKT_KIND_NETWORK, "throughput", N_("Throughput"), "rate", "buffer", "throughput"},
    {TAKT_KIND_NETWORK, "buffers", N_("Buffer size"), "buffer", "rate", "delay"},
    {TAKT_KIND_NETWORK, "power", N_("Power"), "rate", "buffer", "power"},
    {TAKT_KIND_NETWORK, "best-rate", N_("Best rate"), "buffer", NULL, "best_rate", "formula"},
    {TAKT_KIND_NETWORK, "sufficient-buffer", N_("Sufficient buffer"), "rate", "tolerance=1,5,10",
     "sufficient_buffer", "formula"},
    /* The first is Figure 2 of Hall and Chamberlain. */
    {TAKT_KIND_SHARED_LOGIC,
     "period",
     N_("Schedule period"),
     "period=1:20:1",
     "load=0.16,0.48",
     "latency",
     "formula simulation",
     {.log_y = TRUE}},
    {TAKT_KIND_SHARED_LOGIC, "load", N_("Offered load"), "load=0.05:0.9:0.05", "period=1,2,4,16",
     "latency"},
};

static gboolean has_finite_buffer(const TaktPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_links; i++)
        if (pipeline->links[i].buffer != TAKT_UNBOUNDED)
            return TRUE;
    return FALSE;
}

/* A standard deviation that suits the slow stations would swamp one that is far quicker. */
static gboolean can_share_spread(const TaktPipeline *pipeline)
{
    double sum = 0, count = 0, least = INFINITY;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        double mean = takt_distribution_nominal_mean(&pipeline->stations[i].time);
        gboolean works = mean > 0 && pipeline->stations[i].kind != TAKT_STATION_ARRIVALS;
        least = mean > 0 ? fmin(least, mean) : least;
        sum += works ? mean : 0;
        count += works;
    }
    return count > 0 && sum / count <= MAX_MEAN_RATIO * least;
}

/* NULL if there is nothing to vary. */
static char *variation_for(const char *wanted, TaktDocument *document, const TaktModel *model,
                           gboolean few)
{
    const TaktPipeline *pipeline = model ? takt_model_pipeline(model) : NULL;
    if (!wanted || (pipeline && g_str_equal(wanted, "all.buffer") && !has_finite_buffer(pipeline)))
        return NULL;
    if (pipeline && g_str_equal(wanted, "all.sd") && !can_share_spread(pipeline))
        wanted = "all.cv";
    if (strchr(wanted, '='))
        return g_strdup(wanted);
    g_autofree char *values = takt_setting_suggest(document, model, wanted, few);
    return g_strconcat(wanted, "=", values, NULL);
}

/* One item has no time between items, and with arrivals that is only their gap. A run of some
 * duration has no last item. */
static const char *metric_for(const char *wanted, const TaktModel *model)
{
    const TaktPipeline *pipeline = model ? takt_model_pipeline(model) : NULL;
    if (!pipeline)
        return wanted;
    if (pipeline->items == 1 && pipeline->duration == 0)
        return "makespan";
    if (takt_pipeline_has_arrivals(pipeline))
        return "latency";
    return pipeline->duration > 0 ? "cycle_time" : wanted;
}

/* For a kind without rows in the table: the headline against the first thing that can vary. */
static void add_first_setting(GPtrArray *studies, TaktDocument *document, const TaktModel *model)
{
    g_auto(GStrv) names = takt_catalogue_settings(document, model);
    if (!names[0])
        return;
    g_autofree char *values = takt_setting_suggest(document, model, names[0], FALSE);
    g_autofree char *x = g_strconcat(names[0], "=", values, NULL);
    TaktStudy *study = takt_study_new("overview", x, NULL, NULL);
    study->label = N_("Overview");
    const TaktProgram *program = model ? takt_model_program(model) : NULL;
    if (program && !program->obstacle)
        study->methods = g_strdup("simulation bound");
    g_ptr_array_add(studies, study);
}

gboolean takt_study_prefers_latency(const TaktStudy *study, TaktDocument *document)
{
    g_return_val_if_fail(study != NULL && TAKT_IS_DOCUMENT(document), FALSE);

    return study->label && takt_document_get_kind(document) == TAKT_KIND_PIPELINE &&
           g_strcmp0(study->metric, "latency") == 0;
}

void takt_studies_add_built_in(GPtrArray *studies, TaktDocument *document, const TaktModel *model)
{
    guint before = studies->len;
    for (guint i = 0; i < G_N_ELEMENTS(built_ins); i++) {
        const BuiltIn *row = &built_ins[i];
        if (row->kind != takt_document_get_kind(document))
            continue;
        g_autofree char *x = variation_for(row->x, document, model, FALSE);
        g_autofree char *curves = variation_for(row->curves, document, model, TRUE);
        if (!x)
            continue;
        TaktStudy *study = takt_study_new(row->name, x, curves, metric_for(row->metric, model));
        study->label = row->label;
        study->methods = g_strdup(row->methods);
        study->look = row->look;
        g_ptr_array_add(studies, study);
    }
    if (studies->len == before)
        add_first_setting(studies, document, model);
}
