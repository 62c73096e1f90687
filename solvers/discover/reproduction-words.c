/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The comparison with a log in words: where the model parts from it, and most likely why. */
#include "solvers/discover/reproduction.h"

#include "model/log/log.h"

#include <glib/gi18n.h>
#include <math.h>

/* A difference within so many standard deviations of single runs may be chance. But a model
 * that is wrong enough scatters widely too, so one beyond the limit never counts as that. */
#define CHANCE 2.5
#define CHANCE_LIMIT 0.5
#define LISTED_DOUBTS 2

static const TaktReproducedFigure *figure_at(const TaktReproduction *reproduction, guint index)
{
    return &g_array_index(reproduction->figures, TaktReproducedFigure, index);
}

static double difference_of(const TaktReproducedFigure *figure)
{
    return (figure->predicted.value - figure->observed) / (figure->station ? 1 : figure->observed);
}

static void warn_of_time(GString *text, const TaktReproducedFigure *figure)
{
    g_autofree char *percent = takt_difference_text(difference_of(figure));
    g_string_append_printf(g_string_append_c(text, ' '),
                           g_str_equal(figure->name, "latency") ? _("Its latency is off by %s.")
                           : g_str_equal(figure->name, "makespan")
                               ? _("Its total time is off by %s.")
                               : _("Its cycle time is off by %s."),
                           percent);
}

static void warn_of_causes(TaktReproduction *reproduction, const TaktImport *import, guint items,
                           gboolean may_be_chance)
{
    GPtrArray *warnings = reproduction->warnings;
    if (takt_import_was_edited(import)) {
        g_ptr_array_add(warnings,
                        g_strdup(_("Likely cause: it has been edited since the import.")));
        return;
    }
    if (may_be_chance)
        g_ptr_array_add(warnings,
                        g_strdup_printf(_("Likely cause: runs of only %u items differ this much by "
                                          "chance. A longer log would tell."),
                                        items));
    for (guint i = 0; i < MIN(import->doubts->len, LISTED_DOUBTS); i++)
        g_ptr_array_add(warnings, g_strdup_printf(warnings->len > 1 ? _("Possible cause: %s")
                                                                    : _("Likely cause: %s"),
                                                  (const char *)import->doubts->pdata[i]));
    if (warnings->len == 1)
        g_ptr_array_add(warnings,
                        g_strdup(_("Likely cause: a rule that the log does not show, such as "
                                   "priorities, shared staff or a limit on the items inside.")));
}

void takt_reproduction_warn(TaktReproduction *reproduction, const TaktImport *import, guint items)
{
    g_return_if_fail(reproduction != NULL && import != NULL);

    g_autoptr(GString) text = g_string_new(_("The model does not reproduce the log."));
    g_autoptr(GPtrArray) stations = g_ptr_array_new();
    gboolean parts = FALSE, may_be_chance = TRUE;
    for (guint i = 0; i < reproduction->figures->len; i++) {
        const TaktReproducedFigure *figure = figure_at(reproduction, i);
        if (!figure->parts)
            continue;
        parts = TRUE;
        may_be_chance &=
            fabs(figure->predicted.value - figure->observed) <= CHANCE * figure->scatter &&
            fabs(difference_of(figure)) <= CHANCE_LIMIT;
        if (!figure->station)
            warn_of_time(text, figure);
        else if (!g_ptr_array_find_with_equal_func(stations, figure->station, g_str_equal, NULL))
            g_ptr_array_add(stations, figure->station);
    }
    if (!parts)
        return;
    g_autofree char *list = takt_log_list(stations);
    if (stations->len > 0)
        g_string_append_printf(g_string_append_c(text, ' '),
                               _("Shares are more than 5 points off at %s."), list);
    g_ptr_array_add(reproduction->warnings, g_strdup(text->str));
    warn_of_causes(reproduction, import, items, may_be_chance);
}

static void clear_row(gpointer data)
{
    for (guint i = 0; i < TAKT_REPRODUCTION_COLUMNS; i++)
        g_free(((TaktReproductionRow *)data)->cells[i]);
}

static char *time_text(double time, const char *unit)
{
    if (isnan(time))
        return g_strdup("–");
    int decimals = time > 0 ? CLAMP(3 - (int)floor(log10(time)), 0, 15) : 0;
    return g_strdup_printf("%.*f%s%s", decimals, time, unit ? " " : "", unit ? unit : "");
}

static TaktReproductionRow time_row(const TaktReproducedFigure *figure, const char *unit)
{
    return (TaktReproductionRow){
        {g_strdup(g_str_equal(figure->name, "latency")    ? _("Mean latency")
                  : g_str_equal(figure->name, "makespan") ? _("Total time")
                                                          : _("Cycle time")),
         time_text(figure->observed, unit), time_text(figure->predicted.value, unit),
         takt_difference_text(difference_of(figure))},
        figure->parts,
    };
}

static char *shares_text(const TaktReproducedFigure *figures, guint count, gboolean predicted)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < count; i++) {
        double share = predicted ? figures[i].predicted.value : figures[i].observed;
        if (isnan(share))
            return g_string_free(g_string_assign(text, "–"), FALSE);
        g_string_append_printf(text, "%s%.0f", i ? " / " : "", 100 * share);
    }
    return g_string_free(g_string_append_c(text, '%'), FALSE);
}

static TaktReproductionRow station_row(const TaktReproducedFigure *figures, guint count)
{
    TaktReproductionRow row = {
        {g_strdup(figures->station), shares_text(figures, count, FALSE),
         shares_text(figures, count, TRUE)},
    };
    double widest = NAN;
    for (guint i = 0; i < count; i++) {
        row.parts |= figures[i].parts;
        widest = fmax(widest, fabs(difference_of(&figures[i])));
    }
    row.cells[TAKT_REPRODUCTION_DIFFERENCE] =
        isnan(widest) ? g_strdup("") : g_strdup_printf(_("%.1f points"), 100 * widest);
    return row;
}

static void add_headings(GArray *rows, const char *first, const char *const *others)
{
    TaktReproductionRow row = {{g_strdup(first)}, .is_heading = TRUE};
    for (guint i = 1; i < TAKT_REPRODUCTION_COLUMNS; i++)
        row.cells[i] = g_strdup(others ? others[i - 1] : "");
    g_array_append_val(rows, row);
}

GArray *takt_reproduction_rows(const TaktReproduction *reproduction)
{
    g_return_val_if_fail(reproduction != NULL, NULL);

    GArray *rows = g_array_new(FALSE, FALSE, sizeof(TaktReproductionRow));
    g_array_set_clear_func(rows, clear_row);
    add_headings(rows, "", (const char *[]){_("Observed"), _("Predicted"), _("Difference")});
    for (guint first = 0, end = 1; first < reproduction->figures->len; first = end++) {
        const TaktReproducedFigure *figure = figure_at(reproduction, first);
        while (figure->station && end < reproduction->figures->len &&
               g_strcmp0(figure_at(reproduction, end)->station, figure->station) == 0)
            end++;
        if (figure->station && !figure[-1].station)
            add_headings(rows, _("Busy / blocked / starved"), NULL);
        TaktReproductionRow row = figure->station ? station_row(figure, end - first)
                                                  : time_row(figure, reproduction->time_unit);
        g_array_append_val(rows, row);
    }
    return rows;
}

const char *takt_reproduction_success_text(void)
{
    /* xgettext:no-c-format */
    return _("The model reproduces the log to within 5%.");
}

char *takt_reproduction_failure_text(const GError *failure)
{
    g_return_val_if_fail(failure != NULL, NULL);

    return g_strdup_printf(_("The model could not be checked against the log: %s"),
                           failure->message);
}
