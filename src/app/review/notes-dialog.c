/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/notes-dialog.h"

#include <glib/gi18n.h>

#include "app/job.h"
#include "app/widgets/helpers.h"
#include "app/widgets/time-field.h"

struct _AusNotesDialog
{
  AdwWindow parent_instance;

  GtkEditable *clinician;
  GtkEditable *diagnosis;
  GtkTextBuffer *notes;
  AusTimeField *time;
  GtkLabel *problem;

  AusLibrary *library;
  AusSession *original;
  AusOnConflict on_conflict;
  AusSession *draft; /* Set while it is being saved. */
};

G_DEFINE_FINAL_TYPE (AusNotesDialog, aus_notes_dialog, ADW_TYPE_WINDOW)

static gpointer
save (const AusJob *job, GError **error)
{
  AusNotesDialog *self = job->data;

  return AUS_JOB_RESULT (aus_session_save_changes (self->original, self->draft, job->library,
                                                   self->on_conflict, error));
}

static void
saved (gpointer widget, const AusJob *job, gpointer result)
{
  GtkWidget *window = GTK_WIDGET (gtk_window_get_transient_for (widget));

  gtk_widget_activate_action (window, "win.refresh", NULL);
  gtk_window_destroy (widget);
}

/* The dialog stays, so that what was typed is not lost. */
static void
save_failed (gpointer widget, const AusJob *job, const GError *error)
{
  AusNotesDialog *self = widget;

  if (g_error_matches (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_CONFLICT))
    self->on_conflict = AUS_ON_CONFLICT_REPLACE;

  g_clear_pointer (&self->draft, aus_session_free);
  gtk_widget_action_set_enabled (widget, "dialog.save", TRUE);
  aus_label_show (self->problem, error->message);
}

static void
save_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  static const AusJobKind kind = { save, saved, NULL, save_failed };
  AusNotesDialog *self = AUS_NOTES_DIALOG (widget);
  g_autoptr (GDateTime) time = aus_time_field_read (self->time);
  g_autofree char *notes = NULL;

  if (time == NULL)
    return;

  g_object_get (self->notes, "text", &notes, NULL);
  self->draft = aus_session_copy (self->original);
  aus_session_set_time (self->draft, time);
  aus_session_set_text (&self->draft->clinician, gtk_editable_get_text (self->clinician));
  aus_session_set_text (&self->draft->diagnosis, gtk_editable_get_text (self->diagnosis));
  aus_session_set_text (&self->draft->notes, notes);

  gtk_widget_action_set_enabled (widget, "dialog.save", FALSE);
  aus_job_run (self, &kind, self->library, 0, self);
}

static void
aus_notes_dialog_finalize (GObject *object)
{
  AusNotesDialog *self = AUS_NOTES_DIALOG (object);

  g_object_unref (self->library);
  aus_session_free (self->original);
  g_clear_pointer (&self->draft, aus_session_free);

  G_OBJECT_CLASS (aus_notes_dialog_parent_class)->finalize (object);
}

static void
aus_notes_dialog_class_init (AusNotesDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = aus_notes_dialog_finalize;

  g_type_ensure (AUS_TYPE_TIME_FIELD);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/auscult/Auscult/notes-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, AusNotesDialog, clinician);
  gtk_widget_class_bind_template_child (widget_class, AusNotesDialog, diagnosis);
  gtk_widget_class_bind_template_child (widget_class, AusNotesDialog, notes);
  gtk_widget_class_bind_template_child (widget_class, AusNotesDialog, time);
  gtk_widget_class_bind_template_child (widget_class, AusNotesDialog, problem);

  gtk_widget_class_install_action (widget_class, "dialog.save", NULL, save_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "dialog.save",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
aus_notes_dialog_init (AusNotesDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

AusNotesDialog *
aus_notes_dialog_show (GtkWidget *widget, AusLibrary *library, AusExamination *examination)
{
  AusNotesDialog *self =
      g_object_new (AUS_TYPE_NOTES_DIALOG, "transient-for", gtk_widget_get_root (widget), NULL);
  const AusSession *session = examination->session;

  self->library = g_object_ref (library);
  self->original = aus_session_copy (session);
  gtk_editable_set_text (self->clinician, session->clinician != NULL ? session->clinician : "");
  gtk_editable_set_text (self->diagnosis, session->diagnosis != NULL ? session->diagnosis : "");
  gtk_text_buffer_set_text (self->notes, session->notes != NULL ? session->notes : "", -1);
  aus_time_field_set_birth (self->time, &examination->patient->born);
  aus_time_field_show_stored (self->time, session->started);
  gtk_widget_grab_focus (GTK_WIDGET (self->diagnosis));
  gtk_window_present (GTK_WINDOW (self));

  return self;
}

void
aus_notes_dialog_focus_time (AusNotesDialog *self)
{
  g_return_if_fail (AUS_IS_NOTES_DIALOG (self));

  gtk_widget_grab_focus (GTK_WIDGET (self->time));
}
