/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A table file whose layout has been worked out from its first rows. Errors name file and line. */
#pragma once

#include "model/table/query.h"
#include "model/table/row-store.h"
#include "model/table/tally.h"

#define TAKT_TABLE_HEAD_ROWS 500
#define TAKT_MAX_COLUMNS 16384

/* So many columns are examined for what they hold. */
#define TAKT_JUDGED_COLUMNS 512

/* See dates.h. */
typedef enum {
    TAKT_DATES_AS_WRITTEN,
    TAKT_DATES_SERIAL,
    TAKT_DATES_DIGITS,
    TAKT_DATES_SHORT_DIGITS, /* without the century */
    TAKT_DATES_YEAR_FIRST,   /* likewise */
} TaktDateForm;

/* See roles.h. */
typedef enum {
    TAKT_ROLE_TEXT,
    TAKT_ROLE_UNIT,
    TAKT_ROLE_ID,
    TAKT_ROLE_MOMENT,
    TAKT_ROLE_AMOUNT,   /* a code, size or count */
    TAKT_ROLE_SUMMARY,  /* of the other columns */
    TAKT_ROLE_DOUBTFUL, /* in order of size like a clock, or out of scale with the others */
    TAKT_ROLE_NUMBER,   /* of which nothing is known */
    TAKT_ROLE_DURATION,
} TaktColumnRole;

typedef struct TaktDialect TaktDialect;

typedef struct {
    char *name;               /* UTF-8; empty without a header */
    char *bytes;              /* the name as the file has it */
    const TaktTimeUnit *unit; /* as the header states it, or NULL */
    gboolean numbers;         /* most of its first cells are numbers or durations */
    gboolean timestamps;      /* most of them are dates */
    char *words;              /* of the name, as in words.h */
    TaktColumnRole role;
    gboolean implied_unit; /* by the dialect, not the header */
    TaktDateForm date_form;
    /* Other columns, from 1; or 0. */
    guint date_column;  /* has the dates for these times of day */
    guint clock_column; /* has the times of day for these dates, and with them the timestamps */
    guint start_column; /* has the times of day that these follow */
    guint unit_column;  /* has each row's unit */
} TaktHeading;

typedef struct {
    char *path; /* for messages; may be NULL */
    FILE *stream;
    GCancellable *cancellable;  /* not owned; the user of the table may set it */
    GStrv sheets;               /* of a workbook, or NULL */
    guint sheet;                /* the one that was read, from 0 */
    const TaktDialect *dialect; /* or NULL */
    char delimiter;
    TaktDecimal decimal;    /* as the first rows show it, in any column */
    gboolean may_be_joined; /* the two columns could be one, with decimal commas */
    guint header_line;      /* or 0 */
    gboolean odd_header;    /* it could be a row of mistyped times */
    char *title;            /* the sheet's name and the text above the header; or NULL */
    TaktRow *header;        /* or NULL */
    guint data_line;        /* no row of data starts before it */
    guint n_columns;
    guint width; /* the usual number of cells in a row, at most `n_columns` */
    TaktHeading *headings;
    GPtrArray *head;           /* the first TaktRows of data; at least one */
    gboolean header_by_column; /* the column of the hints had a say in which row is the header */
    gboolean was_scanned;
    TaktTally tally;     /* of the rows, after a whole scan */
    TaktRowStore *store; /* see takt_table_keep_rows() */
} TaktTable;

/* `hints` may be NULL; only its column, decimal mark, header line and sheet count. */
TaktTable *takt_table_open(const char *path, const TaktQuery *hints, GError **error);

/* The same from memory, which must outlive the table. */
TaktTable *takt_table_parse(const char *data, gsize length, const TaktQuery *hints, GError **error);
TaktTable *takt_table_parse_named(const char *data, gsize length, const char *name,
                                  const TaktQuery *hints, GError **error);

void takt_table_free(TaktTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktTable, takt_table_free)

/* `name` is a heading, a number from 1, or NULL or empty for the only column, or the only one that
 * can hold times. */
gboolean takt_table_find(const TaktTable *table, const char *name, guint *column, GError **error);

/* The same, or FIRST..LAST for several columns. */
gboolean takt_table_find_range(const TaktTable *table, const char *name, guint *first, guint *last,
                               GError **error);

/* How a query can name the column: by its heading if that is safe, else by its number. */
char *takt_table_reference(const TaktTable *table, guint column);

/* Its heading, or “Column 2”. */
char *takt_table_title(const TaktTable *table, guint column);

/* Calls `func` for each row of data. */
gboolean takt_table_scan(TaktTable *table, TaktRowFunc func, gpointer data, GError **error);

/* The same, always from the file. */
gboolean takt_table_scan_file(TaktTable *table, TaktRowFunc func, gpointer data, GError **error);

/* The rows in memory. NULL until the table has been scanned once, so that a single reader needs no
 * more memory than its times; and for a very large file. */
TaktRowStore *takt_table_keep_rows(TaktTable *table);

/* Scans the kept rows with these ascending `numbers`; NULL stands for all. */
gboolean takt_table_scan_kept(TaktTable *table, const GArray *numbers, TaktRowFunc func,
                              gpointer data, GError **error);

/* Puts the column and the cell's text before a message about that cell. Returns FALSE. */
gboolean takt_table_blame(const TaktTable *table, const TaktRow *row, guint column,
                          const char *message, GError **error);

/* For table.c: these fill in the delimiter, and then the rest. */
gboolean takt_table_find_delimiter(TaktTable *table, const TaktQuery *hints, GError **error);
gboolean takt_table_find_header(TaktTable *table, const TaktQuery *hints, const char *comment,
                                GError **error);
GPtrArray *takt_table_read_head(FILE *stream, char delimiter, char **comment, guint *line,
                                GError **error);
