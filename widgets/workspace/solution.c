/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/workspace/solution.h"

#include "model/pamela/program.h"
#include "solvers/methods.h"
#include "solvers/pamela/simulation/trial.h"
#include "solvers/pipeline/runs/methods.h"
#include "widgets/workspace/job.h"

#include <glib/gi18n.h>

#define ROUGH_REPLICATIONS 16

TaktSolution *takt_solution_new(TaktDocument *document, const TaktMethod *method,
                                gboolean may_be_rough, double glance_share)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);

    TaktSolution *solution = g_new(TaktSolution, 1);
    *solution = (TaktSolution){.document = takt_document_copy(document),
                               .method = method,
                               .may_be_rough = may_be_rough,
                               .glance_share = glance_share};
    return solution;
}

void takt_solution_free(gpointer solution)
{
    TaktSolution *self = solution;
    g_object_unref(self->document);
    g_clear_pointer(&self->problems, g_ptr_array_unref);
    g_clear_pointer(&self->marks, g_array_unref);
    g_clear_pointer(&self->model, takt_model_unref);
    g_clear_pointer(&self->result, takt_result_unref);
    g_clear_pointer(&self->bound, takt_result_unref);
    g_free(self);
}

/* Only the methods that run the model item by item take longer with more replications. */
static TaktResult *solve_first(const TaktMethod *method, const TaktModel *model, TaktRun run,
                               double *glance_share, GError **error)
{
    if (method == &takt_recurrence_method || method == &takt_simulation_method)
        return takt_runs_glance(method, model, &run, glance_share, error);
    gboolean is_slow = run.precision > 0 || run.replications > 2 * ROUGH_REPLICATIONS;
    if (!method->has_timeline || !is_slow)
        return takt_solve(method, model, &run, error);
    run.precision = 0;
    run.replications = MIN(run.replications, ROUGH_REPLICATIONS);
    TaktResult *result = takt_solve(method, model, &run, error);
    if (result)
        result->is_rough = TRUE;
    return result;
}

/* A fault at a place in a program is a problem like one that the reader finds. Takes over `fault`.
 */
static gboolean report_fault(TaktSolution *self, GError *fault, GError **error)
{
    if (self->model->kind != TAKT_KIND_PROGRAM ||
        !g_error_matches(fault, TAKT_ERROR, TAKT_ERROR_INVALID) || !takt_error_get_parts(fault)) {
        g_propagate_error(error, fault);
        return FALSE;
    }
    TaktProblem *problem = g_new(TaktProblem, 1);
    *problem = (TaktProblem){
        .element = takt_element_ref(takt_document_get_body(self->document)),
        .code = TAKT_ERROR_INVALID,
        .message = takt_program_error_summary(fault->message),
    };
    g_ptr_array_add(self->problems, problem);
    self->marks = takt_program_error_marks(fault);
    g_clear_pointer(&self->model, takt_model_unref);
    g_clear_pointer(&self->bound, takt_result_unref);
    g_error_free(fault);
    return TRUE;
}

static gboolean solve(TaktSolution *self, const TaktRun *control, GError **error)
{
    self->model = takt_model_new_checked(self->document, NULL, &self->problems);
    if (!self->model)
        return TRUE;

    TaktRun run = takt_job_run_for(control, self->model);
    const TaktMethod *method = self->method ? self->method : takt_method_default(self->model);
    if (!method)
        return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                         _("no method solves this kind of document"));
    const TaktMethod *bound = takt_method_find(self->model->kind, "bound", NULL);
    if (bound && bound != method)
        self->bound = takt_solve(bound, self->model, &run, NULL);

    GError *fault = NULL;
    self->result = self->may_be_rough
                       ? solve_first(method, self->model, run, &self->glance_share, &fault)
                       : takt_solve(method, self->model, &run, &fault);
    /* The bounds only warn of a fault that some runs escape. */
    const TaktProgram *program = takt_model_program(self->model);
    if (program && self->result && method == bound && self->result->warnings->len > 0 &&
        !takt_program_try(program, &run, NULL, &fault))
        g_clear_pointer(&self->result, takt_result_unref);
    if (!self->result)
        return report_fault(self, fault, error);
    self->rough = self->result->is_rough;
    return TRUE;
}

gboolean takt_solution_work(gpointer solution, const TaktRun *control, GError **error)
{
    g_return_val_if_fail(control != NULL, FALSE);

    TaktSolution *self = solution;
    gint64 began = g_get_monotonic_time();
    gboolean solved = solve(self, control, error);
    self->took_ms = (g_get_monotonic_time() - began) / G_TIME_SPAN_MILLISECOND;
    return solved;
}

TaktCheckTask *takt_check_task_new(TaktModel *model, TaktResult *approximate)
{
    g_return_val_if_fail(model != NULL, NULL);
    g_return_val_if_fail(approximate != NULL, NULL);

    TaktCheckTask *checking = g_new(TaktCheckTask, 1);
    *checking = (TaktCheckTask){.model = takt_model_ref(model),
                                .approximate = takt_result_ref(approximate)};
    return checking;
}

void takt_check_task_free(gpointer checking)
{
    TaktCheckTask *self = checking;
    takt_model_unref(self->model);
    takt_result_unref(self->approximate);
    g_clear_pointer(&self->check, takt_cross_check_free);
    g_free(self);
}

gboolean takt_check_task_work(gpointer checking, const TaktRun *control, GError **error)
{
    g_return_val_if_fail(control != NULL, FALSE);

    TaktCheckTask *self = checking;
    TaktRun run = takt_job_run_for(control, self->model);
    self->check = takt_cross_check_new(self->approximate, self->model, &run, error);
    return self->check != NULL;
}
