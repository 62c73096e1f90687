/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Short ways to write a pipeline of 1,000 or 2,000 items, and to ask about it. */
#pragma once

#include "tests/support/documents.h"

#define STATION(id, time, more) "<station id='" id "' time='" time "' " more "/>"
#define ARRIVALS(time, more) STATION("in", time, "kind='arrivals' " more)
#define LINK(from, to, more) "<link from='" from "' to='" to "' " more "/>"
#define UNBOUNDED "buffer='unbounded' "

/* By simulation. `body` goes inside <pipeline>. */
double takt_test_simulate(const char *body, const char *overrides, const char *path);

/* Everything that the default method says: its error, or its warnings. */
char *takt_test_said_about(const char *body, const char *overrides);

/* Fails unless that has `part` in it; for "", unless nothing is said. */
void takt_test_assert_says(const char *body, const char *overrides, const char *part);
