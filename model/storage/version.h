/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which version of the file format a document needs. */
#pragma once

#include "model/document/document.h"

/* The oldest that has all its attributes and values, so that older releases open what they can. */
guint takt_document_format_version(TaktDocument *document);
