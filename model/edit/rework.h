/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A link that leads backwards is a rework loop: some items go round again, and the others go on as
 * they did. */
#pragma once

#include "model/document/graph.h"

/* Whether a link from `from` to `to` would lead backwards. */
gboolean takt_rework_is_backwards(TaktDocument *document, const TaktElement *from,
                                  const TaktElement *to);

/* Makes the end of `link`, which leads backwards, a merge, and lets chance decide which items take
 * it. Its buffer is unbounded unless stated, so that the loop cannot block itself.
 *
 * A merge cannot also be a source or a join, nor can a station both send by chance and fork. A new
 * station that takes no time then takes that part over. */
void takt_rework_set_up(TaktDocument *document, TaktElement *link);
