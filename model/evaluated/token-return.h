/* SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "model/evaluated/reader.h"

/* Tokens that go by rates belong to no item, so one that never reaches `from` would keep them.
 * Complains if that can happen. */
void takt_tokens_check_return(TaktModelReader *reader, const TaktPipeline *pipeline,
                              const TaktCredit *credit);
