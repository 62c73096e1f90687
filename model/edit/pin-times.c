/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/edit/pin-times.h"

#include "model/base/number.h"
#include "model/document/attribute-check.h"
#include "model/document/rows.h"
#include "model/evaluated/model.h"
#include "model/expr/parser.h"
#include "model/expr/units.h"
#include "model/storage/storage.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    TaktDocument *document;
    const TaktScope *scope;
    const char *unit;     /* of the bare numbers */
    const char *new_unit; /* the document's, afterwards */
    double by_hand; /* the factor with which the time at hand converts its table's unit, or 0 */
} Pinning;

static TaktExpr *pin(const Pinning *self, TaktExpr *expr, double power);

static double power_of(const Pinning *self, const TaktExpr *expr)
{
    double power;
    return takt_expr_power(expr, self->scope, &power, NULL) ? power : NAN;
}

/* These two take their expressions over. */
static TaktExpr *join(TaktExprKind kind, TaktExpr *left, TaktExpr *right)
{
    return takt_expr_new(kind, 0, NULL, (TaktExpr *[]){left, right}, 2);
}

static TaktExpr *with_unit(const Pinning *self, TaktExpr *amount, double power)
{
    if (power == 0 || (amount->kind == TAKT_EXPR_NUMBER && amount->number == 0))
        return amount;
    if (power == TAKT_DIMENSION_TIME)
        return takt_expr_new(TAKT_EXPR_UNIT, 0, self->unit, &amount, 1);
    TaktExpr *one = with_unit(self, takt_expr_new_number(1, 0), TAKT_DIMENSION_TIME);
    if (power == TAKT_DIMENSION_RATE)
        return join(TAKT_EXPR_PER, amount, one);
    return join(TAKT_EXPR_MULTIPLY, amount,
                join(TAKT_EXPR_POWER, one, takt_expr_new_number(power, 0)));
}

static gboolean mean_in(const Pinning *self, const TaktExpr *call, const char *unit, double *mean)
{
    TaktTraceContext traces = takt_document_get_traces(self->document);
    g_auto(TaktDistribution) time = {0};
    traces.time_unit = unit;
    if (!takt_distribution_evaluate(call, self->scope, &traces, &time, NULL))
        return FALSE;
    *mean = takt_distribution_mean(&time);
    return TRUE;
}

/* A table that states its unit gives other numbers in another one. */
static TaktExpr *pin_measured(const Pinning *self, TaktExpr *call)
{
    /* That factor fits only the old unit, so the table's own takes over. */
    if (self->by_hand != 0)
        return join(TAKT_EXPR_MULTIPLY, takt_expr_ref(call),
                    takt_expr_new_number(1 / self->by_hand, 0));
    double before, after;
    if (!mean_in(self, call, self->unit, &before) || !mean_in(self, call, self->new_unit, &after) ||
        before != after)
        return takt_expr_ref(call);
    g_autoptr(GPtrArray) args = g_ptr_array_new();
    for (guint i = 0; i < call->n_args; i++)
        g_ptr_array_add(args, takt_expr_ref(call->args[i]));
    if (args->len == 1)
        g_ptr_array_add(args, takt_expr_new(TAKT_EXPR_STRING, 0, "", NULL, 0));
    g_autofree char *clause = g_strconcat("unit ", self->unit, NULL);
    g_ptr_array_add(args, takt_expr_new(TAKT_EXPR_STRING, 0, clause, NULL, 0));
    return takt_expr_new(TAKT_EXPR_CALL, 0, call->text, (TaktExpr **)args->pdata, args->len);
}

static double argument_power(const Pinning *self, const TaktExpr *call, guint index, double power)
{
    switch (takt_argument_role(call, index)) {
    case TAKT_ARGUMENT_PLAIN:
        return 0;
    case TAKT_ARGUMENT_SQUARE:
        return 2 * power;
    case TAKT_ARGUMENT_MEAN:
        return power_of(self, call->args[index]) == TAKT_DIMENSION_RATE ? -power : power;
    default:
        return power;
    }
}

/* In a product, the bare factor with a distribution takes what the other leaves of `power`. */
static double factor_power(const Pinning *self, const TaktExpr *expr, guint index, double power)
{
    double own = power_of(self, expr->args[index]), other = power_of(self, expr->args[!index]);
    if (!isnan(own))
        return own;
    if (takt_count_distributions(expr->args[index]) == 0)
        return 0;
    return isnan(other) ? power : power + (expr->kind == TAKT_EXPR_DIVIDE ? other : -other);
}

static double operand_power(const Pinning *self, const TaktExpr *expr, guint index, double power)
{
    switch (expr->kind) {
    case TAKT_EXPR_CALL:
        return argument_power(self, expr, index, power);
    case TAKT_EXPR_NEGATE:
    case TAKT_EXPR_ADD:
    case TAKT_EXPR_SUBTRACT:
    case TAKT_EXPR_MOD:
        return power;
    case TAKT_EXPR_MULTIPLY:
    case TAKT_EXPR_DIVIDE:
        return factor_power(self, expr, index, power);
    default: {
        gboolean compares = expr->kind == TAKT_EXPR_DIV ||
                            (expr->kind >= TAKT_EXPR_EQUAL && expr->kind <= TAKT_EXPR_AT_LEAST);
        double own = power_of(self, expr->args[index]);
        own = isnan(own) && compares ? power_of(self, expr->args[!index]) : own;
        return isnan(own) ? 0 : own;
    }
    }
}

/* `expr` as a value with that power of time, whatever the document's unit. */
static TaktExpr *pin(const Pinning *self, TaktExpr *expr, double power)
{
    if (takt_family_info(takt_family_of(expr))->args == TAKT_ARGS_FILE)
        return pin_measured(self, expr);
    gboolean is_cycle = expr->kind == TAKT_EXPR_CALL && g_str_equal(expr->text, "cycle");
    if (power != 0 && isnan(power_of(self, expr)) && !is_cycle &&
        takt_count_distributions(expr) == 0)
        return with_unit(self, pin(self, expr, 0), power);
    if (expr->n_args == 0)
        return takt_expr_ref(expr);
    g_autofree TaktExpr **args = g_new(TaktExpr *, expr->n_args);
    for (guint i = 0; i < expr->n_args; i++)
        args[i] = pin(self, expr->args[i], operand_power(self, expr, i, power));
    return takt_expr_new(expr->kind, 0, expr->text, args, expr->n_args);
}

static double factor_by_hand(const Pinning *self, const TaktExpr *expr)
{
    TaktTraceContext traces = takt_document_get_traces(self->document);
    g_auto(TaktDistribution) time = {0};
    traces.time_unit = self->unit;
    return takt_count_distributions(expr) == 1 &&
                   takt_distribution_evaluate(expr, self->scope, &traces, &time, NULL) && time.trace
               ? time.trace->undone_factor
               : 0;
}

/* NULL if `text` can stay as it is. */
static char *pin_text(const Pinning *self, const char *text, TaktDimension dimension)
{
    g_autoptr(TaktExpr) expr = takt_expr_parse(text, NULL);
    double power;
    if (!expr || !takt_expr_power(expr, self->scope, &power, NULL))
        return NULL;
    if (isnan(power))
        power = dimension == TAKT_DIMENSION_ANY ? 0 : dimension;
    Pinning own = *self;
    own.by_hand = factor_by_hand(self, expr);
    g_autoptr(TaktExpr) pinned = pin(&own, expr, power);
    g_autofree char *before = takt_expr_to_string(expr), *after = takt_expr_to_string(pinned);
    return g_str_equal(before, after) ? NULL : g_steal_pointer(&after);
}

/* Of the setting `name`, as in evaluated/overrides.h. */
static TaktDimension setting_dimension(const Pinning *self, const char *name)
{
    if (takt_document_find(self->document, TAKT_ELEMENT_PARAMETER, name)) {
        double power = takt_scope_power(self->scope, name);
        return fabs(power) == 1 ? (TaktDimension)power : TAKT_DIMENSION_NONE;
    }
    const char *last = strrchr(name, '.') ? strrchr(name, '.') + 1 : name;
    if (g_str_equal(last, "mean") || g_str_equal(last, "sd"))
        return TAKT_DIMENSION_TIME;
    for (TaktElementType type = TAKT_ELEMENT_PIPELINE; type < TAKT_N_ELEMENT_TYPES; type++) {
        const TaktAttribute *attribute = takt_schema_attribute(type, last);
        if (attribute && attribute->dimension != TAKT_DIMENSION_NONE)
            return attribute->dimension;
    }
    return TAKT_DIMENSION_NONE;
}

/* A study's NAME=VALUES. */
static char *pin_axis(const Pinning *self, const char *axis)
{
    const char *equals = strrchr(axis, '=');
    g_autofree char *name = equals ? g_strstrip(g_strndup(axis, equals - axis)) : NULL;
    TaktDimension dimension = name ? setting_dimension(self, name) : TAKT_DIMENSION_NONE;
    if (dimension == TAKT_DIMENSION_NONE)
        return NULL;
    GString *text = g_string_new(name);
    for (const char *mark = equals; *mark; mark += 1 + strcspn(mark + 1, ":,")) {
        g_autofree char *value = g_strndup(mark + 1, strcspn(mark + 1, ":,"));
        g_autofree char *pinned = pin_text(self, value, dimension);
        g_string_append_printf(text, "%c%s", *mark, pinned ? pinned : value);
    }
    return g_string_free(text, FALSE);
}

static char *pin_value(const Pinning *self, const TaktElement *element,
                       const TaktAttribute *attribute);

static char *pin_rows(const Pinning *self, const TaktElement *element)
{
    g_autoptr(GPtrArray) rows = takt_element_rows(element);
    for (guint i = 0; i < rows->len; i++) {
        TaktElement *row = rows->pdata[i];
        const TaktElementInfo *info = takt_schema_element(row->type);
        for (guint j = 0; j < info->n_attributes; j++) {
            g_autofree char *text = pin_value(self, row, &info->attributes[j]);
            if (text)
                takt_element_put(row, info->attributes[j].name, text);
        }
    }
    return takt_rows_to_text(rows);
}

/* An alternative's own design, which counts in the document's unit. */
static char *pin_design(const Pinning *self, const char *xml)
{
    g_autoptr(TaktDocument) design = takt_document_parse(xml, strlen(xml), NULL, NULL);
    if (!design)
        return NULL;
    TaktElement *root = takt_document_get_root(design);
    takt_document_set(design, root, "time-unit", takt_scope_time_unit(self->scope));
    takt_document_set_folder(design, takt_document_get_traces(self->document).folder);
    takt_change_time_unit(design, self->new_unit);
    takt_document_set(design, root, "time-unit", NULL);
    return takt_document_to_xml(design);
}

static char *pin_setting(const Pinning *self, const char *name, const char *value)
{
    TaktDimension dimension = setting_dimension(self, name);
    return dimension == TAKT_DIMENSION_NONE ? NULL : pin_text(self, value, dimension);
}

/* A default, such as a network's service time of 1, relies on the unit too. */
static char *pin_value(const Pinning *self, const TaktElement *element,
                       const TaktAttribute *attribute)
{
    const char *value = takt_element_get(element, attribute->name);
    if (!value ||
        (element->type == TAKT_ELEMENT_ALTERNATIVE && takt_element_peek(element, "document")))
        return NULL;
    if (attribute->type == TAKT_VALUE_DOCUMENT)
        return pin_design(self, value);
    if (attribute->type == TAKT_VALUE_SETTING)
        return pin_setting(self, takt_element_get(element, "name"), value);
    if (attribute->type == TAKT_VALUE_ROWS)
        return pin_rows(self, element);
    if (element->type == TAKT_ELEMENT_STUDY)
        return g_strv_contains((const char *[]){"x", "curves", NULL}, attribute->name)
                   ? pin_axis(self, value)
                   : NULL;
    return takt_value_is_expression(attribute) ? pin_text(self, value, attribute->dimension) : NULL;
}

gboolean takt_times_can_be_pinned(TaktDocument *document, const char *unit)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), FALSE);

    const TaktTimeUnit *from = takt_time_unit_find(takt_document_get_traces(document).time_unit);
    const TaktTimeUnit *to = takt_time_unit_find(unit);
    return from && to && from != to && takt_document_get_kind(document) != TAKT_KIND_PROGRAM;
}

static void pin_document(TaktDocument *document, const char *new_unit)
{
    g_autoptr(TaktScope) scope = takt_document_parameters(document);
    const Pinning self = {document, scope, takt_time_unit_find(takt_scope_time_unit(scope))->symbol,
                          new_unit};
    for (TaktElementType type = 0; type < TAKT_N_ELEMENT_TYPES; type++) {
        const TaktElementInfo *info = takt_schema_element(type);
        const GPtrArray *elements = takt_document_list(document, type);
        for (guint i = 0; i < elements->len; i++) {
            for (guint j = 0; j < info->n_attributes; j++) {
                g_autofree char *text = pin_value(&self, elements->pdata[i], &info->attributes[j]);
                if (text)
                    takt_document_set(document, elements->pdata[i], info->attributes[j].name, text);
            }
        }
    }
}

void takt_change_time_unit(TaktDocument *document, const char *unit)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(document));

    takt_document_begin(document, _("Change the Time Unit"));
    if (takt_times_can_be_pinned(document, unit))
        pin_document(document, unit);
    takt_document_set(document, takt_document_get_root(document), "time-unit", unit);
    takt_document_commit(document);
}

char *takt_pin_time(TaktDocument *document, const char *text, const char *unit)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document) && text != NULL && unit != NULL, NULL);

    g_autoptr(TaktScope) scope = takt_document_parameters(document);
    const Pinning self = {document, scope, unit, takt_scope_time_unit(scope)};
    char *pinned = pin_text(&self, text, TAKT_DIMENSION_TIME);
    return pinned ? pinned : g_strdup(text);
}
