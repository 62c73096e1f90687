/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps that a document can undo and redo. It records; the document applies. */
#pragma once

#include "model/document/document.h"

typedef enum {
    TAKT_OPERATION_SET,
    TAKT_OPERATION_INSERT,
    TAKT_OPERATION_REMOVE,
} TaktOperationKind;

typedef struct {
    TaktOperationKind kind;
    TaktElement *element;
    guint position;                 /* in its list, for an insertion or removal */
    const TaktAttribute *attribute; /* the rest are for TAKT_OPERATION_SET */
    char *before;
    char *after;
} TaktOperation;

typedef struct {
    char *label;
    char *merge_key;
    GPtrArray *operations;
} TaktStep;

#define TAKT_NEVER_SAVED G_MAXUINT

typedef struct {
    GPtrArray *steps;
    guint n_done;      /* the steps after these can be redone */
    guint n_saved;     /* `n_done` at the last save, or TAKT_NEVER_SAVED */
    TaktStep *open;    /* being recorded, or NULL */
    GHashTable *known; /* the open step's SET operations */
} TaktHistory;

void takt_history_init(TaktHistory *history);
void takt_history_clear(TaktHistory *history);

void takt_history_open(TaktHistory *history, const char *label);
void takt_history_record_set(TaktHistory *history, TaktElement *element,
                             const TaktAttribute *attribute, const char *value);
void takt_history_record_move(TaktHistory *history, TaktOperationKind kind, TaktElement *element,
                              guint position);

/* Files the open step, joined to the one before if both have `merge_key`, which may be NULL. */
void takt_history_close(TaktHistory *history, const char *merge_key);
void takt_history_discard(TaktHistory *history);

/* Keeps later steps from joining the last one. */
void takt_history_seal(TaktHistory *history);

/* Rewrites the recorded values, and returns the set of elements that the steps touch. */
GHashTable *takt_history_rewrite(TaktHistory *history, TaktRewriteFunc rewrite, gpointer data);
