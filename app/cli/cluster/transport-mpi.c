/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A failure here ends the whole job, as MPI does by default. */
#include "app/cli/cluster/transport.h"

#include <mpi.h>

static gboolean start(int *rank, int *n_ranks)
{
    int provided;
    return MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided) == MPI_SUCCESS &&
           MPI_Comm_rank(MPI_COMM_WORLD, rank) == MPI_SUCCESS &&
           MPI_Comm_size(MPI_COMM_WORLD, n_ranks) == MPI_SUCCESS;
}

static void send_message(int to, GBytes *message)
{
    MPI_Send(g_bytes_get_data(message, NULL), (int)g_bytes_get_size(message), MPI_BYTE, to, 0,
             MPI_COMM_WORLD);
}

static GBytes *poll_message(int *from)
{
    MPI_Status status;
    int waiting, size;
    MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &waiting, &status);
    if (!waiting)
        return NULL;
    MPI_Get_count(&status, MPI_BYTE, &size);
    gpointer data = g_malloc(size);
    *from = status.MPI_SOURCE;
    MPI_Recv(data, size, MPI_BYTE, *from, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return g_bytes_new_take(data, size);
}

static void stop(void)
{
    MPI_Finalize();
}

const TaktTransport takt_transport = {start, send_message, poll_message, stop};
