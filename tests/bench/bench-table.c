/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The main thread's time to open the table and to follow an edit, with 250 and 2,000 stations. A
 * column view makes widgets for about 200 rows, so the two should cost much the same. */
#include "tests/support/gui/editing-fixture.h"
#include "tests/support/measure.h"
#include "widgets/table/table-view.h"

#include <math.h>

#define ROUNDS 5
#define WORST_RATIO 3.0

typedef struct {
    double open; /* milliseconds */
    double edit;
    double hidden_edit;
} Costs;

static double time_edits(Editing *editing)
{
    double best = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        double start = takt_test_thread_seconds();
        takt_document_set(editing->document, editing_element(editing, TAKT_ELEMENT_STATION, 1),
                          "send", round % 2 ? "1" : "2");
        takt_driver_settle();
        best = MIN(best, 1e3 * (takt_test_thread_seconds() - start));
    }
    return best;
}

static Costs measure(int stations)
{
    g_autoptr(GString) xml = g_string_new("<takt version='1'><pipeline items='10'>");
    for (int i = 0; i < stations; i++)
        g_string_append_printf(xml, "<station id='s%d' time='%d'/>", i, i + 1);
    for (int i = 1; i < stations; i++)
        g_string_append_printf(xml, "<link from='s%d' to='s%d'/>", i - 1, i);
    g_string_append(xml, "</pipeline></takt>");
    g_autoptr(Editing) editing = editing_new(xml->str, NULL, 950, 650);
    takt_wait_until(takt_workspace_get_state(editing->workspace) != TAKT_STATE_SOLVING);

    double start = takt_test_thread_seconds();
    editing->view = takt_table_view_new(editing->workspace);
    gtk_window_set_child(editing->window, editing->view);
    takt_driver_settle();
    Costs costs = {1e3 * (takt_test_thread_seconds() - start)};
    costs.edit = time_edits(editing);
    gtk_widget_set_visible(editing->view, FALSE);
    costs.hidden_edit = time_edits(editing);
    g_print("%4d stations: open %.0f ms, edit %.1f ms, edit while hidden %.1f ms\n", stations,
            costs.open, costs.edit, costs.hidden_edit);
    return costs;
}

int main(int argc, char **argv)
{
    takt_driver_init(&argc, &argv);
    Costs few = measure(250), many = measure(2000);
    return many.open < WORST_RATIO * few.open && many.edit < WORST_RATIO * few.edit ? 0 : 1;
}
