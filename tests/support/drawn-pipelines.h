/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pipelines for the diagram's tests. */
#pragma once

#include "model/storage/storage.h"

static inline TaktDocument *parse_document(const char *parameters, const char *body,
                                           const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text =
        g_strdup_printf("<takt version='1'>%s<pipeline>%s</pipeline></takt>", parameters, body);
    TaktDocument *document = takt_document_parse(text, strlen(text), path, &error);
    g_assert_no_error(error);
    return document;
}

static inline TaktDocument *parse_pipeline(const char *body)
{
    return parse_document("", body, NULL);
}

/* Up to 12 stations without places; the first is an arrivals station. */
static inline TaktDocument *random_pipeline(guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) body = g_string_new(NULL);
    int n = g_rand_int_range(random, 2, 13);
    for (int i = 0; i < n; i++)
        g_string_append_printf(body, "<station id='s%d' time='1' kind='%s'/>", i,
                               i ? "computation" : "arrivals");
    for (int from = 0; from < n; from++)
        for (int to = from + 1; to < n; to++)
            if (g_rand_double(random) < 0.25)
                g_string_append_printf(body, "<link from='s%d' to='s%d'/>", from, to);
    g_string_append_printf(body, "<credit from='s%d' to='s0' tokens='3'/>", n - 1);
    return parse_pipeline(body->str);
}

static inline TaktElement *find_station(TaktDocument *document, const char *id)
{
    TaktElement *station = takt_document_find(document, TAKT_ELEMENT_STATION, id);
    g_assert_nonnull(station);
    return station;
}
