/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values to sweep an attribute of a switching network or of shared logic over. Most values of a
 * size would be refused, and a rate means little but against the service time. */
#pragma once

#include "model/evaluated/model.h"

/* As takt_setting_suggest(), or NULL if `attribute` needs no special care. `model` may be NULL. */
char *takt_queueing_suggest(const TaktModel *model, const char *attribute, gboolean few);
