/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/application.h"
#include "app/language.h"
#include "solvers/init.h"

int main(int argc, char **argv)
{
    takt_language_init();
    takt_solvers_init();
    g_autoptr(TaktApplication) application = takt_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
