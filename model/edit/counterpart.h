/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds an element again in a copy of its document. */
#pragma once

#include "model/document/document.h"

/* The element that has the same place in `target` as `element` has in `document`. `target` is
 * `document` itself, or a copy from which nothing was removed. */
TaktElement *takt_element_counterpart(TaktDocument *document, TaktElement *element,
                                      TaktDocument *target);
