/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/discover/discover.h"

#include "model/base/number.h"
#include "solvers/discover/flow.h"

/* Stores that stand in a row show one after the other. */
#define STORE_ROUNDS 3

/* A model that misses by more than this share is worth a second try. */
#define FAR_OFF 0.1

typedef struct {
    const TaktLog *log;
    const TaktDiscoveryOptions *options;
    const TaktRun *control;
    const char *const *chosen; /* the names of the log's stations among the options', or NULL */
    guint *counts;             /* of spans, by the log's station */
    gboolean *kept;            /* likewise */
    GPtrArray *stores;
    const char *unit;
    double scale;
    TaktLogFlaw assumed;
    gboolean suspected[TAKT_N_LOG_FLAWS]; /* by the attempt that assumed none */
} Search;

static gboolean has_choice(const Search *search)
{
    return search->chosen != NULL;
}

static gboolean has_exact_list(const Search *search)
{
    return has_choice(search) && search->options->is_exact;
}

static const char *const *find_chosen(const TaktLog *log, const char *const *names)
{
    if (!names || !*names)
        return NULL;
    return names + (names[1] && g_str_equal(*names, TAKT_ARRIVALS_NAME) &&
                    takt_log_find_station(log, *names) == TAKT_LOG_NONE);
}

static guint count_kept(const Search *search)
{
    guint count = 0;
    for (guint i = 0; i < search->log->names->len; i++)
        count += search->kept[i];
    return count;
}

static gboolean keep_chosen(Search *search, GError **error)
{
    const TaktLog *log = search->log;
    for (const char *const *name = search->chosen; *name; name++) {
        guint station = takt_log_find_station(log, *name);
        if (station != TAKT_LOG_NONE && search->counts[station] == 0)
            return takt_fail(error, TAKT_ERROR_INVALID, _("“%s” has no times"), *name);
        if (station != TAKT_LOG_NONE) {
            search->kept[station] = TRUE;
            continue;
        }
        g_autoptr(GString) list = g_string_new(NULL);
        for (guint i = 0; i < MIN(log->names->len, TAKT_LOG_MAX_STATIONS); i++)
            g_string_append_printf(list, "%s%s", i ? ", " : "", (const char *)log->names->pdata[i]);
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("the log has no station “%s”; choose from: %s"), *name, list->str);
    }
    return TRUE;
}

static void set_store_aside(Search *search, guint station)
{
    if (count_kept(search) > 1) {
        search->kept[station] = FALSE;
        g_ptr_array_add(search->stores, search->log->names->pdata[station]);
    }
}

/* No item passes them in the log. They are added to the model last. */
static void set_single_tasks_aside(Search *search, const GArray *spans)
{
    for (guint i = 0; !has_exact_list(search) && i < spans->len; i++)
        search->kept[g_array_index(spans, TaktLogSpan, i).station] = FALSE;
}

static gboolean choose_stations(Search *search, GError **error)
{
    const TaktLog *log = search->log;
    gboolean takes_time = FALSE;
    for (guint i = 0; i < log->spans->len; i++) {
        search->counts[takt_log_span(log, i)->station]++;
        takes_time |= takt_log_span(log, i)->end > takt_log_span(log, i)->start;
    }
    if (!takes_time)
        return takt_fail(
            error, TAKT_ERROR_UNSUPPORTED,
            _("every step ends the moment it starts, so the log does not tell how long "
              "any work took; record starts and ends apart, or with a finer clock"));
    if (has_choice(search) && !keep_chosen(search, error))
        return FALSE;
    for (guint i = 0; !has_choice(search) && i < log->names->len; i++)
        search->kept[i] = search->counts[i] > 0;
    set_single_tasks_aside(search, log->opening);
    set_single_tasks_aside(search, log->closing);
    if (count_kept(search) > TAKT_LOG_MAX_STATIONS)
        return takt_fail(
            error, TAKT_ERROR_LIMIT,
            _("the log has more than %d stations; is the right column chosen for them?"),
            TAKT_LOG_MAX_STATIONS);
    for (guint i = 0; !has_choice(search) && log->names_places && i < log->names->len; i++)
        if (search->kept[i] && takt_is_named_like_store(log->names, i))
            set_store_aside(search, i);
    return TRUE;
}

/* A format that counts in µs or ns gets the unit, up to seconds, in which its times read well. */
static void choose_unit(Search *search)
{
    const TaktLog *log = search->log;
    const TaktTimeUnit *unit = takt_time_unit_find(search->options->time_unit);
    if (!unit && !search->options->time_unit && log->unit && !log->names_places) {
        double mean = 0;
        for (guint i = 0; i < log->spans->len; i++)
            mean += (takt_log_span(log, i)->end - takt_log_span(log, i)->start) / log->spans->len;
        for (unit = log->unit; unit[1].symbol && unit[1].nanoseconds <= 1e9 &&
                               mean * log->unit->nanoseconds >= unit[1].nanoseconds;)
            unit++;
    }
    unit = unit ? unit : log->unit;
    search->unit = search->options->time_unit ? search->options->time_unit
                   : unit                     ? unit->symbol
                                              : NULL;
    search->scale = takt_time_unit_convert(1, log->unit, unit);
}

static TaktFlow *find_stations(Search *search, gboolean plain)
{
    for (guint round = 1;; round++) {
        TaktFlow *flow = takt_flow_new(search->log, search->kept, search->scale, plain);
        flow->assumed = search->assumed;
        takt_flow_find_hops(flow);
        takt_flow_find_ways(flow);
        takt_flow_find_workers(flow);
        guint before = search->stores->len;
        for (guint i = 0; !has_choice(search) && round <= STORE_ROUNDS && i < flow->n_stations; i++)
            if (takt_flow_acts_like_store(flow, &flow->stations[i]))
                set_store_aside(search, takt_log_find_station(search->log, flow->stations[i].name));
        if (search->stores->len == before)
            return flow;
        takt_flow_free(flow);
    }
}

/* Blocking passes upstream, so the stations are examined from the last. */
static void examine(TaktFlow *flow)
{
    for (guint i = flow->n_stations; i-- > 0;) {
        TaktFlowStation *station = &flow->stations[flow->order[i]];
        takt_flow_find_split(flow, station);
        takt_flow_find_buffers(flow, station);
        takt_flow_find_changeover(flow, station);
        takt_flow_find_work(flow, station);
    }
    takt_flow_find_transits(flow);
    takt_flow_find_passes(flow);
}

static char *logged_time(const TaktLoggedTimes *times, const char *station)
{
    const TaktLogColumns *log = times->columns;
    g_autoptr(GPtrArray) clauses = g_ptr_array_new_null_terminated(8, g_free, TRUE);
    g_ptr_array_add(clauses, takt_filter_clause("where", log->station, TAKT_FILTER_IS, station));
    g_ptr_array_add(clauses, g_strconcat("item ", log->item, NULL));
    g_ptr_array_add(clauses, takt_filter_clause("from", log->event, TAKT_FILTER_IS, log->entry));
    g_ptr_array_add(clauses, takt_filter_clause("to", log->event, TAKT_FILTER_IS, log->exit));
    for (const char *const *each = times->clauses; each && *each; each++)
        g_ptr_array_add(clauses, g_strdup(*each));
    return takt_query_call(times->function, times->file, log->timestamp,
                           (const char *const *)clauses->pdata);
}

/* Also tells what is wrong with them. */
static GStrv take_logged_times(TaktFlow *flow, const TaktLoggedTimes *logged)
{
    GStrv times = g_new0(char *, flow->n_stations + 1);
    g_autoptr(GPtrArray) held = g_ptr_array_new();
    for (guint i = 0; i < flow->n_stations; i++) {
        times[i] = logged_time(logged, flow->stations[i].name);
        if (flow->stations[i].n_held > 0)
            g_ptr_array_add(held, (char *)flow->stations[i].name);
        flow->stations[i].n_held = 0;
    }
    g_autofree char *list = takt_log_list(held);
    takt_flow_note(flow, _("Each station takes its times from the log as they stand, with any "
                           "waiting and blocking there."));
    if (held->len > 0)
        takt_flow_doubt(flow, _("The logged times of %s include blocking."), list);
    return times;
}

static void gather_notes(const Search *search, TaktFlow *flow, TaktImport *import)
{
    const TaktLog *log = search->log;
    g_autoptr(GPtrArray) later = g_steal_pointer(&flow->notes), timeless = g_ptr_array_new(),
                         others = g_ptr_array_new();
    flow->notes = g_ptr_array_copy(log->notes, (GCopyFunc)(GCallback)g_strdup, NULL);
    for (guint i = 0; log->names_places && !has_choice(search) && i < log->names->len; i++)
        if (search->counts[i] == 0)
            g_ptr_array_add(timeless, log->names->pdata[i]);
    for (guint i = 0; log->names_places && has_choice(search) && i < log->names->len; i++)
        if (!search->kept[i] && search->counts[i] > 0 && !takt_is_named_like_store(log->names, i))
            g_ptr_array_add(others, log->names->pdata[i]);
    takt_flow_note_names(flow, _("Left out, since they have no times: %s."), timeless);
    takt_flow_note_names(flow,
                         _("Not chosen: %s. Any time for which those held up another station "
                           "counts as that station’s work."),
                         others);
    takt_flow_note_names(flow, _("Items only wait in %s. Such stores became links."),
                         search->stores);
    if (search->unit)
        takt_flow_note(flow, _("Times are in %s."), search->unit);
    else
        takt_flow_note(flow, _("Times are the file’s, which have no unit."));
    g_ptr_array_extend_and_steal(flow->notes, g_steal_pointer(&later));
    g_ptr_array_extend_and_steal(flow->notes, import->notes);
    import->notes = g_ptr_array_ref(flow->notes);
}

static void replay_once(const TaktFlow *flow, TaktImport *import)
{
    guint fewest = G_MAXUINT;
    for (guint i = 0; i < flow->n_stations; i++)
        fewest = MIN(fewest, flow->stations[i].n_read);
    takt_document_set(import->document, takt_document_get_body(import->document), "items",
                      takt_number_text(fewest).text);
}

static void list_single_tasks(const TaktFlow *flow, const GArray *spans, GStrvBuilder *names)
{
    for (guint i = 0; flow->has_single_tasks && i < spans->len; i++)
        g_strv_builder_add(names,
                           flow->log->names->pdata[g_array_index(spans, TaktLogSpan, i).station]);
}

static GStrv list_stations(const TaktFlow *flow)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    list_single_tasks(flow, flow->log->opening, names);
    for (guint i = 0; i < flow->sequence->len; i++)
        g_strv_builder_add(names, flow->stations[g_array_index(flow->sequence, guint, i)].name);
    list_single_tasks(flow, flow->log->closing, names);
    return g_strv_builder_end(names);
}

static TaktDiscovery *attempt(Search *search, gboolean plain, GError **error)
{
    const TaktLoggedTimes *logged = search->options->times;
    g_autoptr(TaktFlow) flow = find_stations(search, plain);
    if (!takt_run_continues(search->control, error))
        return NULL;
    examine(flow);
    g_auto(GStrv) times = logged ? take_logged_times(flow, logged) : NULL;
    takt_flow_find_feed(flow);
    takt_flow_find_doubts(flow);
    if (plain && search->log->is_batch)
        takt_flow_line_up_workflow(flow);
    else if (plain)
        takt_flow_note(flow, _("The routes did not form forks, joins and loops that can run, so "
                               "each item’s steps are taken one after another, as they started."));
    g_autofree char *contradiction =
        has_exact_list(search) ? takt_flow_keep_to_list(flow, search->chosen,
                                                        search->chosen != search->options->stations)
                               : NULL;
    flow->has_single_tasks = !has_exact_list(search);
    takt_flow_remark(flow);
    if (flow->assumed == TAKT_LOG_SOUND)
        memcpy(search->suspected, flow->suspected, sizeof search->suspected);
    TaktImport *import = takt_flow_write(flow, search->unit, times, error);
    if (!import)
        return NULL;
    gather_notes(search, flow, import);
    if (logged && g_str_equal(logged->function, "trace"))
        replay_once(flow, import);
    TaktDiscovery *discovery = g_new0(TaktDiscovery, 1);
    discovery->import = import;
    discovery->stations = list_stations(flow);
    g_clear_pointer(&flow, takt_flow_free);
    if (contradiction) {
        g_ptr_array_set_size(import->observed, 0);
        g_ptr_array_set_size(import->doubts, 0);
        discovery->failure = g_error_new_literal(TAKT_ERROR, TAKT_ERROR_INVALID, contradiction);
    }
    if (import->observed->len > 0)
        discovery->reproduction = takt_reproduce(import, search->control, &discovery->failure);
    return discovery;
}

/* The greatest difference from the log that was warned of, or 0. */
static double misfit(const TaktDiscovery *discovery)
{
    double most = 0;
    for (guint i = 0; discovery->reproduction && i < discovery->reproduction->figures->len; i++) {
        const TaktReproducedFigure *figure =
            &g_array_index(discovery->reproduction->figures, TaktReproducedFigure, i);
        if (figure->parts)
            most = fmax(most, fabs(figure->predicted.value - figure->observed) /
                                  (figure->station ? 1 : figure->observed));
    }
    return most;
}

/* Takes `first`. Returns in its place a model that allows for a flaw of the log, if that is far
 * nearer to it. */
static TaktDiscovery *allow_for_flaws(Search *search, TaktDiscovery *first)
{
    double missed = search->options->times ? 0 : misfit(first);
    for (guint flaw = TAKT_LOG_SOUND + 1; missed > FAR_OFF && flaw < TAKT_N_LOG_FLAWS; flaw++) {
        search->assumed = flaw;
        g_autoptr(TaktDiscovery) other =
            search->suspected[flaw] ? attempt(search, FALSE, NULL) : NULL;
        if (other && other->reproduction && misfit(other) < missed / 3) {
            takt_discovery_free(first);
            return g_steal_pointer(&other);
        }
    }
    return first;
}

/* Takes `first`. A workflow's links are guesses, so a line replaces them if it is nearer to the
 * run. */
static TaktDiscovery *try_line(Search *search, TaktDiscovery *first)
{
    g_autoptr(TaktDiscovery) line = attempt(search, TRUE, NULL);
    if (!line || !line->reproduction || misfit(line) >= misfit(first))
        return first;
    takt_discovery_free(first);
    return g_steal_pointer(&line);
}

TaktDiscovery *takt_discover(const TaktLog *log, const TaktDiscoveryOptions *options,
                             const TaktRun *control, GError **error)
{
    g_return_val_if_fail(log != NULL && log->spans->len > 0, NULL);
    g_return_val_if_fail(options != NULL && control != NULL, NULL);

    g_autofree guint *counts = g_new0(guint, log->names->len);
    g_autofree gboolean *kept = g_new0(gboolean, log->names->len);
    g_autoptr(GPtrArray) stores = g_ptr_array_new();
    Search search = {log,    options, control, find_chosen(log, options->stations),
                     counts, kept,    stores};
    if (!choose_stations(&search, error)) {
        takt_error_add_place(error, log->path, 0);
        return NULL;
    }
    choose_unit(&search);
    g_autoptr(TaktDiscovery) discovery = attempt(&search, FALSE, NULL);
    if (discovery && !discovery->failure)
        discovery = allow_for_flaws(&search, discovery);
    if (!takt_run_continues(control, error))
        return NULL;
    if (discovery && log->is_batch && misfit(discovery) > 0)
        return try_line(&search, g_steal_pointer(&discovery));
    /* Without figures, it is not the run that failed. */
    if (discovery && (!discovery->failure || discovery->import->observed->len == 0))
        return g_steal_pointer(&discovery);
    g_clear_pointer(&discovery, takt_discovery_free);
    return attempt(&search, TRUE, error);
}

void takt_discovery_free(TaktDiscovery *discovery)
{
    g_return_if_fail(discovery != NULL);

    g_clear_pointer(&discovery->import, takt_import_free);
    g_clear_pointer(&discovery->reproduction, takt_reproduction_free);
    g_clear_error(&discovery->failure);
    g_strfreev(discovery->stations);
    g_free(discovery);
}
