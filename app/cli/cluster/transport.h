/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Messages between the ranks of mpirun. The MPI library sits behind this in a module of its own,
 * so that takt-cli neither needs it nor spends time loading it when it runs alone. */
#pragma once

#include <glib.h>

typedef struct {
    gboolean (*start)(int *rank, int *n_ranks);
    void (*send)(int to, GBytes *message);
    GBytes *(*poll)(int *from); /* NULL if no message waits */
    void (*stop)(void);
} TaktTransport;

/* The module's one symbol. Only the thread that starts it may use it. */
extern const TaktTransport takt_transport;
