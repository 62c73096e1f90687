/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Documents and results in one line, for tests. Each function fails the test on an error. */
#pragma once

#include "solvers/core/method.h"

#include <math.h>

/* `body` goes inside <takt>. */
TaktDocument *takt_test_document(const char *body);

/* The formatted text goes inside <pipeline>. */
TaktDocument *takt_test_pipeline(guint64 items, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A file in data/examples. */
TaktDocument *takt_test_example(const char *name);

/* `overrides` is "NAME=VALUE NAME=VALUE ...", or NULL. */
TaktOverrides *takt_test_overrides(const char *overrides);
TaktModel *takt_test_model(TaktDocument *document, const char *overrides);
TaktResult *takt_test_solve(TaktDocument *document, const char *method, const char *overrides);
double takt_test_value(TaktDocument *document, const char *method, const char *overrides,
                       const char *path);

/* Fails unless a new document of this kind is refused under `overrides`, with `part` in the
 * message.
 */
void takt_test_overrides_refused(TaktKind kind, const char *overrides, TaktError code,
                                 const char *part);

/* For TaktRun.on_progress: cancels a run at its first sign of progress. */
void takt_test_cancel(double fraction, gpointer cancellable);

/* Every span of the first replication. */
TaktTimeline *takt_test_timeline(const TaktModel *model, const char *method);

typedef enum {
    TAKT_TEST_RANDOM = 1 << 0, /* times of every family, and breakdowns; else whole numbers */
    TAKT_TEST_WORKERS = 1 << 1,
    TAKT_TEST_CREDITS = 1 << 2,
    TAKT_TEST_UNBOUNDED = 1 << 3,
    TAKT_TEST_OVERHEADS = 1 << 4,
    TAKT_TEST_EVERYTHING = (1 << 5) - 1,
} TaktTestFeatures;

/* An acyclic graph of one to eight stations, not always connected, nor listed in order. */
TaktDocument *takt_test_random_pipeline(GRand *rand, guint64 items, TaktTestFeatures features);

/* Fails unless the results have the same entries, bit for bit. */
void takt_test_assert_same(const TaktResult *a, const TaktResult *b);

#define takt_assert_near(got, wanted, relative)                                                    \
    g_assert_cmpfloat_with_epsilon(got, wanted, (relative)*fabs((double)(wanted)) + 1e-12)

#define takt_assert_contains(text, part)                                                           \
    G_STMT_START                                                                                   \
    {                                                                                              \
        const char *whole_ = (text);                                                               \
        if (!whole_ || !strstr(whole_, part))                                                      \
            g_assert_cmpstr(whole_, ==, part);                                                     \
    }                                                                                              \
    G_STMT_END
