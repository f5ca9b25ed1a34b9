/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/export/export-dialog.h"

#include <glib/gi18n.h>

#include "app/dialogs.h"
#include "app/file-dialog.h"
#include "app/job.h"
#include "app/settings.h"

struct _AusExportDialog
{
  AdwWindow parent_instance;

  AdwComboRow *format; /* In the order of AusExportFormat. */
  GtkSwitch *deidentify;

  AusLibrary *library;
  AusExportSubject subject;
};

typedef struct
{
  AusExport export;
  AusLibrary *library;
} Request;

G_DEFINE_FINAL_TYPE (AusExportDialog, aus_export_dialog, ADW_TYPE_WINDOW)

static void
request_free (gpointer data)
{
  Request *request = data;

  g_object_unref (request->library);
  g_free (request->export.clinic);
  g_free (request->export.path);
  g_free (request);
}

static gpointer
write_export (const AusJob *job, GError **error)
{
  return AUS_JOB_RESULT (aus_export_run (&((Request *) job->data)->export, job->library, error));
}

static void
exported (gpointer widget, const AusJob *job, gpointer result)
{
  g_autofree char *name = g_filename_display_basename (((Request *) job->data)->export.path);
  g_autofree char *text = g_strdup_printf (_ ("Saved “%s”"), name);

  aus_show_toast (widget, text);
}

static void
path_chosen (gpointer widget, const char *const *paths)
{
  static const AusJobKind kind = { write_export, exported, N_ ("The Export Failed"), NULL,
                                   request_free };
  Request *request = g_object_steal_data (widget, "export-request");
  g_autofree char *name = request->export.path;

  /* Positions have the same file names in every session, so each session gets a folder of its own.
   */
  request->export.path = g_build_filename (
      paths[0], aus_export_format_get_extension (request->export.format) == NULL ? name : NULL,
      NULL);
  aus_job_run (widget, &kind, request->library, 0, request);
}

void
aus_export_ask_where (GtkWidget *widget, AusLibrary *library, AusExportSubject subject,
                      AusExportFormat format, gboolean deidentify)
{
  const char *extension = aus_export_format_get_extension (format);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  /* No patient's name: file names end up in lists of recent files. */
  g_autofree char *time =
      g_date_time_format (subject.time != NULL ? subject.time : now, "auscult-%Y-%m-%d-%H%M%S");
  /* Two examinations that are dated by the day alone have the same time. */
  g_autofree char *stem = subject.session_id != 0
                              ? g_strdup_printf ("%s-%lld", time, (long long) subject.session_id)
                              : g_strdup (time);
  /* The page may be replaced while the user is choosing. */
  GtkRoot *window = gtk_widget_get_root (widget);
  Request *request = g_new0 (Request, 1);

  request->library = g_object_ref (library);
  request->export = (AusExport){
    subject.session_id,
    format,
    deidentify,
    g_settings_get_string (aus_settings_get (), "clinic"),
    g_strjoin (".", stem, extension, NULL),
    subject.night_id,
  };
  g_object_set_data_full (G_OBJECT (window), "export-request", request, request_free);

  if (extension != NULL)
    aus_choose_save_path (window, _ ("Export"), request->export.path, path_chosen);
  else
    aus_choose_folder (window, _ ("Export"), path_chosen);
}

static void
export_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  AusExportDialog *self = AUS_EXPORT_DIALOG (widget);

  gtk_widget_hide (widget);
  aus_export_ask_where (GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (self))),
                        self->library, self->subject, adw_combo_row_get_selected (self->format),
                        gtk_switch_get_active (self->deidentify));
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
aus_export_dialog_finalize (GObject *object)
{
  AusExportDialog *self = AUS_EXPORT_DIALOG (object);

  g_clear_pointer (&self->subject.time, g_date_time_unref);
  g_object_unref (self->library);

  G_OBJECT_CLASS (aus_export_dialog_parent_class)->finalize (object);
}

static void
aus_export_dialog_class_init (AusExportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = aus_export_dialog_finalize;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/auscult/Auscult/export-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, AusExportDialog, format);
  gtk_widget_class_bind_template_child (widget_class, AusExportDialog, deidentify);

  gtk_widget_class_install_action (widget_class, "dialog.save", NULL, export_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
aus_export_dialog_init (AusExportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
aus_export_dialog_show (GtkWidget *widget, AusLibrary *library, AusExportSubject subject)
{
  AusExportDialog *self =
      g_object_new (AUS_TYPE_EXPORT_DIALOG, "transient-for", gtk_widget_get_root (widget), NULL);

  self->library = g_object_ref (library);

  self->subject = subject;

  if (subject.night_id != 0)
    {
      GListModel *formats = adw_combo_row_get_model (self->format);

      gtk_string_list_splice (GTK_STRING_LIST (formats), AUS_EXPORT_JSON + 1,
                              AUS_N_EXPORT_FORMATS - AUS_EXPORT_JSON - 1, NULL);
    }

  if (subject.time != NULL)
    g_date_time_ref (subject.time);
  else
    {
      gtk_window_set_title (GTK_WINDOW (self), _ ("Export the Whole Library"));
      adw_combo_row_set_selected (self->format, AUS_EXPORT_CSV);
      gtk_widget_set_sensitive (GTK_WIDGET (self->format), FALSE);
    }

  gtk_window_present (GTK_WINDOW (self));
}
