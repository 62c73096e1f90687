/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Follows a reference, or says what is wrong with it. */
#pragma once

#include "model/document/document.h"

/* The station, resource, class or calendar of that id. The error suggests a similar one. */
TaktElement *takt_document_look_up(TaktDocument *document, TaktElementType type, const char *id,
                                   GError **error);
