/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every service takes the same time, so services end in the order they began, and a ring holds
 * the future events where other simulations need a heap. The ports' arrivals are one Poisson
 * stream, dealt out at random. */
#include "solvers/network/omega.h"

#include "solvers/numerics/rng.h"

#include <glib/gi18n.h>
#include <math.h>

/* Packet 0 is never used, and no output waits for one of the first stage: 0 ends either list. */
#define NONE 0

typedef struct {
    double entered; /* its present stage */
    guint32 route; /* the rest of its destination, as a fraction of 2³²: a digit for each stage */
    guint32 next;
} Packet;

typedef struct {
    guint32 length; /* of the list of packets; the first is in the server */
    guint32 first;
    guint32 last;
    guint32 first_waiter; /* the list of blocked outputs that wait for this one, counted from 1 */
    guint32 last_waiter;
    guint32 next_waiter;
    guint32 feeds; /* the first output of the next stage's switch; NONE in the last stage */
    guint32 stage;
} Output;

typedef struct {
    double time;
    guint32 output;
} Completion;

struct TaktOmega {
    guint size;
    guint radix;
    guint n_stages;
    guint32 capacity; /* of an output, with its server */
    double mean_gap;  /* between arrivals at any port */
    gsl_rng *rng;
    Output *outputs; /* stage after stage */
    double *served;  /* for each blocked output, when its service ended */
    Completion *endings;
    guint32 ring_mask;
    guint32 next_ending;
    guint32 endings_end;
    Packet *packets;
    guint32 n_packets; /* allocated */
    guint32 free_packet;
    guint32 population;
    gsize most_bytes;
    double now;
    TaktOmegaCounts *counts;
};

TaktOmega *takt_omega_new(const TaktNetwork *network, guint64 seed, gsize most_bytes)
{
    guint size = network->size, n_outputs = size * network->n_stages;
    guint ring_size = 1U << g_bit_storage(n_outputs);
    TaktOmega *omega = g_new(TaktOmega, 1);
    *omega = (TaktOmega){
        .size = size,
        .radix = network->radix,
        .n_stages = network->n_stages,
        .capacity = network->buffer == TAKT_UNBOUNDED ? G_MAXUINT32 : network->buffer + 1,
        .mean_gap = 1 / (network->rate * network->service * size),
        .rng = takt_rng_new((guint32)seed),
        .outputs = g_new0(Output, n_outputs),
        .served = g_new(double, n_outputs),
        .endings = g_new(Completion, ring_size),
        .ring_mask = ring_size - 1,
        .n_packets = 1,
        .most_bytes = most_bytes,
    };
    for (guint i = 0; i < n_outputs; i++) {
        Output *output = &omega->outputs[i];
        output->stage = i / size;
        /* The perfect shuffle turns a line's number left by one digit. */
        if (output->stage + 1 < network->n_stages)
            output->feeds =
                (output->stage + 1) * size + i % (size / network->radix) * network->radix;
    }
    return omega;
}

void takt_omega_free(TaktOmega *omega)
{
    gsl_rng_free(omega->rng);
    g_free(omega->outputs);
    g_free(omega->served);
    g_free(omega->endings);
    g_free(omega->packets);
    g_free(omega);
}

gsize takt_omega_bytes(const TaktOmega *omega)
{
    return omega->n_packets * sizeof(Packet);
}

static gboolean add_packets(TaktOmega *omega, GError **error)
{
    guint32 old = omega->n_packets, count = MAX(2 * old, 256);
    if (count * sizeof(Packet) > omega->most_bytes)
        return takt_fail(error, TAKT_ERROR_LIMIT,
                         _("the buffers hold more packets than fit in memory; lower the rate or "
                           "the buffer size"));
    omega->packets = g_renew(Packet, omega->packets, count);
    for (guint32 i = old; i < count; i++)
        omega->packets[i].next = i + 1 < count ? i + 1 : NONE;
    omega->free_packet = old;
    omega->n_packets = count;
    return TRUE;
}

static inline void begin_service(TaktOmega *omega, guint32 output)
{
    omega->endings[omega->endings_end++ & omega->ring_mask] = (Completion){omega->now + 1, output};
}

static inline void enter(TaktOmega *omega, guint32 index, guint32 packet)
{
    Output *output = &omega->outputs[index];
    omega->packets[packet].entered = omega->now;
    if (output->length++ == 0) {
        output->first = packet;
        begin_service(omega, index);
    } else {
        omega->packets[output->last].next = packet;
    }
    output->last = packet;
}

/* Takes the packet out of the output's server, and returns it. */
static inline guint32 leave(TaktOmega *omega, guint32 index)
{
    Output *output = &omega->outputs[index];
    guint32 packet = output->first;
    TaktStageCounts *counts = &omega->counts->stages[output->stage];
    counts->passed++;
    counts->time += omega->now - omega->packets[packet].entered;
    output->first = omega->packets[packet].next;
    if (--output->length > 0)
        begin_service(omega, index);
    return packet;
}

static inline void block(TaktOmega *omega, guint32 index, Output *wanted)
{
    omega->served[index] = omega->now;
    omega->outputs[index].next_waiter = NONE;
    if (wanted->first_waiter == NONE)
        wanted->first_waiter = index + 1;
    else
        omega->outputs[wanted->last_waiter - 1].next_waiter = index + 1;
    wanted->last_waiter = index + 1;
}

/* A place has come free. Filling it frees one in the stage before, and so on. */
static inline void release_waiters(TaktOmega *omega, guint32 index)
{
    while (omega->outputs[index].first_waiter != NONE) {
        guint32 waiter = omega->outputs[index].first_waiter - 1;
        omega->outputs[index].first_waiter = omega->outputs[waiter].next_waiter;
        omega->counts->stages[omega->outputs[waiter].stage].blocked +=
            omega->now - omega->served[waiter];
        enter(omega, index, leave(omega, waiter));
        index = waiter;
    }
}

static inline void end_service(TaktOmega *omega, guint32 index)
{
    const Output *output = &omega->outputs[index];
    Packet *packet = &omega->packets[output->first];
    if (output->feeds == NONE) {
        guint32 delivered = leave(omega, index);
        packet->next = omega->free_packet;
        omega->free_packet = delivered;
        omega->population--;
    } else {
        guint64 digits = (guint64)packet->route * omega->radix;
        guint32 wanted = output->feeds + (guint32)(digits >> 32);
        packet->route = (guint32)digits;
        if (omega->outputs[wanted].length == omega->capacity) {
            block(omega, index, &omega->outputs[wanted]);
            return;
        }
        enter(omega, wanted, leave(omega, index));
    }
    release_waiters(omega, index);
}

static inline void advance(TaktOmega *omega, double gap)
{
    double until = omega->now + gap;
    while (omega->next_ending != omega->endings_end) {
        Completion ending = omega->endings[omega->next_ending & omega->ring_mask];
        if (ending.time > until)
            break;
        omega->next_ending++;
        omega->now = ending.time;
        end_service(omega, ending.output);
    }
    /* An empty network restarts the clock, which keeps its digits at the lightest loads. */
    omega->now = omega->population > 0 ? until : 0;
    omega->counts->elapsed += gap;
}

/* Poisson arrivals see time averages, so each also samples one of the stages. */
static inline void arrive(TaktOmega *omega, guint sampled)
{
    TaktOmegaCounts *counts = omega->counts;
    guint32 index = (guint32)((guint64)gsl_rng_get(omega->rng) * omega->size >> 32);
    guint32 route = (guint32)gsl_rng_get(omega->rng);
    counts->stages[sampled].samples++;
    counts->stages[sampled].full +=
        omega->outputs[sampled * omega->size + index].length == omega->capacity;
    counts->population += omega->population;
    if (omega->outputs[index].length == omega->capacity) {
        counts->dropped++;
        return;
    }
    guint32 packet = omega->free_packet;
    omega->free_packet = omega->packets[packet].next;
    omega->packets[packet].route = route;
    omega->population++;
    enter(omega, index, packet);
}

gboolean takt_omega_run(TaktOmega *omega, guint64 arrivals, TaktOmegaCounts *counts,
                        const TaktRun *run, GError **error)
{
    *counts = (TaktOmegaCounts){.offered = (double)arrivals};
    omega->counts = counts;
    guint sampled = 0;
    for (guint64 i = 0; i < arrivals; i++) {
        if (i % 4096 == 0 && !takt_run_continues(run, error))
            return FALSE;
        advance(omega, -omega->mean_gap * log(gsl_rng_uniform_pos(omega->rng)));
        if (omega->free_packet == NONE && !add_packets(omega, error))
            return FALSE;
        arrive(omega, sampled);
        sampled = sampled + 1 < omega->n_stages ? sampled + 1 : 0;
    }
    return TRUE;
}
