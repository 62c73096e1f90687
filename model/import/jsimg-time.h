/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parameters of JMT's sections, and the times among them. */
#pragma once

#include "model/import/xml-tree.h"

/* The last part of a node's classPath, or "". */
const char *takt_jsimg_class(const xmlNode *node);

/* The text of a parameter's <value>, or NULL. */
const char *takt_jsimg_value(const xmlNode *parameter);

/* The next <subParameter> after one, which may be NULL. */
const xmlNode *takt_jsimg_next(const xmlNode *parameter);

/* By its name or by its class, since files differ in which of them they keep to. */
gboolean takt_jsimg_is(const xmlNode *parameter, const char *name);
const xmlNode *takt_jsimg_parameter(const xmlNode *section, const char *name);

/* `absent` is for a parameter that is NULL or has no value. */
gboolean takt_jsimg_number(const xmlNode *parameter, double absent, double *number, GError **error);

/* The time of a service strategy at the node `name`. The `mean` of a replayed one is NAN. */
char *takt_jsimg_read_time(TaktBuilder *builder, const xmlNode *strategy, const char *name,
                           double *mean, GError **error);
