/* SPDX-License-Identifier: GPL-3.0-or-later */
/* JMT hands a distribution's parameters to a constructor by position, so their names do not count.
 */
#include "model/import/jsimg-time.h"

#include "model/base/number.h"
#include "model/table/query.h"

#include <math.h>

#define DIGITS 12

const char *takt_jsimg_class(const xmlNode *node)
{
    const char *path = takt_xml_attribute(node, "classPath"),
               *dot = path ? strrchr(path, '.') : NULL;
    return dot ? dot + 1 : path ? path : "";
}

const char *takt_jsimg_value(const xmlNode *parameter)
{
    return takt_xml_text(takt_xml_child(parameter, "value"));
}

const xmlNode *takt_jsimg_next(const xmlNode *parameter)
{
    return parameter ? takt_xml_seek(parameter->next, "subParameter") : NULL;
}

gboolean takt_jsimg_is(const xmlNode *parameter, const char *name)
{
    const char *own = takt_xml_attribute(parameter, "name");
    if (g_strcmp0(own, "ServerStrategy") == 0)
        own = "ServiceStrategy";
    /* Several parameters are of the class ServiceStrategy. */
    gboolean by_class = !own || !g_str_equal(name, "ServiceStrategy");
    return g_strcmp0(own, name) == 0 ||
           (by_class && g_str_equal(takt_jsimg_class(parameter), name));
}

const xmlNode *takt_jsimg_parameter(const xmlNode *section, const char *name)
{
    EACH_CHILD (parameter, section, "parameter")
        if (takt_jsimg_is(parameter, name))
            return parameter;
    return NULL;
}

gboolean takt_jsimg_number(const xmlNode *parameter, double absent, double *number, GError **error)
{
    const char *text = takt_jsimg_value(parameter);
    *number = absent;
    return !text || takt_number_parse(text, number) ||
           takt_fail(error, TAKT_ERROR_SYNTAX, _("“%s” is not a number"), text);
}

typedef struct {
    const char *family; /* NULL for a constant */
    guint n_args;
    double args[3];
} Time;

static Time with_cv(const char *family, double mean, double squared_cv)
{
    return (Time){.family = family, .n_args = 2, .args = {mean, mean * sqrt(squared_cv)}};
}

/* No arguments if Takt lacks the distribution. */
static Time translate(const char *class, const double *p)
{
    if (g_str_equal(class, "DeterministicDistr"))
        return (Time){.family = NULL, .n_args = 1, .args = {p[0]}};
    if (g_str_equal(class, "Exponential")) /* rate */
        return (Time){.family = "exponential", .n_args = 1, .args = {1 / p[0]}};
    if (g_str_equal(class, "Uniform"))
        return (Time){.family = "uniform", .n_args = 2, .args = {p[0], p[1]}};
    if (g_str_equal(class, "Normal"))
        return (Time){.family = "normal", .n_args = 2, .args = {p[0], p[1]}};
    if (g_str_equal(class, "Erlang")) /* rate, phases */
        return with_cv("gamma", p[1] / p[0], 1 / p[1]);
    if (g_str_equal(class, "GammaDistr")) /* shape, scale */
        return with_cv("gamma", p[0] * p[1], 1 / p[0]);
    if (g_str_equal(class, "Lognormal")) /* μ, σ */
        return with_cv("lognormal", exp(p[0] + p[1] * p[1] / 2), expm1(p[1] * p[1]));
    if (g_str_equal(class, "Weibull")) { /* scale, shape */
        double first = tgamma(1 + 1 / p[1]);
        return with_cv("weibull", p[0] * first, tgamma(1 + 2 / p[1]) / (first * first) - 1);
    }
    /* These two have a chance, and the means of two exponential phases. */
    if (g_str_equal(class, "HyperExp")) /* chance of the first rate, two rates */
        return (Time){.family = "either", .n_args = 3, .args = {p[0], 1 / p[1], 1 / p[2]}};
    if (g_str_equal(class, "CoxianDistr")) /* two rates, chance to end after the first */
        return (Time){.family = "then", .n_args = 3, .args = {p[2], 1 / p[0], 1 / p[1]}};
    return (Time){NULL};
}

static double mean_of(const Time *time)
{
    const double *args = time->args;
    if (time->n_args == 3)
        return (g_str_equal(time->family, "either") ? args[0] : 1) * args[1] +
               (1 - args[0]) * args[2];
    return g_strcmp0(time->family, "uniform") == 0 ? (args[0] + args[1]) / 2 : args[0];
}

static char *spell_phases(const Time *time)
{
    TaktNumberText chance = takt_number_rounded(time->args[0], DIGITS);
    TaktNumberText rest = takt_number_rounded(1 - time->args[0], DIGITS);
    TaktNumberText first = takt_number_rounded(time->args[1], DIGITS);
    TaktNumberText second = takt_number_rounded(time->args[2], DIGITS);
    if (g_str_equal(time->family, "either"))
        return g_strdup_printf("mix(%s, exponential(%s), %s, exponential(%s))", chance.text,
                               first.text, rest.text, second.text);
    return g_strdup_printf("exponential(%s) + mix(%s, 0, %s, exponential(%s))", first.text,
                           chance.text, rest.text, second.text);
}

static char *spell(const Time *time)
{
    if (time->n_args == 3)
        return spell_phases(time);
    TaktNumberText first = takt_number_rounded(time->args[0], DIGITS);
    if (!time->family)
        return g_strdup(first.text);
    if (time->n_args == 1)
        return g_strdup_printf("%s(%s)", time->family, first.text);
    return g_strdup_printf("%s(%s, %s)", time->family, first.text,
                           takt_number_rounded(time->args[1], DIGITS).text);
}

static char *read_distribution(TaktBuilder *builder, const xmlNode *distribution, const char *name,
                               double *mean, GError **error)
{
    const char *class = takt_jsimg_class(distribution);
    const xmlNode *parameters = takt_jsimg_next(distribution);
    const char *file = takt_jsimg_value(takt_xml_child(parameters, "subParameter"));
    if (g_str_equal(class, "Replayer") && file)
        return takt_query_call("trace", file, NULL, NULL);

    double values[3] = {NAN, NAN, NAN};
    guint count = 0;
    EACH_CHILD (parameter, parameters, "subParameter")
        if (count++ < G_N_ELEMENTS(values) && takt_jsimg_value(parameter))
            takt_number_parse(takt_jsimg_value(parameter), &values[count - 1]);
    Time time = translate(class, values);
    if (time.n_args == 0) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
                    _("“%s” has a time of the distribution %s, which Takt lacks"), name, class);
        return NULL;
    }
    if (!isfinite(time.args[0] + time.args[1] + time.args[2]) || time.args[0] < 0 ||
        time.args[1] < 0 || time.args[2] < 0 || (time.n_args == 3 && time.args[0] > 1)) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                    _("the parameters of the distribution %s at “%s” are missing or out of range"),
                    class, name);
        return NULL;
    }
    if (g_str_equal(class, "Normal") && time.args[0] < 4 * time.args[1])
        takt_builder_note(builder,
                          _("JMT draws a negative normal time again, and Takt makes it 0, so “%s” "
                            "is faster here."),
                          name);
    *mean = mean_of(&time);
    return spell(&time);
}

char *takt_jsimg_read_time(TaktBuilder *builder, const xmlNode *strategy, const char *name,
                           double *mean, GError **error)
{
    const char *class = takt_jsimg_class(strategy);
    const xmlNode *distribution = takt_xml_child(strategy, "subParameter");
    gboolean is_zero = g_str_equal(class, "ZeroServiceTimeStrategy");
    *mean = is_zero ? 0 : NAN;
    if (is_zero)
        return g_strdup("0");
    if (g_str_equal(class, "ServiceTimeStrategy") && distribution)
        return read_distribution(builder, distribution, name, mean, error);
    if (g_str_equal(class, "LoadDependentStrategy"))
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
                    _("the time of “%s” depends on its load, which Takt cannot represent"), name);
    else
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
                    _("“%s” has no distribution of times for the class"), name);
    return NULL;
}
