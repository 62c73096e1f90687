/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The state of reading one pipeline, and the readers of its parts. Private to this folder. Each
 * function leaves its faults with the model's reader. */
#pragma once

#include "model/evaluated/reader.h"

typedef struct {
    TaktModelReader *reader;
    TaktGraph *graph;
    TaktPipeline *pipeline;
    GHashTable *indices; /* each resource, class and calendar element to its number */
} TaktPipelineReader;

/* Zeroed memory that lives as long as the pipeline and its copies. */
static inline gpointer takt_pipeline_reader_allocate(const TaktPipelineReader *self, gsize count,
                                                     gsize size)
{
    gpointer block = g_malloc0_n(count, size);
    g_ptr_array_add(self->pipeline->shared, block);
    return block;
}

/* pipeline-read.c: the number of what the present element's attribute refers to; G_MAXUINT if it is
 * absent or wrong. */
guint takt_read_reference(const TaktPipelineReader *self, const char *attribute);

/* times-read.c, for the present station. */
void takt_read_service_time(const TaktPipelineReader *self, TaktStation *station);
void takt_read_interruptions(const TaktPipelineReader *self, TaktStation *station);

/* A table for `text`, with the spread that the overrides give. */
TaktTimeTable takt_read_time_table(const TaktPipelineReader *self, const TaktStation *station,
                                   const char *text, GError **error);

/* Once all elements are read. */
void takt_check_interruptions(const TaktPipelineReader *self);

/* classes-read.c. The first comes before the stations, and the second after the links. */
void takt_read_classes_and_calendars(const TaktPipelineReader *self);
void takt_read_class_rules(const TaktPipelineReader *self);

/* rates-read.c. The first comes after the links and credits, and the second last of all. */
void takt_read_rates(const TaktPipelineReader *self);
void takt_check_rates(const TaktPipelineReader *self);
