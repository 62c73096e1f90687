/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Language and number formats, for both programs. */
#pragma once

/* Call first in main(). Translations come from the build folder when running from there. */
void takt_language_init(void);
