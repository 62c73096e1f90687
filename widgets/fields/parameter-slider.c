/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/fields/parameter-slider.h"

#include "model/base/number.h"
#include "model/edit/parameter-units.h"
#include "model/pamela/defaults.h"
#include "widgets/common/widget-utils.h"

#include <glib/gi18n.h>
#include <math.h>

#define DIGITS 12 /* hides the rounding error of low + k × step */

struct _TaktParameterSlider {
    GtkScale parent_instance;
    TaktDocument *document;
    TaktElement *parameter;
    char *shown;          /* the parameter's attributes and values that the range was chosen for */
    TaktQuantity written; /* its value, for the unit */
    gboolean moving;
};

G_DEFINE_FINAL_TYPE(TaktParameterSlider, takt_parameter_slider, GTK_TYPE_SCALE)

static double evaluate(TaktParameterSlider *self, const char *attribute, const TaktScope *values)
{
    return takt_parameter_bound(self->parameter, attribute, values);
}

/* Whether the parameter stands alone where 0 would be wrong. */
static gboolean must_be_positive(TaktParameterSlider *self)
{
    const char *name = takt_element_id(self->parameter);
    for (TaktElementType type = 0; type < TAKT_N_ELEMENT_TYPES; type++) {
        const TaktElementInfo *info = takt_schema_element(type);
        const GPtrArray *elements = takt_document_list(self->document, type);
        for (guint a = 0; a < info->n_attributes; a++) {
            TaktValueType kind = info->attributes[a].type;
            if (kind != TAKT_VALUE_COUNT && kind != TAKT_VALUE_POSITIVE)
                continue;
            for (guint i = 0; i < elements->len; i++)
                if (g_strcmp0(((TaktElement *)elements->pdata[i])->values[a], name) == 0)
                    return TRUE;
        }
    }
    return FALSE;
}

/* Where min, max or step is not given (NAN), the slider goes from 0 to about twice the value. */
static void choose_range(TaktParameterSlider *self, double value, double low, double high,
                         double step)
{
    gboolean whole = value == floor(value), free_low = isnan(low);
    double reach = takt_round_step(MAX(2 * fabs(value), whole ? 10 : 0));
    if (free_low)
        low = value < 0 ? -reach : 0;
    if (!(high > low))
        high = MAX(reach, low + (low > 0 ? reach : 0));
    low = MIN(low, value);
    high = MAX(high, value);
    if (!(step > 0)) {
        step = takt_round_step((high - low) / 100);
        if (whole && high - low > 2 && low == floor(low))
            step = MAX(step, 1);
    }
    if (free_low && low == 0 && value >= step && must_be_positive(self))
        low = step;
    if (isfinite(high - low))
        gtk_adjustment_configure(gtk_range_get_adjustment(GTK_RANGE(self)), value, low, high, step,
                                 MAX(step, step * round((high - low) / step / 10)), 0);
}

void takt_parameter_slider_refresh(TaktParameterSlider *self, const TaktScope *values)
{
    g_return_if_fail(TAKT_IS_PARAMETER_SLIDER(self));

    double value = evaluate(self, "value", values), low = evaluate(self, "min", values);
    double high = evaluate(self, "max", values), step = evaluate(self, "step", values);
    const char *text = takt_element_get(self->parameter, "value");
    gboolean plain = text && takt_quantity_parse(text, values, &self->written);
    gtk_widget_set_sensitive(GTK_WIDGET(self), plain);
    takt_widget_update_tooltip(self, plain ? NULL : _("The value comes from an expression"));

    /* The range stays put under the slider's own moves. */
    g_autofree char *state = g_strdup_printf("%a %a %a %a", value, low, high, step);
    if (!self->moving && !isnan(value) && g_strcmp0(state, self->shown) != 0)
        choose_range(self, value, low, high, step);
    g_free(self->shown);
    self->shown = g_steal_pointer(&state);
}

static gboolean takt_parameter_slider_change_value(GtkRange *range, GtkScrollType scroll,
                                                   double wanted)
{
    TaktParameterSlider *self = TAKT_PARAMETER_SLIDER(range);
    GtkAdjustment *adjustment = gtk_range_get_adjustment(range);
    double low = gtk_adjustment_get_lower(adjustment);
    double step = gtk_adjustment_get_step_increment(adjustment);
    double value = low + step * round((wanted - low) / step);
    value = fabs(value) < step * 1e-9 ? 0 : value;
    value = CLAMP(value, low, gtk_adjustment_get_upper(adjustment));
    if (!isfinite(value) || value == gtk_range_get_value(range))
        return TRUE;

    gtk_range_set_value(range, value);
    g_autofree char *label = g_strdup_printf(_("Change “%s”"), takt_element_id(self->parameter));
    self->moving = TRUE;
    takt_document_begin(self->document, label);
    g_autofree char *text =
        takt_quantity_text(takt_number_rounded(value, DIGITS).text, self->written);
    if (self->parameter->attached)
        takt_document_set(self->document, self->parameter, "value", text);
    else
        takt_program_set_default(self->document, takt_element_id(self->parameter), text);
    takt_document_commit_merged(self->document, label);
    self->moving = FALSE;
    return TRUE;
}

/* Each press of a button or key starts a new undo step; a held key repeats within one. */
static gboolean on_event(TaktParameterSlider *self, GdkEvent *event)
{
    GdkEventType type = gdk_event_get_event_type(event);
    if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN || type == GDK_BUTTON_RELEASE ||
        type == GDK_TOUCH_END || type == GDK_KEY_RELEASE)
        takt_document_seal(self->document);
    return GDK_EVENT_PROPAGATE;
}

static void takt_parameter_slider_finalize(GObject *object)
{
    TaktParameterSlider *self = TAKT_PARAMETER_SLIDER(object);
    g_object_unref(self->document);
    takt_element_unref(self->parameter);
    g_free(self->shown);
    G_OBJECT_CLASS(takt_parameter_slider_parent_class)->finalize(object);
}

static void takt_parameter_slider_class_init(TaktParameterSliderClass *class)
{
    G_OBJECT_CLASS(class)->finalize = takt_parameter_slider_finalize;
    GTK_RANGE_CLASS(class)->change_value = takt_parameter_slider_change_value;
}

static void takt_parameter_slider_init(TaktParameterSlider *self)
{
    GtkEventController *events = gtk_event_controller_legacy_new();
    gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(events, "event", G_CALLBACK(on_event), self);
    gtk_widget_add_controller(GTK_WIDGET(self), events);
}

GtkWidget *takt_parameter_slider_new(TaktDocument *document, TaktElement *parameter)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);
    g_return_val_if_fail(parameter != NULL, NULL);

    TaktParameterSlider *self = g_object_new(TAKT_TYPE_PARAMETER_SLIDER, "hexpand", TRUE, NULL);
    self->document = g_object_ref(document);
    self->parameter = takt_element_ref(parameter);
    return GTK_WIDGET(self);
}
