/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Choosing a file of measured times for a document. */
#pragma once

#include "model/document/document.h"
#include "widgets/common/file-chooser.h"

void takt_measured_file_choose(GtkWidget *parent, TaktDocument *document,
                               void (*chosen)(const char *path, gpointer data), gpointer data);

/* How the document names the file at `path`: from its own folder, where that is of use. */
char *takt_measured_file_name(TaktDocument *document, const char *path);
