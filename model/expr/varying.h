/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Whether a time's text has a cycle or uses `size`, so that no one distribution describes it.
 * `text` may be NULL or wrong. */
gboolean takt_time_varies(const char *text);
