/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The values of choice attributes in the user's words. */
#pragma once

#include "model/document/schema.h"

/* Translated; `value` itself if there are no words for it. */
const char *takt_choice_label(const TaktAttribute *attribute, const char *value);
