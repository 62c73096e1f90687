/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a rank was told to do, in a form that can be sent and compared. */
#pragma once

#include <glib.h>

/* A full reference. `file` is the document's path, or NULL if that cannot be read twice. */
GVariant *takt_work_describe(GStrv arguments, const char *file);

/* The number of threads may differ, and a rank need not be able to read the document. */
gboolean takt_work_is_same(GVariant *a, GVariant *b);
