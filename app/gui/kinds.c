/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/kinds.h"

#include <glib/gi18n.h>

const TaktKindInfo takt_kinds[] = {
    {TAKT_KIND_PIPELINE, N_("_New Pipeline"), N_("Example Pipelines")},
    {TAKT_KIND_PROGRAM, N_("New PAMELA _Program"), N_("Example PAMELA Programs")},
    {TAKT_KIND_NETWORK, N_("New Switching Ne_twork"), N_("Example Switching Networks")},
    {TAKT_KIND_SHARED_LOGIC, N_("New Shared _Logic"), N_("Examples of Shared Logic")},
    {0},
};

const char *takt_kind_name(TaktKind kind)
{
    return takt_schema_element((TaktElementType)kind)->tag;
}
