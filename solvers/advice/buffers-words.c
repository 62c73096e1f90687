/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An optimiser's plans for people, spreadsheets and documents. */
#include "solvers/advice/buffers.h"

#include "model/base/csv-write.h"

#include <glib/gi18n.h>
#include <math.h>

gboolean takt_buffers_have_costs(const TaktBuffers *buffers)
{
    g_return_val_if_fail(buffers != NULL, FALSE);

    for (guint i = 0; i < buffers->choices.count; i++)
        if (buffers->choices.costs[i] != 1)
            return TRUE;
    return FALSE;
}

gboolean takt_buffers_is_present(const TaktBuffers *buffers, const TaktBufferPlan *plan)
{
    g_return_val_if_fail(buffers != NULL, FALSE);
    g_return_val_if_fail(plan != NULL, FALSE);

    return !memcmp(plan->places, buffers->present->places, buffers->choices.count * sizeof(guint));
}

void takt_buffers_apply(const TaktBuffers *buffers, const TaktBufferPlan *plan,
                        TaktDocument *document)
{
    g_return_if_fail(buffers != NULL);
    g_return_if_fail(plan != NULL);
    g_return_if_fail(TAKT_IS_DOCUMENT(document));

    const GPtrArray *links = takt_document_list(document, TAKT_ELEMENT_LINK);
    takt_document_begin(document, _("Apply Buffer Plan"));
    for (guint i = 0; i < buffers->choices.count; i++) {
        g_autofree char *places = g_strdup_printf("%u", plan->places[i]);
        takt_document_set(document, links->pdata[buffers->choices.links[i]], "buffer", places);
    }
    takt_document_commit(document);
}

static char *say_plan(const TaktBuffers *buffers, const TaktBufferPlan *plan)
{
    g_autofree char *time =
        takt_value_text(plan->cycle_time, TAKT_UNIT_TIME, buffers->model->time_unit);
    gulong total = plan->total;
    if (total == 0)
        return g_strdup_printf(_("Without places, the cycle time is %s."), time);
    if (takt_buffers_have_costs(buffers))
        return g_strdup_printf(ngettext("%lu place, at a cost of %g, gives a cycle time of %s.",
                                        "%lu places, at a cost of %g, give a cycle time of %s.",
                                        total),
                               total, plan->cost, time);
    return g_strdup_printf(ngettext("%lu place gives a cycle time of %s.",
                                    "%lu places give a cycle time of %s.", total),
                           total, time);
}

static gboolean are_alike(TaktValue a, TaktValue b)
{
    return !(fabs(a.value - b.value) > fmax(fmax(a.ci95, b.ci95), 1e-4 * a.value));
}

static gboolean is_flat(const TaktBuffers *buffers)
{
    for (guint i = 0; i < buffers->curve->len; i++)
        if (!are_alike(((const TaktBufferPlan *)buffers->curve->pdata[i])->cycle_time,
                       buffers->present->cycle_time))
            return FALSE;
    return buffers->curve->len > 1 || buffers->present->total > 0;
}

/* The chosen plan ran beside the present one, and the others by themselves. */
static TaktValue gain_of(const TaktBuffers *buffers, const TaktBufferPlan *plan)
{
    return plan == buffers->curve->pdata[buffers->chosen]
               ? buffers->gain
               : takt_gain_between(buffers->present->cycle_time, plan->cycle_time,
                                   TAKT_MEASURE_THROUGHPUT);
}

static char *say_change(const TaktBuffers *buffers, const TaktBufferPlan *plan)
{
    if (takt_buffers_is_present(buffers, plan))
        return g_strdup(_("That is how the buffers are now."));
    if (isinf(buffers->present->cycle_time.value))
        return g_strdup(_("With the buffers as they are now, the pipeline deadlocks."));
    TaktValue gain = gain_of(buffers, plan);
    if (!(fabs(gain.value) > fmax(gain.ci95, 1e-4)))
        return g_strdup(is_flat(buffers) ? _("Places make no measurable difference to it here.")
                                         : _("That is as fast as now, as far as can be told."));
    g_autofree char *share = takt_gain_text((TaktValue){fabs(gain.value), gain.ci95});
    return g_strdup_printf(gain.value > 0 ? _("That is %s more throughput than now.")
                                          : _("That is %s less throughput than now."),
                           share);
}

char *takt_buffers_say(const TaktBuffers *buffers, const TaktBufferPlan *plan)
{
    g_return_val_if_fail(buffers != NULL, NULL);
    g_return_val_if_fail(plan != NULL, NULL);

    g_autofree char *first = say_plan(buffers, plan);
    g_autofree char *second = say_change(buffers, plan);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s %s", first, second);
    if (takt_pipeline_features(takt_model_pipeline(buffers->model)) &
            (TAKT_FEATURE_DROP | TAKT_FEATURE_DROP_OLDEST) &&
        fabs(plan->loss - buffers->present->loss) >= TAKT_ADVICE_MIN_GAIN) {
        g_autofree char *then = takt_percent_text(plan->loss);
        g_autofree char *now = takt_percent_text(buffers->present->loss);
        g_string_append_printf(g_string_append_c(text, ' '),
                               _("It loses %s of the items instead of %s."), then, now);
    }
    if (plan->cycle_time.unsettled)
        g_string_append(g_string_append_c(text, ' '), _("These figures have not settled."));
    return g_string_free(text, FALSE);
}

char *takt_buffers_csv(const TaktBuffers *buffers)
{
    g_return_val_if_fail(buffers != NULL, NULL);

    const TaktChoices *choices = &buffers->choices;
    GString *csv = g_string_new("places,cost,cycle_time,cycle_time_ci95");
    for (guint i = 0; i < choices->count; i++) {
        g_autofree char *id =
            takt_pipeline_link_id(takt_model_pipeline(buffers->model), choices->links[i]);
        g_string_append_c(csv, ',');
        takt_csv_append_text(csv, id);
    }
    for (guint row = 0; row < buffers->curve->len; row++) {
        const TaktBufferPlan *plan = buffers->curve->pdata[row];
        const double figures[] = {plan->cost, plan->cycle_time.value, plan->cycle_time.ci95};
        g_string_append_printf(csv, "\n%" G_GUINT64_FORMAT, plan->total);
        for (guint i = 0; i < G_N_ELEMENTS(figures); i++)
            takt_csv_append_number(g_string_append_c(csv, ','), figures[i]);
        for (guint i = 0; i < choices->count; i++)
            g_string_append_printf(csv, ",%u", plan->places[i]);
    }
    return g_string_free(g_string_append_c(csv, '\n'), FALSE);
}
