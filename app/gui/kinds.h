/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How the window names each kind of document. */
#pragma once

#include "model/document/schema.h"

typedef struct {
    TaktKind kind;
    const char *new_label; /* in the menu; for gettext */
    const char *examples;  /* the start page's heading; for gettext */
} TaktKindInfo;

/* Ends in a NULL label. */
extern const TaktKindInfo takt_kinds[];

/* The tag of the kind's body element, which is how actions name it. */
const char *takt_kind_name(TaktKind kind);
