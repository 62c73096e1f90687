/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/dialect.h"

#include <glib/gi18n.h>

static const TaktDialect dialects[] = {
    /* JMeter */
    {.signs = {"timeStamp", "responseCode|threadName"},
     .time = "elapsed",
     .name = "label",
     .unit = "ms",
     .with_unit = "elapsed|Latency|Connect|IdleTime",
     .filters = {"responseMessage!=Number of samples in transaction*"},
     .parts = TRUE},
    /* JMeter's reports */
    {.signs = {"# Samples", "Label"},
     .time = "Average",
     .name = "Label",
     .unit = "ms",
     .with_unit = "Average|Median|Min|Max"},
    /* Locust's statistics */
    {.signs = {"Request Count", "Failure Count"},
     .time = "Average Response Time",
     .name = "Name",
     .unit = "ms",
     .with_unit = "Average Response Time|Median Response Time"},
    /* BenchmarkDotNet */
    {.signs = {"Method", "StdDev"}, .time = "Mean", .name = "Method"},
    /* k6 */
    {.signs = {"metric_name", "check|error_code|expected_response"},
     .time = "metric_value",
     .name = "name|url",
     .unit = "ms",
     .with_unit = "metric_value",
     .filters = {"metric_name=*_req_duration"}},
    /* Nextflow */
    {.signs = {"task_id|hash|native_id", "native_id|realtime"},
     .time = "realtime|duration",
     .name = "process|name",
     .unit = "ms",
     .with_unit = "realtime|duration",
     .filters = {"status=COMPLETED|CACHED"},
     .tags = TRUE},
    /* Slurm */
    {.signs = {"JobID|JobIDRaw|JobName", "JobID|JobIDRaw|JobName"},
     .time = "Elapsed|ElapsedRaw",
     .name = "JobName",
     .unit = "s",
     .with_unit = "ElapsedRaw|CPUTimeRAW",
     /* A narrow JobID is cut before the dot, but a step has no partition or user of its own. */
     .filters = {"JobID!=*.*", "JobIDRaw!=*.*", "JobName!=batch|extern", "Partition=?*", "User=?*",
                 "State=COMPLETED"},
     .cuts_names = TRUE},
    /* Google Benchmark */
    {.signs = {"iterations|Iterations", "cpu_time|CPU"},
     .time = "real_time|Time",
     .name = "name|Benchmark"},
    /* hyperfine */
    {.signs = {"command", "system"},
     .time = "mean",
     .name = "command",
     .unit = "s",
     .with_unit = "mean|stddev|median|user|system|min|max"},
    /* Its JSON, as benchmark-json.c converts it */
    {.signs = {"command", "command"}, .time = "time (s)", .name = "command"},
};

/* In any letter case, and whatever parts the words. */
static gboolean is_called(const char *heading, const char *name)
{
    for (;; heading++, name++) {
        heading += strspn(heading, " _-");
        name += strspn(name, " _-");
        if (!*name || g_ascii_tolower(*heading) != g_ascii_tolower(*name))
            return !*name && !*heading;
    }
}

gboolean takt_dialect_column(const TaktTable *table, const char *headings, guint *column)
{
    g_return_val_if_fail(table != NULL && headings != NULL && column != NULL, FALSE);

    g_auto(GStrv) names = g_strsplit(headings, "|", -1);
    for (GStrv name = names; *name; name++)
        for (*column = 0; *column < table->n_columns; ++*column)
            if (is_called(table->headings[*column].name, *name))
                return TRUE;
    return FALSE;
}

static void give_units(TaktTable *table, const TaktDialect *dialect)
{
    g_auto(GStrv) names = g_strsplit(dialect->with_unit ? dialect->with_unit : "", "|", -1);
    guint column;
    for (GStrv name = names; *name; name++) {
        if (!takt_dialect_column(table, *name, &column) || table->headings[column].unit)
            continue;
        TaktHeading *heading = &table->headings[column];
        heading->unit = takt_time_unit_find(dialect->unit);
        heading->implied_unit = TRUE;
    }
}

void takt_dialect_find(TaktTable *table)
{
    g_return_if_fail(table != NULL);

    for (guint i = 0, column; i < G_N_ELEMENTS(dialects) && !table->dialect; i++) {
        const TaktDialect *dialect = &dialects[i];
        if (takt_dialect_column(table, dialect->signs[0], &column) &&
            takt_dialect_column(table, dialect->signs[1], &column) &&
            takt_dialect_column(table, dialect->time, &column)) {
            table->dialect = dialect;
            give_units(table, dialect);
        }
    }
}

gboolean takt_dialect_has_job_steps(const TaktTable *table)
{
    g_return_val_if_fail(table != NULL, FALSE);

    guint column;
    if (!takt_dialect_column(table, "JobID|JobIDRaw", &column))
        column = 0;
    for (guint i = 0; i < table->head->len; i++) {
        const char *id = takt_row_cell(table->head->pdata[i], column);
        const char *step = id + strspn(id, "0123456789_");
        if (step > id && (g_str_equal(step, ".batch") || g_str_has_prefix(step, ".ba+")))
            return TRUE;
    }
    return FALSE;
}

static gboolean is_own_step(const TaktTable *table, guint row, guint column)
{
    const char *name = takt_row_cell(table->head->pdata[row], column);
    return g_str_equal(name, "batch") || g_str_equal(name, "extern");
}

/* Whether sacct's rows include steps that srun started, with no column to tell them from jobs.
 * Slurm's own steps follow each batch job, so a row without them may be either. */
static gboolean hides_job_steps(const TaktTable *table)
{
    guint column, own = 0, unclear = 0;
    if (takt_dialect_column(table, "JobID|JobIDRaw|Partition|User", &column) ||
        !takt_dialect_column(table, "JobName", &column))
        return FALSE;
    for (guint i = 0; i < table->head->len; i++) {
        gboolean last = i + 1 == table->head->len;
        if (is_own_step(table, i, column))
            own++;
        else
            unclear += last ? i + 1 < TAKT_TABLE_HEAD_ROWS / 2 : !is_own_step(table, i + 1, column);
    }
    return own > 0 && unclear > 0;
}

const char *takt_dialect_advice(const TaktTable *table)
{
    static const char *const slurm[] = {"AllocCPUS", "CPUTimeRAW", "ExitCode", "JobIDRaw",
                                        "MaxRSS",    "NNodes",     "QOS",      "ReqCPUS",
                                        "ReqMem",    "Timelimit"};
    g_return_val_if_fail(table != NULL, NULL);

    if (table->dialect && hides_job_steps(table))
        return _("Some rows may be steps that repeat their jobs’ times. Run sacct with -X or with "
                 "JobID, or choose the jobs with --station.");
    guint signs = 0;
    for (guint i = 0; i < table->n_columns; i++)
        for (guint k = 0; k < G_N_ELEMENTS(slurm); k++)
            signs += g_str_equal(table->headings[i].name, slurm[k]);
    return !table->dialect && (signs >= 2 || takt_dialect_has_job_steps(table))
               ? _("This seems to come from sacct. Run that with its header, and with --format "
                   "JobID,JobName,State,Elapsed.")
               : NULL;
}
