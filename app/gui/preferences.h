/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The few things remembered between runs, in $XDG_CONFIG_HOME/takt/preferences.ini. A key file
 * needs no installed schema. Failing to read or write it only loses the preference. */
#pragma once

#include <glib.h>

char *takt_preferences_get(const char *key, const char *fallback);
void takt_preferences_set(const char *key, const char *value);

/* For numbers from 0 to 32767; any other stored value gives `fallback`. */
int takt_preferences_get_number(const char *key, int fallback);
void takt_preferences_set_number(const char *key, int value);
