/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The words of a heading, by which its column is recognised. */
#pragma once

#include <glib.h>

/* In lower case, each between spaces: “CPUStart_ms” gives " cpu start ms ". */
char *takt_words_of(const char *heading);

/* `list` has words between spaces. One that starts with * stands for the end of a compound. */
gboolean takt_words_have(const char *words, const char *list);
gboolean takt_words_start_with(const char *words, const char *list);
gboolean takt_words_end_in(const char *words, const char *list);

/* Whether there is a word, and each is in the list. */
gboolean takt_words_are_all(const char *words, const char *list);

#define TAKT_WORDS_START                                                                           \
    " start started begin in entry enter arrival submit submitted *beginn startzeit von from "
#define TAKT_WORDS_END                                                                             \
    " end ended stop finish finished out exit leave departure complete completed completion done " \
    "ende endzeit bis to "
#define TAKT_WORDS_DATE " date *datum timestamp datetime *stempel when "
#define TAKT_WORDS_PLANNED                                                                         \
    " due deadline planned plan promised scheduled target expected expiry expires *termin soll "   \
    "fällig fälligkeit fälligkeitsdatum lieferdatum delivery "
#define TAKT_WORDS_DURATION                                                                        \
    " duration dur elapsed latency realtime runtime walltime cputime wall took delay rtt *dauer "  \
    "laufzeit durée "
#define TAKT_WORDS_STEP                                                                            \
    " step steps station workstation stage operation process activity element phase *schritt "     \
    "*vorgang arbeitsgang arbeitsstation prozess tätigkeit "
