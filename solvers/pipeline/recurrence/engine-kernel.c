/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/recurrence/engine.h"

#include "solvers/numerics/vector/simd.h"

/* Raises `time` to the leave times behind `count` cursors, and returns the cursor after them. */
INLINE const TaktRingCursor *wait_for(Doubles *time, const TaktRingCursor *cursor, guint count,
                                      guint64 item)
{
    for (const TaktRingCursor *end = cursor + count; cursor < end; cursor++) {
        const Doubles *other = PARTS(takt_cursor_at(cursor, item));
        EACH_PART (part) {
            time[part] = greater(time[part], other[part]);
        }
    }
    return cursor;
}

INLINE void load(Doubles *time, const TaktLanes *from)
{
    EACH_PART (part) {
        time[part] = PARTS(from)[part];
    }
}

INLINE void add(Doubles *time, const TaktLanes *other)
{
    EACH_PART (part) {
        time[part] += PARTS(other)[part];
    }
}

INLINE void store(TaktLanes *to, const Doubles *time)
{
    EACH_PART (part) {
        PARTS(to)[part] = time[part];
    }
}

void TAKT_KERNEL(takt_engine_advance)(TaktEngine *engine, guint count)
{
    const TaktEngineStage *first = engine->stages, *end = first + engine->n_stages;
    const TaktRingCursor *cursors = engine->cursors;
    guint64 item = engine->done;
    for (guint k = 0; k < count; k++, item++) {
        const TaktRingCursor *cursor = cursors;
        for (const TaktEngineStage *stage = first; stage < end; stage++) {
            Doubles time[DOUBLE_PARTS];
            load(time, takt_cursor_at(cursor, item));
            cursor = wait_for(time, cursor + 1, stage->n_start_cursors - 1, item);
            add(time, &stage->services[k]);
            cursor = wait_for(time, cursor, stage->n_leave_cursors, item);
            store(takt_cursor_at(&stage->own, item), time);
        }
    }
    engine->done = item;
}

INLINE guint lanes_above(const TaktLanes *a, const Doubles *b)
{
    guint lanes = 0;
    EACH_PART (part) {
        lanes |= bits_above(PARTS(a)[part], b[part]) << part * DOUBLE_WIDTH;
    }
    return lanes;
}

/* As wait_for(), noting in `*choices` where each cursor raised the time, if that is not NULL. */
INLINE const TaktRingCursor *wait_and_note(Doubles *time, const TaktRingCursor *cursor, guint count,
                                           guint64 item, guint16 **choices)
{
    for (guint i = 0; i < count; i++) {
        if (*choices)
            *(*choices)++ = lanes_above(takt_cursor_at(cursor, item), time);
        cursor = wait_for(time, cursor, 1, item);
    }
    return cursor;
}

/* The buffer holds more than m items when item k enters it before item k − m has left it. That is
 * rare for the lowest of the lanes' records, so one comparison clears all lanes. */
static void raise_records(TaktQueue *queue, guint lanes, guint64 item, guint64 lag)
{
    const TaktLanes *entry = takt_cursor_at(&queue->entry, item);
    queue->lowest = queue->limit;
    for (guint lane = 0; lane < TAKT_LANES; lane++) {
        guint *record = &queue->greatest[lane];
        if (lanes >> lane & 1 && *record < queue->limit && lag + *record <= item)
            *record += takt_cursor_at(&queue->exit, item - *record)->lane[lane] > entry->lane[lane];
        queue->lowest = MIN(queue->lowest, *record);
    }
}

INLINE void watch(TaktQueue *queue, guint64 item)
{
    guint64 lag = queue->exit.lag / sizeof(TaktLanes);
    if (queue->limit == 0 || lag > item)
        return;
    const Doubles *entry = PARTS(takt_cursor_at(&queue->entry, item)),
                  *exit = PARTS(takt_cursor_at(&queue->exit, item));
    EACH_PART (part) {
        PARTS(&queue->waited)[part] += greater(exit[part] - entry[part], doubles_of(0));
    }
    if (queue->lowest < queue->limit && lag + queue->lowest <= item) {
        guint lanes = lanes_above(takt_cursor_at(&queue->exit, item - queue->lowest), entry);
        if (lanes)
            raise_records(queue, lanes, item, lag);
    }
}

/* Adds the time since the item entered the first of `count` links. */
INLINE void add_wait(TaktLanes *waited, const Doubles *start, const TaktRingCursor *entries,
                     guint count, guint64 item)
{
    Doubles entered[DOUBLE_PARTS];
    load(entered, takt_cursor_at(entries, item));
    for (guint i = 1; i < count; i++) {
        EACH_PART (part) {
            entered[part] = lesser(entered[part], PARTS(takt_cursor_at(&entries[i], item))[part]);
        }
    }
    EACH_PART (part) {
        PARTS(waited)[part] += start[part] - entered[part];
    }
}

/* Keeps in `latency` the item's earliest entry, and in `release` its latest leave, so far. */
INLINE void note_role(TaktRole role, const Doubles *start, const Doubles *finish,
                      const Doubles *leave, TaktLanes *latency, TaktLanes *release)
{
    EACH_PART (part) {
        if (role & (TAKT_ROLE_SOURCE | TAKT_ROLE_ARRIVALS))
            PARTS(latency)
        [part] = lesser(PARTS(latency)[part], role & TAKT_ROLE_SOURCE ? start[part] : finish[part]);
        if (role & TAKT_ROLE_SINK)
            PARTS(release)[part] = greater(PARTS(release)[part], leave[part]);
    }
}

void TAKT_KERNEL(takt_engine_observe)(TaktEngine *engine, guint count, TaktObservation *observation)
{
    guint16 *choices = observation->choices;
    TaktSpan *span = observation->spans;
    const TaktEngineStage *first = engine->stages, *end = first + engine->n_stages;
    guint64 item = engine->done;
    for (guint k = 0; k < count; k++, item++) {
        const TaktRingCursor *cursor = engine->cursors, *entry = engine->entries;
        TaktStageSums *sums = engine->sums;
        TaktLanes *latency = &observation->latencies[k], *release = &observation->releases[k];
        EACH_PART (part) {
            PARTS(latency)[part] = doubles_of(INFINITY);
            PARTS(release)[part] = doubles_of(0);
        }
        for (const TaktEngineStage *stage = first; stage < end; stage++, sums++) {
            Doubles start[DOUBLE_PARTS] = {0}, finish[DOUBLE_PARTS], leave[DOUBLE_PARTS];
            const Doubles *service = PARTS(&stage->services[k]);
            cursor = wait_and_note(start, cursor, stage->n_start_cursors, item, &choices);
            if (stage->n_entry_cursors)
                add_wait(&sums->waited, start, entry, stage->n_entry_cursors, item);
            entry += stage->n_entry_cursors;
            EACH_PART (part) {
                leave[part] = finish[part] = start[part] + service[part];
                PARTS(&sums->busy)[part] += service[part];
            }
            cursor = wait_and_note(leave, cursor, stage->n_leave_cursors, item, &choices);
            store(takt_cursor_at(&stage->own, item), leave);
            EACH_PART (part) {
                PARTS(&sums->blocked)[part] += leave[part] - finish[part];
            }
            if (stage->role)
                note_role(stage->role, start, finish, leave, latency, release);
            if (G_UNLIKELY(span))
                *span++ = (TaktSpan){item + 1, start[0][0], finish[0][0], leave[0][0]};
        }
        EACH_PART (part) {
            PARTS(latency)[part] = PARTS(release)[part] - PARTS(latency)[part];
        }
        for (guint i = 0; i < engine->n_queues; i++)
            watch(&engine->queues[i], item);
    }
    engine->done = item;
}
