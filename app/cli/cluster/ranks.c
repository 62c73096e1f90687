/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/cluster/ranks.h"

#include "app/cli/cluster/serialize-probes.h"
#include "app/cli/cluster/serialize.h"
#include "app/cli/cluster/transport.h"
#include "app/cli/cluster/work.h"

#include <glib/gi18n.h>
#include <gmodule.h>

/* MPI's own waiting spins, which would take a core from the solver. */
#define POLL_US 500

/* A message is a boxed task, batch or reply, told apart by type; anything else means "stop". */
#define BATCH "(uu)"

struct TaktRanks {
    const TaktTransport *transport;
    int count;
};

static guint64 number_in_environment(const char *name)
{
    const char *text = g_getenv(name);
    return text ? g_ascii_strtoull(text, NULL, 10) : 0;
}

/* Beside the program in a build folder, else where it was installed. */
static const TaktTransport *load_transport(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *beside = g_path_get_dirname(program ? program : TAKT_MODULEDIR);
    const char *folders[] = {beside, TAKT_MODULEDIR};
    for (guint i = 0; i < G_N_ELEMENTS(folders); i++) {
        g_autofree char *path = g_build_filename(folders[i], "takt-mpi.so", NULL);
        GModule *module = g_module_open(path, 0);
        gpointer symbol;
        if (module && g_module_symbol(module, "takt_transport", &symbol))
            return symbol;
    }
    return NULL;
}

static void send_value(const TaktTransport *transport, int to, GVariant *value)
{
    g_autoptr(GVariant) boxed = g_variant_ref_sink(g_variant_new_variant(value));
    g_autoptr(GBytes) bytes = g_variant_get_data_as_bytes(boxed);
    transport->send(to, bytes);
}

static GVariant *poll_value(const TaktTransport *transport, int *from)
{
    g_autoptr(GBytes) bytes = transport->poll(from);
    if (!bytes)
        return NULL;
    g_autoptr(GVariant) boxed =
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE_VARIANT, bytes, FALSE));
    return g_variant_get_variant(boxed);
}

/* Errors are not sent: rank 0 solves missing points again, and reports what it finds. */
static void solve_batch(const TaktTransport *transport, TaktSweep *sweep, const TaktRun *run,
                        GVariant *batch)
{
    guint first, count;
    g_variant_get(batch, BATCH, &first, &count);
    if (sweep)
        takt_sweep_solve_range(sweep, first, count, run, NULL);
    g_autoptr(GVariant) points = takt_serialize_points(sweep, first, sweep ? count : 0, run);
    send_value(transport, 0, points);
}

static void serve(const TaktTransport *transport, guint threads)
{
    g_autoptr(TaktSweep) sweep = NULL;
    g_auto(GStrv) metrics = NULL;
    TaktRun run = {.threads = threads};
    for (;;) {
        int from;
        g_autoptr(GVariant) message = poll_value(transport, &from);
        if (!message) {
            g_usleep(POLL_US);
        } else if (g_variant_is_of_type(message, G_VARIANT_TYPE(BATCH))) {
            solve_batch(transport, sweep, &run, message);
        } else if (g_variant_is_of_type(message, G_VARIANT_TYPE(TAKT_SERIALIZED_PROBES))) {
            g_autoptr(GVariant) readings =
                takt_answer_probes(message, sweep ? sweep->document : NULL, &run);
            send_value(transport, 0, readings);
        } else if (g_variant_is_of_type(message, G_VARIANT_TYPE(TAKT_SERIALIZED_TASK))) {
            g_clear_pointer(&sweep, takt_sweep_free);
            g_clear_pointer(&metrics, g_strfreev);
            sweep = takt_deserialize_task(message, &run, &metrics, NULL);
        } else {
            return;
        }
    }
}

/* Such copies cannot find each other, so each would solve the whole sweep into the same files. */
static gboolean check_launcher(GError **error)
{
    static const char *const counts[] = {"SLURM_STEP_NUM_TASKS", "PMI_SIZE"};
    for (guint i = 0; i < G_N_ELEMENTS(counts); i++)
        if (number_in_environment(counts[i]) > 1)
            return takt_fail_usage(error,
                                   _("each of the %s copies that were started would solve the "
                                     "whole sweep. Start them with Open "
                                     "MPI’s “mpirun”, which works inside a Slurm allocation too. "
                                     "If each has a sweep of its own, unset %s."),
                                   g_getenv(counts[i]), counts[i]);
    return TRUE;
}

/* Waits for every rank's description of its work, so that no message is left on its way. */
static gboolean check_same_work(const TaktRanks *ranks, GVariant *own, GError **error)
{
    int different = 0;
    for (int heard = 1; heard < ranks->count;) {
        int from;
        g_autoptr(GVariant) work = poll_value(ranks->transport, &from);
        if (!work) {
            g_usleep(POLL_US);
            continue;
        }
        heard++;
        if (!takt_work_is_same(own, work) && (!different || from < different))
            different = from;
    }
    return !different ||
           takt_fail_usage(
               error,
               _("rank %d was given another command or other files than rank 0; the ranks of one "
                 "mpirun share one sweep, so start each sweep by itself"),
               different);
}

static gboolean join(const TaktCli *cli, GStrv arguments, TaktRanks **ranks, gboolean *was_worker,
                     GError **error)
{
    guint64 size = number_in_environment("OMPI_COMM_WORLD_SIZE");
    if (size < 2)
        return size == 1 || check_launcher(error);
    const TaktTransport *transport = load_transport();
    int rank, count;
    if (!transport || !transport->start(&rank, &count)) {
        *was_worker = number_in_environment("OMPI_COMM_WORLD_RANK") > 0;
        if (!*was_worker)
            g_printerr(_("warning: %s\n"),
                       _("This takt-cli was built without MPI, so one rank does all the work."));
        return TRUE;
    }
    g_autoptr(GVariant) work = takt_work_describe(arguments, cli->pipe ? NULL : cli->file);
    if (rank == 0) {
        *ranks = g_memdup2(&(TaktRanks){.transport = transport, .count = count}, sizeof(TaktRanks));
        return check_same_work(*ranks, work, error);
    }
    send_value(transport, 0, work);
    serve(transport, cli->threads);
    transport->stop();
    *was_worker = TRUE;
    return TRUE;
}

void takt_ranks_broadcast(TaktRanks *ranks, GVariant *task)
{
    g_return_if_fail(ranks != NULL && task != NULL);
    for (int rank = 1; rank < ranks->count; rank++)
        send_value(ranks->transport, rank, task);
}

/* Lets the other ranks go. */
static void dismiss(TaktRanks *ranks)
{
    g_autoptr(GVariant) stop = g_variant_ref_sink(g_variant_new_boolean(FALSE));
    takt_ranks_broadcast(ranks, stop);
    ranks->transport->stop();
    g_free(ranks);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktRanks, dismiss)

gboolean takt_ranks_run(TaktCli *cli, const TaktSharedCommand *command, gpointer options,
                        GError **error)
{
    g_return_val_if_fail(cli != NULL && command != NULL, FALSE);
    g_auto(GStrv) typed = g_strdupv(cli->arguments);
    g_autoptr(GError) misuse = NULL;
    command->parse(cli, options, &misuse);
    g_autoptr(TaktRanks) ranks = NULL;
    gboolean was_worker = FALSE;
    if (!join(cli, typed, &ranks, &was_worker, error))
        return FALSE;
    if (was_worker)
        return TRUE;
    if (!misuse)
        return command->run(cli, options, ranks, error);
    g_propagate_error(error, g_steal_pointer(&misuse));
    return FALSE;
}

guint takt_ranks_count(const TaktRanks *ranks)
{
    return ranks ? (guint)ranks->count : 1;
}

void takt_ranks_assign(TaktRanks *ranks, guint rank, guint first, guint count)
{
    g_return_if_fail(ranks != NULL);
    send_value(ranks->transport, (int)rank, g_variant_new(BATCH, first, count));
}

void takt_ranks_send(TaktRanks *ranks, guint rank, GVariant *probes)
{
    g_return_if_fail(ranks != NULL && probes != NULL);
    send_value(ranks->transport, (int)rank, probes);
}

GVariant *takt_ranks_collect(TaktRanks *ranks, guint *rank)
{
    g_return_val_if_fail(ranks != NULL && rank != NULL, NULL);
    int from = 0;
    GVariant *points = poll_value(ranks->transport, &from);
    *rank = from;
    return points;
}
