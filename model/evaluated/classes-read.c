/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Evaluates classes and calendars, and the rows that set values for one class. A row's value is
 * overridden as OWNER.CLASS.ATTRIBUTE, and a step's as CALENDAR.NUMBER.ATTRIBUTE. */
#include "model/base/limits.h"
#include "model/document/attribute-check.h"
#include "model/document/look-up.h"
#include "model/document/rows.h"
#include "model/evaluated/pipeline-reader.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    const TaktPipelineReader *self;
    const TaktElement *element;
    const char *owner; /* for overrides */
} Row;

static void report(const Row *row, const char *attribute, GError *error)
{
    TaktModelReader *reader = row->self->reader;
    g_autofree char *subject = takt_element_describe(row->element);
    g_prefix_error(&error, "%s, %s: ", subject, attribute);
    takt_model_reader_report(reader, NULL, error)->attribute =
        takt_schema_rows(reader->element->type)->name;
}

static const char *text_of(const Row *row, const char *attribute)
{
    const char *set =
        row->owner ? takt_model_reader_override(row->self->reader, row->owner, attribute) : NULL;
    return set ? set : takt_element_get(row->element, attribute);
}

static double number_of(const Row *row, const char *attribute, double otherwise)
{
    const char *text = text_of(row, attribute);
    GError *error = NULL;
    double value;
    if (text && takt_value_evaluate(takt_schema_attribute(row->element->type, attribute), text,
                                    row->self->reader->parameters, &value, &error))
        return value;
    if (error)
        report(row, attribute, error);
    return otherwise;
}

static guint class_of(const Row *row, const char *attribute, guint otherwise)
{
    const char *id = text_of(row, attribute);
    GError *error = NULL;
    const TaktElement *found =
        id ? takt_document_look_up(row->self->reader->document, TAKT_ELEMENT_CLASS, id, &error)
           : NULL;
    if (error)
        report(row, attribute, error);
    return found ? GPOINTER_TO_UINT(g_hash_table_lookup(row->self->indices, found)) : otherwise;
}

static void read_classes(const TaktPipelineReader *self)
{
    TaktModelReader *reader = self->reader;
    guint count = takt_document_list(reader->document, TAKT_ELEMENT_CLASS)->len;
    TaktClass *classes = takt_pipeline_reader_allocate(self, count, sizeof(TaktClass));
    double sum = 0;
    for (guint i = 0; i < count; i++) {
        TaktElement *element = takt_model_reader_enter(reader, TAKT_ELEMENT_CLASS, i);
        g_hash_table_insert(self->indices, element, GUINT_TO_POINTER(i));
        char *id = g_strdup(takt_element_id(element));
        g_ptr_array_add(self->pipeline->shared, id);
        classes[i].id = id;
        sum += classes[i].share = takt_model_reader_number(reader, "share", 1);
        classes[i].priority = takt_model_reader_number(reader, "priority", 0);
        if (i == TAKT_MAX_CLASSES)
            takt_model_reader_complain(reader, NULL, _("a pipeline may have at most %d classes"),
                                       TAKT_MAX_CLASSES);
    }
    for (guint i = 0; i < count && sum > 0; i++)
        classes[i].share /= sum;
    self->pipeline->n_classes = count;
    self->pipeline->classes = classes;
}

static TaktCalendar read_calendar(const TaktPipelineReader *self, const TaktElement *element)
{
    g_autoptr(GPtrArray) rows = takt_element_rows(element);
    TaktCalendarStep *steps =
        takt_pipeline_reader_allocate(self, rows->len, sizeof(TaktCalendarStep));
    double length = 0, work = 0;
    for (guint i = 0; i < rows->len; i++) {
        g_autofree char *owner = g_strdup_printf("%s.%u", takt_element_id(element), i + 1);
        const Row row = {.self = self, .element = rows->pdata[i], .owner = owner};
        length += steps[i].length = number_of(&row, "length", 1);
        steps[i].speed = number_of(&row, "speed", 1);
        work += steps[i].length * steps[i].speed;
    }
    if (work == 0)
        takt_model_reader_complain(
            self->reader, "step",
            _("nothing would ever be done; give it a step with a speed above 0"));
    return (TaktCalendar){
        .n_steps = rows->len, .steps = steps, .length = length, .mean_speed = work / length};
}

void takt_read_classes_and_calendars(const TaktPipelineReader *self)
{
    read_classes(self);
    guint count = takt_document_list(self->reader->document, TAKT_ELEMENT_CALENDAR)->len;
    TaktCalendar *calendars = takt_pipeline_reader_allocate(self, count, sizeof(TaktCalendar));
    for (guint i = 0; i < count; i++) {
        TaktElement *element = takt_model_reader_enter(self->reader, TAKT_ELEMENT_CALENDAR, i);
        g_hash_table_insert(self->indices, element, GUINT_TO_POINTER(i));
        calendars[i] = read_calendar(self, element);
    }
    self->pipeline->n_calendars = count;
    self->pipeline->calendars = calendars;
}

/* Reads one row into the rule of its class. */
typedef void (*RuleFunc)(const Row *row, guint item_class, gpointer rules);

static void read_rows(const TaktPipelineReader *self, const char *id, RuleFunc read, gpointer rules)
{
    g_autoptr(GPtrArray) rows = takt_element_rows(self->reader->element);
    g_autofree gboolean *seen = g_new0(gboolean, self->pipeline->n_classes);
    for (guint i = 0; i < rows->len; i++) {
        Row row = {.self = self, .element = rows->pdata[i]};
        guint item_class = class_of(&row, "class", TAKT_NO_CLASS);
        if (item_class == TAKT_NO_CLASS)
            continue;
        if (seen[item_class])
            report(&row, "class",
                   g_error_new_literal(TAKT_ERROR, TAKT_ERROR_INVALID,
                                       _("this class has a row already; keep one")));
        seen[item_class] = TRUE;
        g_autofree char *owner = g_strconcat(id, ".", self->pipeline->classes[item_class].id, NULL);
        row.owner = owner;
        read(&row, item_class, rules);
    }
}

static void read_station_row(const Row *row, guint item_class, gpointer rules)
{
    const TaktPipelineReader *self = row->self;
    TaktStationRule *rule = (TaktStationRule *)rules + item_class;
    const char *time = text_of(row, "time");
    GError *error = NULL;
    rule->scrap = number_of(row, "scrap", NAN);
    if (time)
        rule->table = takt_read_time_table(self, &self->pipeline->stations[self->reader->index],
                                           time, &error);
    if (error)
        report(row, "time", error);
}

static void read_link_row(const Row *row, guint item_class, gpointer rules)
{
    TaktLinkRule *rule = (TaktLinkRule *)rules + item_class;
    rule->chance = number_of(row, "chance", NAN);
    rule->becomes = class_of(row, "becomes", rule->becomes);
}

static gboolean has_rows(const TaktPipelineReader *self, TaktElementType type, guint index)
{
    return takt_element_peek(takt_document_list(self->reader->document, type)->pdata[index],
                             "for") != NULL;
}

/* Chances and scrap that no row states stay NAN, for routing-read.h to settle. If one link of a
 * station has rules, then the station and all its links have them. */
static void read_rules_at(const TaktPipelineReader *self, guint index)
{
    TaktPipeline *pipeline = self->pipeline;
    guint n_outputs = takt_graph_degree(self->graph, index, TAKT_DOWNSTREAM),
          n_classes = pipeline->n_classes;
    gboolean routes_by_class = FALSE;
    for (guint k = 0; k < n_outputs; k++)
        routes_by_class |= has_rows(self, TAKT_ELEMENT_LINK,
                                    takt_graph_link(self->graph, index, TAKT_DOWNSTREAM, k));
    if (!routes_by_class && !has_rows(self, TAKT_ELEMENT_STATION, index))
        return;

    TaktStationRule *own = takt_pipeline_reader_allocate(self, n_classes, sizeof(TaktStationRule));
    for (guint i = 0; i < n_classes; i++)
        own[i].scrap = NAN;
    takt_model_reader_enter(self->reader, TAKT_ELEMENT_STATION, index);
    read_rows(self, pipeline->stations[index].id, read_station_row, own);
    pipeline->stations[index].for_class = own;
    for (guint k = 0; k < n_outputs && routes_by_class; k++) {
        guint link = takt_graph_link(self->graph, index, TAKT_DOWNSTREAM, k);
        g_autofree char *id = takt_pipeline_link_id(pipeline, link);
        TaktLinkRule *rules = takt_pipeline_reader_allocate(self, n_classes, sizeof(TaktLinkRule));
        for (guint i = 0; i < n_classes; i++)
            rules[i] = (TaktLinkRule){.chance = NAN, .becomes = pipeline->links[link].becomes};
        takt_model_reader_enter(self->reader, TAKT_ELEMENT_LINK, link);
        read_rows(self, id, read_link_row, rules);
        pipeline->links[link].for_class = rules;
    }
}

void takt_read_class_rules(const TaktPipelineReader *self)
{
    const TaktPipeline *pipeline = self->pipeline;
    double shares = 0;
    for (guint i = 0; i < pipeline->n_classes; i++)
        shares += pipeline->classes[i].share;
    for (guint i = 0; i < pipeline->n_stations && pipeline->n_classes <= TAKT_MAX_CLASSES; i++) {
        read_rules_at(self, i);
        takt_model_reader_enter(self->reader, TAKT_ELEMENT_STATION, i);
        if (pipeline->n_classes > 0 && shares == 0 &&
            takt_graph_degree(self->graph, i, TAKT_UPSTREAM) == 0 &&
            pipeline->stations[i].item_class == TAKT_NO_CLASS)
            takt_model_reader_complain(
                self->reader, "class",
                _("every class has a share of 0; give one a share, or give this source a class"));
    }
}
