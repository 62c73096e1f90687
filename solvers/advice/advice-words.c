/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/advice.h"

#include "solvers/advice/trial.h"

#include <glib/gi18n.h>
#include <math.h>

char *takt_advice_say_gain(const TaktAdvice *advice, const TaktGain *gain)
{
    g_return_val_if_fail(advice != NULL, NULL);
    g_return_val_if_fail(gain != NULL, NULL);

    g_autofree char *share = takt_percent_text(gain->gain);
    if (gain->gain < TAKT_ADVICE_MIN_GAIN)
        return g_strdup(_("no gain to speak of"));
    /* Translators: these follow "gives", and also stand alone. */
    return advice->arrivals ? g_strdup_printf(_("%s less latency"), share)
                            : g_strdup_printf(_("%s more throughput"), share);
}

static char *say_station(const TaktAdvice *advice)
{
    const char *name = takt_advice_station(advice, &advice->bottleneck)->label;
    g_autofree char *faster = takt_percent_text(TAKT_ADVICE_FASTER);
    g_autofree char *gain = takt_advice_say_gain(advice, &advice->bottleneck);
    g_autofree char *share =
        takt_percent_text(isnan(advice->critical) ? advice->busy : advice->critical);
    if (advice->arrivals)
        return g_strdup_printf(_("The pipeline keeps up with “%s”. “%s” delays the items most, and "
                                 "is busy %s of the time; making it %s faster gives %s."),
                               advice->arrivals->label, name, share, faster, gain);
    if (isnan(advice->critical))
        return g_strdup_printf(_("“%s” holds the pipeline back most, and is busy %s of the time; "
                                 "making it %s faster gives %s."),
                               name, share, faster, gain);
    return g_strdup_printf(
        _("“%s” is on the critical path %s of the time; making it %s faster gives %s."), name,
        share, faster, gain);
}

char *takt_advice_say_bottleneck(const TaktAdvice *advice)
{
    g_return_val_if_fail(advice != NULL, NULL);

    g_autofree char *station = say_station(advice);
    if (!takt_advice_favours_token(advice))
        return g_steal_pointer(&station);
    const TaktPipeline *pipeline = takt_model_pipeline(advice->model);
    const TaktCredit *credit = &pipeline->credits[advice->token.index];
    g_autofree char *gain = takt_advice_say_gain(advice, &advice->token);
    g_autofree char *token = g_strdup_printf(
        _("One more token on the credit from “%s” to “%s” gives %s."),
        pipeline->stations[credit->from].label, pipeline->stations[credit->to].label, gain);
    return g_strjoin(" ", station, token, NULL);
}

char *takt_advice_say_worker(const TaktAdvice *advice)
{
    g_return_val_if_fail(advice != NULL, NULL);

    const TaktGain *best = &g_array_index(advice->workers, TaktGain, 0);
    g_autofree char *gain = takt_advice_say_gain(advice, best);
    if (best->gain < TAKT_ADVICE_MIN_GAIN)
        return g_strdup(_("One more worker would not help at any single station."));
    return g_strdup_printf(_("One more worker helps most at “%s”, where it gives %s."),
                           takt_advice_station(advice, best)->label, gain);
}

char *takt_advice_say_lockstep(const TaktAdvice *advice)
{
    g_return_val_if_fail(advice != NULL, NULL);

    if (advice->no_lockstep)
        return g_strdup_printf(_("There is no lock-step to compare with: %s."),
                               advice->no_lockstep);
    const char *unit = advice->model->time_unit;
    double gain = advice->lockstep.value / advice->own.value - 1;
    g_autofree char *clocked = takt_value_text(advice->lockstep, TAKT_UNIT_TIME, unit);
    g_autofree char *own = takt_value_text(advice->own, TAKT_UNIT_TIME, unit);
    g_autofree char *share = takt_percent_text(fabs(gain));
    if (!(fabs(gain) >= TAKT_ADVICE_MIN_GAIN))
        return g_strdup_printf(_("In lock-step an item would finish every %s, as it does now: "
                                 "asynchrony buys nothing here."),
                               clocked);
    return g_strdup_printf(gain > 0 ? _("In lock-step an item would finish every %s instead of "
                                        "every %s: asynchrony buys %s more throughput.")
                                    : _("In lock-step an item would finish every %s instead of "
                                        "every %s: short or costly buffers lose %s of that "
                                        "throughput."),
                           clocked, own, share);
}
