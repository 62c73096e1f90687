/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "model/document/element.h"

/* The rows of `element` in words, as in "urgent: Time 3, Scrap 0; bulk: Time 9"; for a calendar,
 * "16 at speed 1; 8 at speed 0". Empty if it has none. */
char *takt_rows_summary(const TaktElement *element);
