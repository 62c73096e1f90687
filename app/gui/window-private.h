/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the files of the window share. */
#pragma once

#include "app/gui/watch.h"
#include "app/gui/window.h"
#include "model/table/table.h"

/* What to do once the document is safe. */
typedef void (*TaktWindowStep)(TaktWindow *self);

typedef struct {
    const char *title;
    const char *kind;     /* of file, in words */
    const char *patterns; /* such as "*.pdf;*.svg" */
    const char *ending;   /* for the suggested name, such as "report.pdf" */
    /* Whether a name has another ending that will do, so that none is added. May be NULL. */
    gboolean (*has_ending)(const char *path);
    void (*write)(TaktWindow *self, const char *path);
} TaktWindowExport;

struct _TaktWindow {
    AdwApplicationWindow parent_instance;

    TaktWorkspace *workspace; /* these four are NULL without a document */
    AdwViewStack *pages;
    TaktAutosave *draft;
    TaktWatch *watch; /* NULL too while the document has no file */

    GList *loads;                /* the GCancellable of each file on its way */
    gboolean saving;             /* a question or chooser about saving or exporting is up */
    TaktWindowStep after_save;   /* or NULL */
    TaktWindowStep after_typing; /* while the question about a wrong text is up */
    const char *export_ending;   /* interned */
    TaktWindowExport export;     /* whose chooser is up */
    guint inhibitor;             /* holds off logging out; 0 for none */
    guint deferred_idle;
    AdwToast *toast;   /* weak: the latest message */
    gint64 toast_time; /* when it appeared, in monotonic time */

    AdwViewSwitcherTitle *switcher;
    AdwViewSwitcherBar *switcher_bar;
    GtkWidget *document_tools;
    GtkWidget *undo_button;
    GtkWidget *redo_button;
    GtkLabel *name_label;
    GtkRevealer *banner;
    GtkLabel *banner_label;
    GtkButton *banner_button;
    AdwBin *alternative_bar;
    AdwToastOverlay *toasts;
    AdwFlap *flap;
    GMenu *new_menu;
};

/* window.c */

/* The file's name, else the document's title, else "Untitled". */
char *takt_window_document_name(TaktWindow *self);

/* The folder of the document's file, or NULL. */
char *takt_window_document_folder(TaktWindow *self);
void takt_window_say(TaktWindow *self, const char *message);

/* window-actions.c */
void takt_window_add_actions(TaktWindow *self);
void takt_window_update_actions(TaktWindow *self);

/* window-open.c */
void takt_window_accept_drops(TaktWindow *self);
void takt_window_choose_file(TaktWindow *self);
void takt_window_reload(TaktWindow *self);
void takt_window_cancel_loads(TaktWindow *self);

/* Takes the document's file, as it is now, for the known one, and watches it. */
void takt_window_watch_file(TaktWindow *self);

/* window-import.c */

/* Takes over the table. One that is `dropped` on a pipeline adds stations to it. */
void takt_window_import_table(TaktWindow *self, TaktTable *table, gboolean dropped);
void takt_window_import_log(TaktWindow *self, const char *path);

/* Opens a document that was imported from the file `name`, and says what was assumed. */
void takt_window_show_import(TaktWindow *self, TaktDocument *document, const char *name);

/* Says it again, for a document that remembers its import. */
void takt_window_show_import_notes(TaktWindow *self);

/* window-pending.c */

/* Calls `next` once everything that was typed is stored or given up, or never if the user goes back
 * to a wrong text. It does nothing while a question or chooser about saving is up. */
void takt_window_after_typing(TaktWindow *self, TaktWindowStep next);

/* window-save.c */
void takt_window_save(TaktWindow *self);
void takt_window_save_as(TaktWindow *self);

/* Calls `next` once unsaved changes are saved or given up, or never if the user cancels. */
void takt_window_confirm_unsaved(TaktWindow *self, TaktWindowStep next);

/* The document's name as that of a file with this ending, such as "pdf". */
char *takt_window_suggest_name(TaktWindow *self, const char *ending);

/* window-export.c */
/* Asks for a file, and has it written unless the user cancels. The strings must last. */
void takt_window_export(TaktWindow *self, TaktWindowExport export);
gboolean takt_window_has_diagram(TaktDocument *document);
void takt_window_export_diagram(TaktWindow *self); /* as `export_ending` says */
void takt_window_copy_diagram(TaktWindow *self);

/* window-alternatives.c */
void takt_window_add_alternative_actions(TaktWindow *self);
void takt_window_update_alternative_actions(TaktWindow *self);

/* window-report.c */
void takt_window_export_report(TaktWindow *self);
void takt_window_print_report(TaktWindow *self);

/* window-program.c */
void takt_window_view_program(TaktWindow *self);
void takt_window_export_program(TaktWindow *self);
