/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Offers back the work that an earlier run left unsaved. */
#pragma once

#include "app/gui/window.h"

/* Does nothing if there is none. */
void takt_recovery_offer(TaktWindow *window);
