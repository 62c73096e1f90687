/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How results, settings and errors refer to an element. */
#pragma once

#include "model/document/element.h"

/* The id of a station or resource, or "from->to" for a link or credit. */
char *takt_element_part_id(const TaktElement *element);
