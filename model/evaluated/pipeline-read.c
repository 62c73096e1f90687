/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Evaluates the elements of a pipeline document. */
#include "model/base/limits.h"
#include "model/document/graph.h"
#include "model/evaluated/reader.h"
#include "model/evaluated/routing-read.h"

#include <glib/gi18n.h>
#include <math.h>

/* Each failure is drawn by itself, so their number in one service has to be bounded. */
#define MAX_FAILURES_PER_SERVICE 1000

typedef struct {
    TaktModelReader *reader;
    TaktGraph *graph;
    TaktPipeline *pipeline;
    GHashTable *resources; /* id to TaktResource */
} PipelineReader;

/* The setting OWNER.NAME as an amount, or NAN. */
static double read_amount(TaktModelReader *reader, const char *owner, const char *name)
{
    const TaktAttribute attribute = {name, TAKT_VALUE_AMOUNT};
    return takt_model_reader_number_from(reader, &attribute,
                                         takt_model_reader_setting(reader, owner, name), NAN);
}

static void apply_spread(TaktModelReader *reader, const char *owner, TaktDistribution *time)
{
    double cv = read_amount(reader, owner, "cv"), sd = read_amount(reader, owner, "sd");
    if (!isnan(cv))
        takt_distribution_set_sd(time, cv * takt_distribution_nominal_mean(time));
    if (!isnan(sd))
        takt_distribution_set_sd(time, sd);
}

static void read_time(const PipelineReader *self, TaktStation *station)
{
    TaktModelReader *reader = self->reader;
    TaktDistribution *time = &station->time;
    GError *error = NULL;
    if (takt_document_evaluate_time(reader->document, reader->parameters,
                                    takt_model_reader_text(reader, "time"), time, &error)) {
        double mean = read_amount(reader, station->id, "mean");
        if (!isnan(mean))
            takt_distribution_set_mean(time, mean);
        apply_spread(reader, "all", time);
        apply_spread(reader, station->id, time);
        takt_distribution_check(time, &error);
    }
    if (error)
        takt_model_reader_report(reader, "time", error);

    g_autoptr(GPtrArray) traces = takt_distribution_traces(time);
    for (guint i = 0; i < traces->len; i++) {
        const TaktTrace *trace = traces->pdata[i];
        if (trace->warning)
            takt_model_reader_warn(reader, "%s", trace->warning);
    }
}

static void read_breakdowns(TaktModelReader *reader, TaktStation *station)
{
    gboolean fails = takt_model_reader_text(reader, "mtbf") != NULL;
    if (fails != (takt_model_reader_text(reader, "mttr") != NULL))
        takt_model_reader_complain(
            reader, fails ? "mttr" : "mtbf",
            _("breakdowns need both a time between failures and a time to repair"));
    station->mtbf = takt_model_reader_number(reader, "mtbf", 0);
    station->mttr = takt_model_reader_number(reader, "mttr", 0);
    if (station->mttr == 0)
        station->mtbf = 0;
}

static void read_station(const PipelineReader *self, guint index)
{
    TaktModelReader *reader = self->reader;
    const TaktElement *element = takt_model_reader_enter(reader, TAKT_ELEMENT_STATION, index);
    const char *label = takt_element_get(element, "label");
    TaktStation *station = &self->pipeline->stations[index];
    station->id = g_ref_string_new(takt_element_id(element));
    station->label = g_ref_string_new(label && *label ? label : station->id);

    const char *kind = takt_model_reader_text(reader, "kind");
    if (g_str_equal(kind, "communication"))
        station->kind = TAKT_STATION_COMMUNICATION;
    else if (g_str_equal(kind, "arrivals"))
        station->kind = TAKT_STATION_ARRIVALS;
    const guint *first_in = self->graph->first[TAKT_UPSTREAM];
    if (station->kind == TAKT_STATION_ARRIVALS && first_in[index] < first_in[index + 1])
        takt_model_reader_complain(reader, "kind", _("no link can lead into an arrivals station"));

    read_time(self, station);
    read_breakdowns(reader, station);
    station->receive = takt_model_reader_number(reader, "receive", 0);
    station->send = takt_model_reader_number(reader, "send", 0);
    double workers = takt_model_reader_number(reader, "workers", 1);
    station->workers = isfinite(workers) ? (guint)workers : TAKT_UNBOUNDED;
    takt_model_reader_number(reader, "x", 0);
    takt_model_reader_number(reader, "y", 0);

    const char *id = takt_model_reader_text(reader, "resource");
    const TaktResource *resource = id ? g_hash_table_lookup(self->resources, id) : NULL;
    station->resource = resource ? (guint)(resource - self->pipeline->resources) : TAKT_NO_RESOURCE;
    if (id && !resource)
        takt_model_reader_complain(reader, "resource", _("there is no resource “%s”"), id);
}

/* The link's own setting comes first, then its station's, then all.buffer. */
static guint read_buffer(const PipelineReader *self, guint index)
{
    TaktModelReader *reader = self->reader;
    const TaktLink *link = &self->pipeline->links[index];
    const TaktStation *stations = self->pipeline->stations;
    double places = takt_model_reader_number(
        reader, "buffer", stations[link->from].kind == TAKT_STATION_ARRIVALS ? INFINITY : 0);
    if (reader->offered) {
        g_autofree char *id = takt_pipeline_link_id(self->pipeline, index);
        const char *text = takt_model_reader_setting(reader, stations[link->to].id, "buffer");
        if (!text && isfinite(places))
            text = takt_model_reader_setting(reader, "all", "buffer");
        if (!takt_model_reader_setting(reader, id, "buffer"))
            places = takt_model_reader_number_from(
                reader, takt_schema_attribute(TAKT_ELEMENT_LINK, "buffer"), text, places);
    }
    return isfinite(places) ? (guint)places : TAKT_UNBOUNDED;
}

static void read_link(const PipelineReader *self, guint index)
{
    TaktModelReader *reader = self->reader;
    TaktLink *link = &self->pipeline->links[index];
    takt_model_reader_enter(reader, TAKT_ELEMENT_LINK, index);
    link->from = self->graph->from[index];
    link->to = self->graph->to[index];
    link->buffer = read_buffer(self, index);
    link->overhead = takt_model_reader_number(reader, "overhead", 0);
    link->overhead_in_buffer = g_str_equal(takt_model_reader_text(reader, "overhead-in"), "buffer");
    link->locked = g_str_equal(takt_model_reader_text(reader, "locked"), "true");
    link->cost = takt_model_reader_number(reader, "cost", 1);
}

static guint station_at(const PipelineReader *self, const TaktElement *credit, const char *end)
{
    return takt_graph_index(self->graph,
                            takt_document_find(self->reader->document, TAKT_ELEMENT_STATION,
                                               takt_element_get(credit, end)));
}

static void read_credit(const PipelineReader *self, guint index)
{
    const TaktElement *element = takt_model_reader_enter(self->reader, TAKT_ELEMENT_CREDIT, index);
    self->pipeline->credits[index] = (TaktCredit){
        .from = station_at(self, element, "from"),
        .to = station_at(self, element, "to"),
        .tokens = (guint)takt_model_reader_number(self->reader, "tokens", 1),
    };
}

static void read_resource(const PipelineReader *self, guint index)
{
    TaktModelReader *reader = self->reader;
    const TaktElement *element = takt_model_reader_enter(reader, TAKT_ELEMENT_RESOURCE, index);
    TaktResource *resource = &self->pipeline->resources[index];
    resource->id = g_ref_string_new(takt_element_id(element));
    resource->servers = (guint)takt_model_reader_number(reader, "servers", 1);
    resource->processor_sharing = g_str_equal(takt_model_reader_text(reader, "discipline"), "ps");
    g_hash_table_insert(self->resources, resource->id, resource);
}

static void check_failure_rates(const PipelineReader *self)
{
    g_autofree double *overheads = takt_pipeline_overheads(self->pipeline);
    for (guint i = 0; i < self->pipeline->n_stations; i++) {
        const TaktStation *station = &self->pipeline->stations[i];
        double work = overheads[i] + takt_distribution_mean(&station->time);
        if (station->mtbf == 0)
            continue;
        takt_model_reader_enter(self->reader, TAKT_ELEMENT_STATION, i);
        if (work > MAX_FAILURES_PER_SERVICE * station->mtbf)
            takt_model_reader_complain(self->reader, "mtbf",
                                       _("it would fail more than %d times for each item; are both "
                                         "times in the same unit?"),
                                       MAX_FAILURES_PER_SERVICE);
    }
}

static void warn_of_short_traces(const PipelineReader *self)
{
    TaktModelReader *reader = self->reader;
    for (guint i = 0; i < self->pipeline->n_stations; i++) {
        const TaktStation *station = &self->pipeline->stations[i];
        const TaktDistribution *time = &station->time;
        if (time->family == TAKT_FAMILY_TRACE && time->trace->length < self->pipeline->items)
            takt_model_reader_warn(
                reader,
                ngettext("Station “%s” replays its trace, which has only %zu time.",
                         "Station “%s” replays its trace, which has only %zu times.",
                         time->trace->length),
                station->id, time->trace->length);
    }
}

/* A setting of either the items or the duration replaces what the document has for the other. */
static void read_length(TaktModelReader *reader, TaktPipeline *pipeline)
{
    gboolean sets_items =
        takt_model_reader_text(reader, "items") != takt_element_get(reader->element, "items");
    gboolean sets_duration =
        takt_model_reader_text(reader, "duration") != takt_element_get(reader->element, "duration");
    pipeline->items = (guint64)takt_model_reader_number(reader, "items", 1);
    pipeline->states_items =
        takt_model_reader_is_stated(reader, "items") && (sets_items || !sets_duration);
    pipeline->duration = takt_model_reader_number(reader, "duration", 0);
    pipeline->warm_up = takt_model_reader_number(reader, "warm-up", 0);
    if (sets_items && !sets_duration && pipeline->duration > 0)
        pipeline->duration = pipeline->warm_up = 0;

    if (pipeline->states_items && pipeline->duration > 0)
        takt_model_reader_complain(
            reader, "duration",
            _("a run lasts either for a number of items or for a duration; remove one of them"));
    else if (pipeline->warm_up > 0 && !takt_model_reader_is_stated(reader, "duration"))
        takt_model_reader_complain(
            reader, "warm-up",
            _("a warm-up time needs a duration; in a run of items, Takt finds the warm-up itself"));
    else if (pipeline->duration > 0 && pipeline->warm_up >= pipeline->duration)
        takt_model_reader_complain(
            reader, "warm-up",
            _("nothing would be measured; make the warm-up shorter than the duration"));
}

/* The quickest arrivals set the pace, or else the slowest station. */
static guint64 guess_items(const TaktPipeline *pipeline)
{
    g_autofree double *means = takt_pipeline_mean_services(pipeline);
    double gap = INFINITY, slowest = 0;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        if (station->kind == TAKT_STATION_ARRIVALS)
            gap = fmin(gap, means[i] / station->workers);
        else
            slowest = fmax(slowest, means[i] / station->workers);
    }
    return (guint64)fmin(ceil(pipeline->duration / (isfinite(gap) ? gap : slowest)),
                         TAKT_MAX_ITEMS);
}

static TaktPipeline *new_pipeline(TaktDocument *document, TaktGraph *graph)
{
    TaktPipeline *pipeline = g_new0(TaktPipeline, 1);
    pipeline->n_stations = graph->n_stations;
    pipeline->n_links = graph->n_links;
    pipeline->n_credits = takt_document_list(document, TAKT_ELEMENT_CREDIT)->len;
    pipeline->n_resources = takt_document_list(document, TAKT_ELEMENT_RESOURCE)->len;
    pipeline->stations = g_new0(TaktStation, pipeline->n_stations);
    pipeline->links = g_new0(TaktLink, pipeline->n_links);
    pipeline->credits = g_new0(TaktCredit, pipeline->n_credits);
    pipeline->resources = g_new0(TaktResource, pipeline->n_resources);
    pipeline->graph = takt_graph_ref(graph);
    pipeline->order = graph->order;
    return pipeline;
}

gpointer takt_pipeline_read(TaktModelReader *reader)
{
    g_autoptr(TaktGraph) graph = takt_graph_new(reader->document);
    g_autoptr(GHashTable) resources = g_hash_table_new(g_str_hash, g_str_equal);
    TaktPipeline *pipeline = new_pipeline(reader->document, graph);
    const PipelineReader self = {reader, graph, pipeline, resources};

    read_length(reader, pipeline);
    pipeline->deadline = takt_model_reader_number(reader, "deadline", 0);
    pipeline->reference_time = takt_model_reader_number(reader, "reference-time", 0);
    /* This suits every pipeline, even one without a finite buffer. */
    takt_model_reader_setting(reader, "all", "buffer");
    if (pipeline->n_stations == 0)
        takt_model_reader_complain(reader, NULL, _("the pipeline has no stations; add one"));
    if (pipeline->n_stations > TAKT_MAX_STATIONS)
        takt_model_reader_complain(reader, NULL, _("a pipeline may have at most %d stations"),
                                   TAKT_MAX_STATIONS);

    for (guint i = 0; i < pipeline->n_resources; i++)
        read_resource(&self, i);
    for (guint i = 0; i < pipeline->n_stations; i++)
        read_station(&self, i);
    for (guint i = 0; i < pipeline->n_links; i++)
        read_link(&self, i);
    for (guint i = 0; i < pipeline->n_credits; i++)
        read_credit(&self, i);
    check_failure_rates(&self);
    takt_routing_read(reader, pipeline);
    if (pipeline->duration > 0)
        pipeline->items = guess_items(pipeline);
    warn_of_short_traces(&self);
    return pipeline;
}
