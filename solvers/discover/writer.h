/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the files that make a document of a flow share. Names that go into the file are not
 * translated. */
#pragma once

#include "solvers/discover/flow.h"

typedef struct {
    const TaktFlow *flow;
    TaktBuilder *builder;
    TaktElement **stations;
    GPtrArray *sequence; /* the same, as in the flow's */
    GHashTable *joins;   /* a way in, to the station that joins it */
    GHashTable *links;   /* a TaktFlowLink, to its element */
    gboolean has_one_source;
    GError *error; /* the first; the limits on stations and ways keep it from happening */
} TaktFlowWriter;

/* write.c. INFINITY is written as "unbounded". */
void takt_flow_put_number(TaktElement *element, const char *attribute, double value);

/* A station that the log lacks, named by the two words; `second` may be NULL. */
TaktElement *takt_flow_add_helper(TaktFlowWriter *writer, const char *first, const char *second,
                                  const char *time);

/* A workflow's process is shown without the workflows that it is part of. */
void takt_flow_label_process(TaktElement *station, const char *name);

/* write-links.c: whether the first stations can make their own items. */
gboolean takt_flow_feeds_itself(const TaktFlow *flow);

/* `source` is the station before the first, or NULL. */
void takt_flow_write_routes(TaktFlowWriter *writer, TaktElement *source);
void takt_flow_write_line(TaktFlowWriter *writer, TaktElement *source);

/* write-passes.c */
void takt_flow_write_passes(TaktFlowWriter *writer, gboolean with_times);

/* write-single-tasks.c: links them to the ends of the model. Returns the TaktSingleTasks. */
GArray *takt_flow_write_single_tasks(TaktFlowWriter *writer);
