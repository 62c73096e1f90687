/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Recent files, kept in the desktop's shared list so that its privacy settings hold. */
#pragma once

#include <glib.h>

void takt_recent_add(const char *path);

/* The paths of at most `limit` files that Takt used and that still exist, the latest first. */
GPtrArray *takt_recent_list(guint limit);
