/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/cluster/ranks.h"

#include "app/cli/cluster/serialize.h"
#include "app/cli/cluster/transport.h"

#include <glib/gi18n.h>
#include <gmodule.h>

/* MPI's own waiting spins, which would take a core from the solver. */
#define POLL_US 500

/* A message is a boxed task, order or reply, told apart by type; anything else means "stop". */
#define ORDER "(uu)"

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

/* Failures go unreported: rank 0 tries missing points itself, and so words them as it would alone.
 */
static void fill_order(const TaktTransport *transport, TaktSweep *sweep, const TaktRun *run,
                       GVariant *order)
{
    guint first, count;
    g_variant_get(order, ORDER, &first, &count);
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
        } else if (g_variant_is_of_type(message, G_VARIANT_TYPE(ORDER))) {
            fill_order(transport, sweep, &run, message);
        } else if (g_variant_is_of_type(message, G_VARIANT_TYPE(TAKT_SERIALIZED_TASK))) {
            g_clear_pointer(&sweep, takt_sweep_free);
            g_clear_pointer(&metrics, g_strfreev);
            sweep = takt_deserialize_task(message, &run, &metrics, NULL);
        } else {
            return;
        }
    }
}

TaktRanks *takt_ranks_join(guint threads, gboolean *served)
{
    *served = FALSE;
    if (number_in_environment("OMPI_COMM_WORLD_SIZE") < 2)
        return NULL;
    const TaktTransport *transport = load_transport();
    int rank, count;
    if (!transport || !transport->start(&rank, &count)) {
        *served = number_in_environment("OMPI_COMM_WORLD_RANK") > 0;
        if (!*served)
            g_printerr(_("warning: %s\n"),
                       _("This takt-cli was built without MPI, so one rank does all the work."));
        return NULL;
    }
    if (rank == 0)
        return g_memdup2(&(TaktRanks){transport, count}, sizeof(TaktRanks));
    serve(transport, threads);
    transport->stop();
    *served = TRUE;
    return NULL;
}

void takt_ranks_brief(TaktRanks *ranks, GVariant *task)
{
    for (int rank = 1; rank < ranks->count; rank++)
        send_value(ranks->transport, rank, task);
}

void takt_ranks_free(TaktRanks *ranks)
{
    g_autoptr(GVariant) stop = g_variant_ref_sink(g_variant_new_boolean(FALSE));
    takt_ranks_brief(ranks, stop);
    ranks->transport->stop();
    g_free(ranks);
}

guint takt_ranks_count(const TaktRanks *ranks)
{
    return ranks ? (guint)ranks->count : 1;
}

void takt_ranks_order(TaktRanks *ranks, guint rank, guint first, guint count)
{
    send_value(ranks->transport, (int)rank, g_variant_new(ORDER, first, count));
}

GVariant *takt_ranks_collect(TaktRanks *ranks, guint *rank)
{
    int from = 0;
    GVariant *points = poll_value(ranks->transport, &from);
    *rank = from;
    return points;
}
