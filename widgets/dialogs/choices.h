/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fields that pick one of an attribute's choices, or an element that it may refer to. */
#pragma once

#include "model/document/document.h"
#include "widgets/fields/field.h"

/* A list or a text field, as suits the attribute. */
TaktField *takt_field_new_for(const TaktAttribute *attribute);

/* The choices show from the field's next load on. A text field is left alone. */
void takt_choices_offer(TaktField *field, TaktDocument *document, const TaktAttribute *attribute);

/* What the field's chosen reference is called after one change to the document; NULL if it is
 * gone. Call it before the field gets its new choices. */
char *takt_choices_follow(TaktField *field, TaktDocument *document, const TaktAttribute *attribute);
