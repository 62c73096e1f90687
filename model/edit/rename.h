/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Carries a new name to everything in a document that depends on the old one. */
#pragma once

#include "model/document/document.h"

/* Gives a station, resource or parameter the id `id`, which must be free. */
void takt_rename(TaktDocument *document, TaktElement *element, const char *id);
