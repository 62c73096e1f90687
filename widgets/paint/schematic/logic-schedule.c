/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One round of the schedule as a strip of clock cycles, to scale. */
#include "widgets/paint/schematic/logic.h"

#include "model/evaluated/shared-logic.h"

#include <glib/gi18n.h>
#include <math.h>

#define STRIP_HEIGHT 26.0
#define MAX_TURNS 4

/* Anything narrower is not marked off. */
#define NARROWEST 4.0

/* Room for the sign that more groups follow. */
#define MORE_WIDTH 36.0

/* One group's slots: cycle by cycle if those can be told apart, else round by round. */
static void paint_turn(const TaktPen *pen, const TaktSharedLogic *logic, guint group,
                       cairo_rectangle_t turn)
{
    TaktColor color = takt_logic_group_color(pen->theme, group);
    double round = turn.width / logic->period, cycle = round / logic->depth;
    takt_pen_box(pen, takt_pen_spot(pen, "period", turn), color);
    for (guint i = 1; round >= NARROWEST && i < logic->period; i++)
        takt_pen_line(pen, turn.x + i * round, turn.y, turn.x + i * round, turn.y + turn.height);
    for (guint i = 0; cycle >= NARROWEST && i < logic->period * logic->depth; i++) {
        cairo_rectangle_t cell = {turn.x + i * cycle, turn.y, cycle, turn.height};
        g_autofree char *stream =
            g_strdup_printf("%u", group * logic->depth + i % logic->depth + 1);
        takt_pen_line(pen, cell.x, cell.y + cell.height - 4, cell.x, cell.y + cell.height);
        if (cycle >= 3 + 7 * ceil(log10(MIN(logic->streams, MAX_TURNS * logic->depth) + 1)))
            takt_pen_write_centered(pen, cell, color, stream);
    }
    g_autofree char *name = g_strdup_printf(_("group %u"), group + 1);
    takt_pen_write_centered(pen, (cairo_rectangle_t){turn.x, turn.y + turn.height, turn.width, 20},
                            pen->theme->background, name);
}

static void paint_strip(const TaktPen *pen, const TaktSharedLogic *logic, cairo_rectangle_t strip)
{
    guint groups = logic->streams / logic->depth, drawn = MIN(groups, MAX_TURNS);
    double slots = (double)logic->period * logic->depth;
    double pitch = (strip.width - (drawn < groups ? MORE_WIDTH : 0)) / drawn;
    double working = pitch * slots / (slots + logic->switch_cycles);
    for (guint group = 0; group < drawn; group++) {
        cairo_rectangle_t turn = {strip.x + group * pitch, strip.y, working, strip.height};
        cairo_rectangle_t swap = {turn.x + working, strip.y, pitch - working, strip.height};
        paint_turn(pen, logic, group, turn);
        takt_pen_box(pen, takt_pen_spot(pen, "switch-cycles", swap), pen->theme->starved);
        takt_pen_write_centered(pen, swap, pen->theme->starved, _("switch"));
    }
    if (drawn < groups)
        takt_pen_write(pen, TAKT_PEN_PLAIN, strip.x + strip.width - MORE_WIDTH / 2,
                       strip.y + strip.height / 2, 0.5, "⋯");
}

void takt_logic_schedule_paint(const TaktPen *pen, cairo_rectangle_t area)
{
    g_return_if_fail(pen != NULL);

    const TaktSharedLogic *logic = takt_model_shared_logic(pen->schematic->model);
    double round = takt_shared_logic_round(logic);
    g_autofree char *length = takt_pen_quantity(pen, round * logic->clock, TAKT_UNIT_TIME);
    cairo_rectangle_t title =
        takt_pen_write(pen, TAKT_PEN_BOLD, area.x, area.y + 8, 0, "%s", _("Schedule"));
    takt_pen_spot(pen, "period",
                  takt_pen_write(pen, TAKT_PEN_PLAIN, title.x + title.width + 12, area.y + 8, 0,
                                 ngettext("each group runs %u round in its turn",
                                          "each group runs %u rounds in its turn", logic->period),
                                 logic->period));
    takt_pen_write(
        pen, TAKT_PEN_DIM, area.x + area.width, area.y + 8, 1,
        ngettext("repeats after %.0f cycle (%s)", "repeats after %.0f cycles (%s)", (gulong)round),
        round, length);
    paint_strip(pen, logic, (cairo_rectangle_t){area.x, area.y + 26, area.width, STRIP_HEIGHT});
}
