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

typedef struct {
    const char *family; /* NULL for a constant */
    guint n_args;
    double args[2];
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
    if (g_str_equal(class, "HyperExp")) { /* chance of the first rate, two rates */
        double mean = p[0] / p[1] + (1 - p[0]) / p[2];
        double square = 2 * (p[0] / (p[1] * p[1]) + (1 - p[0]) / (p[2] * p[2]));
        return with_cv("gamma", mean, square / (mean * mean) - 1);
    }
    return (Time){NULL};
}

static char *spell(const Time *time)
{
    TaktNumberText first = takt_number_rounded(time->args[0], DIGITS);
    if (!time->family)
        return g_strdup(first.text);
    if (time->n_args == 1)
        return g_strdup_printf("%s(%s)", time->family, first.text);
    return g_strdup_printf("%s(%s, %s)", time->family, first.text,
                           takt_number_rounded(time->args[1], DIGITS).text);
}

static char *read_distribution(TaktBuilder *builder, const xmlNode *distribution, const char *name,
                               GError **error)
{
    const char *class = takt_jsimg_class(distribution);
    const xmlNode *parameters =
        distribution ? takt_xml_seek(distribution->next, "subParameter") : NULL;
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
    if (!isfinite(time.args[0] + time.args[1]) || time.args[0] < 0 || time.args[1] < 0) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                    _("the parameters of the distribution %s at “%s” are missing or out of range"),
                    class, name);
        return NULL;
    }
    if (g_str_equal(class, "HyperExp"))
        takt_builder_note(builder,
                          _("Takt has no hyperexponential, so “%s” got a gamma of the same mean "
                            "and spread. Waiting times will differ from JMT’s."),
                          name);
    if (g_str_equal(class, "Normal") && time.args[0] < 4 * time.args[1])
        takt_builder_note(builder,
                          _("JMT draws a negative normal time again, and Takt makes it 0, so “%s” "
                            "is faster here."),
                          name);
    return spell(&time);
}

gboolean takt_jsimg_read_time(TaktBuilder *builder, const xmlNode *strategy, TaktElement *station,
                              GError **error)
{
    const char *class = takt_jsimg_class(strategy), *name = takt_element_id(station);
    if (g_str_equal(class, "ZeroServiceTimeStrategy"))
        return TRUE;
    if (g_str_equal(class, "LoadDependentStrategy"))
        return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                         _("the time of “%s” depends on its load, which Takt cannot represent"),
                         name);
    const xmlNode *distribution = takt_xml_child(strategy, "subParameter");
    if (!g_str_equal(class, "ServiceTimeStrategy") || !distribution)
        return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                         _("“%s” has no distribution of times for the class"), name);
    g_autofree char *time = read_distribution(builder, distribution, name, error);
    takt_builder_put(station, "time", time);
    return time != NULL;
}
