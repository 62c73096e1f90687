#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Computes the values in values.txt that are too long for a hand, with nothing of Takt."""
import heapq
import math
import random
from collections import deque


def fork_join(common, branches, population):
    """Katti and Manwaring's equation 1, with exact mean value analysis of each branch's loop."""
    delays = [0, 0]
    for _ in range(1000):
        responses, cycles = [], []
        for mean, delay in zip(branches, delays):
            lengths = [0, 0]
            for n in range(1, population + 1):
                times = [m * (1 + q) for m, q in zip((common, mean), lengths)]
                cycle = (sum(times) + delay) / n
                lengths = [t / cycle for t in times]
            responses.append(times[1])
            cycles.append(cycle)
        a, b = responses
        longest = a + b - a * b / (a + b)
        delays = [(d + longest - r) / 2 for d, r in zip(delays, responses)]
    return {"cycle_time": max(cycles), "disagreement": 1 - min(cycles) / max(cycles)}


def md1(load, places):
    """The loss and the delay, in service times, of M/D/1/L, by iterating its embedded chain."""
    arrivals = [math.exp(-load) * load**k / math.factorial(k) for k in range(60)]
    left = [1] + [0] * places
    for _ in range(2000):
        after = [0] * (places + 1)
        for i, chance in enumerate(left):
            for k, a in enumerate(arrivals):
                after[min(max(i - 1, 0) + k, places)] += chance * a
        left = after
    admitted = 1 / (left[0] + load)
    inside = admitted * sum(i * p for i, p in enumerate(left)) + (1 - admitted) * (places + 1)
    return 1 - admitted, inside / (load * admitted)


def sufficient_buffer(load, tolerance):
    unbounded = 1 + load / (2 * (1 - load))
    for places in range(100):
        loss, delay = md1(load, places)
        if loss <= tolerance and delay >= (1 - tolerance) * unbounded:
            return places


def omega(rate, places, service, packets):
    """Four ports in two stages. Outputs 0 to 3 are the first stage's, and 4 to 7 the second's."""
    queues, waiters = [deque() for _ in range(8)], [deque() for _ in range(8)]
    events, offered, delivered, delay, blocked = [(0, -1)], 0, 0, 0, 0

    def enter(output, packet):
        queues[output].append(packet)
        if len(queues[output]) == 1:
            heapq.heappush(events, (now + service, output))

    def leave(output):
        packet = queues[output].popleft()
        if queues[output]:
            heapq.heappush(events, (now + service, output))
        return packet

    while offered < packets:
        now, output = heapq.heappop(events)
        if output < 0:
            offered += 1
            heapq.heappush(events, (now + random.expovariate(4 * rate), -1))
            goal = random.randrange(4)
            first = 2 * random.randrange(2) + goal // 2
            if len(queues[first]) <= places:
                enter(first, (now, goal))
        elif output < 4:
            second = 4 + queues[output][0][1]
            if len(queues[second]) <= places:
                enter(second, leave(output))
            else:
                waiters[second].append((now, output))
        else:
            delay += now - leave(output)[0]
            delivered += 1
            if waiters[output]:
                since, first = waiters[output].popleft()
                blocked += now - since
                enter(output, leave(first))
    return {"delay": delay / delivered, "loss": 1 - delivered / offered, "blocked": blocked / now / 4}


def logic_wait(streams, depth, switch, period, load, elements):
    """The mean wait of one stream's elements, in clock cycles, slot by slot."""
    length = period * streams + switch * streams / depth
    slot, now, waited = 0, 0, 0
    for _ in range(elements):
        now += random.expovariate(load / streams)
        while (at := slot // period * length + slot % period * depth) < now:
            slot += 1
        waited += at - now
        slot += 1
    return waited / elements


random.seed(1)
print("fork-join", fork_join(1, (1, 3), 3))
print("sufficient buffer", sufficient_buffer(0.5, 0.01))
print("two stages", omega(0.4, 1, 2, 2_000_000))
print("waits by period", [logic_wait(8, 4, 3, period, 0.5, 500_000) for period in range(1, 7)])
