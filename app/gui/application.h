/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The program: its command line, and the actions that belong to no one window. */
#pragma once

#include <adwaita.h>

#define TAKT_RESOURCES "/app/takt/Takt"

#define TAKT_TYPE_APPLICATION (takt_application_get_type())
G_DECLARE_FINAL_TYPE(TaktApplication, takt_application, TAKT, APPLICATION, AdwApplication)

TaktApplication *takt_application_new(void);
