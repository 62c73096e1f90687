/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/error-label.h"

#include "widgets/common/messages.h"
#include "widgets/common/widget-utils.h"

struct _TaktErrorLabel {
    AdwBin parent_instance;
    GtkLabel *label;
};

G_DEFINE_FINAL_TYPE(TaktErrorLabel, takt_error_label, ADW_TYPE_BIN)

static void takt_error_label_class_init(TaktErrorLabelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "error-label.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktErrorLabel, label);
}

static void takt_error_label_init(TaktErrorLabel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

TaktErrorLabel *takt_error_label_new(void)
{
    return g_object_new(TAKT_TYPE_ERROR_LABEL, NULL);
}

void takt_error_label_set_message(TaktErrorLabel *self, const char *message)
{
    g_return_if_fail(TAKT_IS_ERROR_LABEL(self));

    g_autofree char *text = takt_capitalize(message ? message : "");
    gtk_label_set_text(self->label, text);
    gtk_widget_set_visible(GTK_WIDGET(self), message != NULL);
}
