/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/terminal.h"

#include <glib/gi18n.h>
#include <semaphore.h>
#include <signal.h>
#include <unistd.h>

#define FIRST_PROGRESS_US 400000
#define PROGRESS_INTERVAL_US 100000

/* Work that ignores a cancel for this long is cut off. */
#define GRACE_US 2000000

/* There is one terminal, and signal handlers take no argument. */
static gint64 next_progress;
static gboolean progress_shown;
static sem_t signalled;
static volatile sig_atomic_t caught;
static volatile sig_atomic_t pipe_broken;

static void show_progress(double fraction, gpointer data)
{
    gint64 now = g_get_monotonic_time();
    if (now < next_progress)
        return;
    next_progress = now + PROGRESS_INTERVAL_US;
    progress_shown = TRUE;
    g_printerr("\r\033[K%s %.0f%%", _("Solving…"), 100 * fraction);
}

TaktProgressFunc takt_terminal_progress_func(void)
{
    next_progress = g_get_monotonic_time() + FIRST_PROGRESS_US;
    return isatty(STDERR_FILENO) ? show_progress : NULL;
}

void takt_terminal_clear(void)
{
    if (progress_shown)
        g_printerr("\r\033[K");
    progress_shown = FALSE;
}

void takt_terminal_warn(const GPtrArray *warnings)
{
    g_return_if_fail(warnings != NULL);
    takt_terminal_clear();
    for (guint i = 0; i < warnings->len; i++)
        g_printerr(_("warning: %s\n"), (const char *)warnings->pdata[i]);
}

static void on_signal(int number)
{
    caught = number;
    sem_post(&signalled);
}

static gpointer await_signal(gpointer cancellable)
{
    while (!caught)
        sem_wait(&signalled);
    g_cancellable_cancel(cancellable);
    g_usleep(GRACE_US);
    takt_terminal_pass_on_signal();
    return NULL;
}

void takt_terminal_catch_signals(GCancellable *cancellable)
{
    g_return_if_fail(cancellable != NULL);
    sem_init(&signalled, 0, 0);
    GThread *thread = g_thread_try_new("signals", await_signal, g_object_ref(cancellable), NULL);
    if (!thread)
        return;
    g_thread_unref(thread);
    static const int numbers[] = {SIGINT, SIGTERM};
    for (guint i = 0; i < G_N_ELEMENTS(numbers); i++) {
        /* A shell starts background commands with SIGINT ignored. */
        struct sigaction old,
            action = {.sa_handler = on_signal, .sa_flags = SA_RESTART | SA_RESETHAND};
        if (sigaction(numbers[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(numbers[i], &action, NULL);
    }
}

void takt_terminal_pass_on_signal(void)
{
    if (caught)
        raise(caught);
}

static void on_broken_pipe(int number)
{
    pipe_broken = TRUE;
}

void takt_terminal_defer_broken_pipe(void)
{
    struct sigaction old, action = {.sa_handler = on_broken_pipe, .sa_flags = SA_RESTART};
    if (sigaction(SIGPIPE, NULL, &old) == 0 && old.sa_handler != SIG_IGN)
        sigaction(SIGPIPE, &action, NULL);
}

void takt_terminal_pass_on_broken_pipe(void)
{
    if (!pipe_broken)
        return;
    signal(SIGPIPE, SIG_DFL);
    raise(SIGPIPE);
}
