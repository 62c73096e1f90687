/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A time expression taken apart into a family and the text of each argument. */
#pragma once

#include "model/evaluated/model.h"

/* For an expression that is no plain call, such as a mix or a sum; it is then the one argument. The
 * families before this one have a field for each argument. */
#define TAKT_FAMILY_FORMULA TAKT_FAMILY_MIX

#define TAKT_MAX_TIME_ARGS 3

typedef struct {
    TaktFamily family;
    char *args[TAKT_MAX_TIME_ARGS]; /* never NULL; for a trace, the bare file, column and clauses */
    char *mean;                     /* these two outlast families that have no field for them */
    char *sd;
} TaktTimeParts;

TaktTimeParts *takt_time_parts_new(const char *text);
void takt_time_parts_free(TaktTimeParts *parts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktTimeParts, takt_time_parts_free)

guint takt_time_parts_n_args(TaktFamily family);
gboolean takt_time_parts_is_measured(TaktFamily family);
void takt_time_parts_set(TaktTimeParts *parts, guint arg, const char *text);

/* The clauses of a measured time. */
GStrv takt_time_parts_clauses(const TaktTimeParts *parts);

/* The expression. If an argument is wrong by itself, NULL, and `bad_arg` says which. */
char *takt_time_parts_join(const TaktTimeParts *parts, const TaktScope *parameters, guint *bad_arg,
                           GError **error);

/* Changes the family, keeping mean and spread as far as the new one can. */
void takt_time_parts_convert(TaktTimeParts *parts, TaktFamily family, TaktDocument *document);
