/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/decomposition/coxian.h"

#include <math.h>

TaktCoxian takt_coxian_fit(double mean, double cv2)
{
    if (cv2 >= 0.5)
        return (TaktCoxian){
            .n_stages = 2,
            .first_rate = 2 / mean,
            .later_rate = 1 / (mean * cv2),
            .goes_on = 1 / (2 * cv2),
        };
    cv2 = fmax(cv2, 1.0 / TAKT_COXIAN_MAX_STAGES);
    double k = ceil(1 / cv2);
    double ends = (2 * k * cv2 + k - 2 - sqrt(k * k + 4 - 4 * k * cv2)) / (2 * (cv2 + 1) * (k - 1));
    double rate = (k - ends * (k - 1)) / mean;
    return (TaktCoxian){
        .n_stages = (guint)k,
        .first_rate = rate,
        .later_rate = rate,
        .goes_on = 1 - ends,
    };
}

/* Within one queue length, which an arrival leaves at `arrival_rate`: turns the flows into the
 * stages into the times spent in them. Returns the flow that ends in a departure. */
static double flows_to_times(const TaktCoxian *server, double arrival_rate, double *stages)
{
    stages[0] /= arrival_rate + server->first_rate;
    double flow = stages[0] * server->first_rate * server->goes_on;
    for (guint i = 1; i < server->n_stages; i++) {
        stages[i] = (stages[i] + flow) / (arrival_rate + server->later_rate);
        flow = stages[i] * server->later_rate;
    }
    return flow + stages[0] * server->first_rate * (1 - server->goes_on);
}

/* A length is entered from below in the stage that was under way, and from above in the first
 * stage, as often as it is left upwards. That gives its stages' shares from those of the length
 * below, with a unit flow from there and so a unit flow of departures. */
void takt_coxian_queue(const TaktCoxian *server, guint population, const double *gaps,
                       double *times)
{
    double shares[TAKT_COXIAN_MAX_STAGES] = {1};
    for (guint n = 1; n <= population; n++) {
        double arrival_rate = n < population ? 1 / gaps[population - n] : 0;
        double from_above[TAKT_COXIAN_MAX_STAGES] = {1}, stay = 0;
        flows_to_times(server, arrival_rate, shares);
        double departs = flows_to_times(server, arrival_rate, from_above);
        for (guint i = 0; i < server->n_stages; i++)
            stay += shares[i];
        double returns = arrival_rate * stay / fmax(departs, 1e-200);
        times[n] = 0;
        for (guint i = 0; i < server->n_stages; i++)
            times[n] += shares[i] += returns * from_above[i];
        for (guint i = 0; i < server->n_stages; i++)
            shares[i] /= times[n];
    }
}
