/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parameters of JMT's sections, and the times among them. */
#pragma once

#include "model/import/xml-tree.h"

/* The last part of a node's classPath, or "". */
const char *takt_jsimg_class(const xmlNode *node);

/* The text of a parameter's <value>, or NULL. */
const char *takt_jsimg_value(const xmlNode *parameter);

/* Gives `station` the time of a service strategy. */
gboolean takt_jsimg_read_time(TaktBuilder *builder, const xmlNode *strategy, TaktElement *station,
                              GError **error);
