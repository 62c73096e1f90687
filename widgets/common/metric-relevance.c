/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/metric-relevance.h"

#include "model/evaluated/features.h"

/* A metric without a row is always listed. */
static const struct {
    const char *group;
    const char *name;
    TaktTopics topics; /* any one is enough */
} rules[] = {
    {NULL, "loss", TAKT_TOPIC_SCRAP | TAKT_TOPIC_DROPS},
    {NULL, "lost", TAKT_TOPIC_SCRAP | TAKT_TOPIC_DROPS},
    {NULL, "produced", TAKT_TOPIC_SCRAP | TAKT_TOPIC_DROPS | TAKT_TOPIC_DURATION},
    {NULL, "wip", TAKT_TOPIC_ROUTES | TAKT_TOPIC_QUEUES},
    {NULL, "latency_p90", TAKT_TOPIC_DEADLINE},
    {"stations", "throughput", TAKT_TOPIC_ROUTES},
    {"stations", "wait", TAKT_TOPIC_ROUTES | TAKT_TOPIC_QUEUES},
    {"stations", "response_time", TAKT_TOPIC_ROUTES | TAKT_TOPIC_QUEUES},
    {"stations", "queue_length", TAKT_TOPIC_ROUTES | TAKT_TOPIC_QUEUES},
    {"stations", "working", TAKT_TOPIC_BREAKDOWNS},
    {"stations", "down", TAKT_TOPIC_BREAKDOWNS},
    {"stations", "setup", TAKT_TOPIC_SETUPS},
    {"stations", "off_shift", TAKT_TOPIC_CALENDARS},
    {"stations", "lost", TAKT_TOPIC_SCRAP},
    {"links", "loss", TAKT_TOPIC_DROPS},
    {"links", "throughput", TAKT_TOPIC_ROUTES},
};

static const struct {
    TaktFeatures features; /* any one is enough */
    TaktTopics topic;
} causes[] = {
    {TAKT_FEATURES_ROUTING | TAKT_FEATURE_RATES, TAKT_TOPIC_ROUTES},
    {TAKT_FEATURE_OVERTAKING | TAKT_FEATURE_DELAY | TAKT_FEATURE_BATCH, TAKT_TOPIC_QUEUES},
    {TAKT_FEATURE_SCRAP, TAKT_TOPIC_SCRAP},
    {TAKT_FEATURE_DROP | TAKT_FEATURE_DROP_OLDEST, TAKT_TOPIC_DROPS},
    {TAKT_FEATURE_DURATION, TAKT_TOPIC_DURATION},
    {TAKT_FEATURE_BREAKDOWNS, TAKT_TOPIC_BREAKDOWNS},
    {TAKT_FEATURE_SETUP, TAKT_TOPIC_SETUPS},
    {TAKT_FEATURE_CALENDAR, TAKT_TOPIC_CALENDARS},
};

TaktTopics takt_model_topics(const TaktModel *model)
{
    const TaktPipeline *pipeline = model ? takt_model_pipeline(model) : NULL;
    if (!pipeline)
        return ~(TaktTopics)0;
    TaktFeatures features = takt_pipeline_features(pipeline);
    TaktTopics topics = pipeline->deadline > 0 ? TAKT_TOPIC_DEADLINE : 0;
    for (guint i = 0; i < G_N_ELEMENTS(causes); i++)
        topics |= features & causes[i].features ? causes[i].topic : 0;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        topics |= pipeline->stations[i].kind == TAKT_STATION_ARRIVALS ? TAKT_TOPIC_QUEUES : 0;
        topics |= pipeline->stations[i].mtbf > 0 ? TAKT_TOPIC_BREAKDOWNS : 0;
    }
    return topics;
}

gboolean takt_metric_is_listed(const TaktMetric *metric, TaktTopics topics)
{
    g_return_val_if_fail(metric != NULL, FALSE);

    for (guint i = 0; i < G_N_ELEMENTS(rules); i++)
        if (g_strcmp0(rules[i].group, metric->group) == 0 &&
            g_str_equal(rules[i].name, metric->name))
            return (rules[i].topics & topics) != 0;
    return TRUE;
}
