/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The tables of well-known tools, which do not say what their columns mean. */
#pragma once

#include "model/table/table.h"

/* Columns are given by their headings, with | between alternatives, the best first. */
struct TaktDialect {
    const char *signs[2]; /* columns that tell the tool, together with the next */
    const char *time;
    const char *name;
    const char *unit;       /* of the bare numbers of … */
    const char *with_unit;  /* … these columns */
    const char *filters[6]; /* that leave out what is no whole run of its own */
    gboolean tags;          /* “align (sample 1)” is a run of “align” */
    gboolean parts;         /* “login-0” is a part of “login” */
    gboolean cuts_names;    /* and then ends them in + */
};

/* Sets the table's dialect, and the units that it implies. */
void takt_dialect_find(TaktTable *table);

gboolean takt_dialect_column(const TaktTable *table, const char *headings, guint *column);

/* Whether some rows are steps of Slurm's jobs, such as “71.batch”, which repeat the jobs' times. */
gboolean takt_dialect_has_job_steps(const TaktTable *table);

/* How to get a better table from the tool that this one seems to come from; or NULL. */
const char *takt_dialect_advice(const TaktTable *table);
