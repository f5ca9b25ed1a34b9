/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/export/export-dialog.h"

#include <glib/gi18n.h>

#include "app/export/report-window.h"
#include "wording/standing.h"

struct _AusExportDialog
{
  AdwWindow parent_instance;

  AdwComboRow *format; /* In the order of AusExportFormat. */
  AdwComboRow *version;
  GtkSwitch *deidentify;

  AusExportRequest *request;
};

G_DEFINE_FINAL_TYPE (AusExportDialog, aus_export_dialog, ADW_TYPE_WINDOW)

static void
export_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  AusExportDialog *self = AUS_EXPORT_DIALOG (widget);
  GtkWindow *window = gtk_window_get_transient_for (GTK_WINDOW (self));
  AusExport *export = &self->request->export;

  export->format = adw_combo_row_get_selected (self->format);
  export->signed_version = adw_combo_row_get_selected (self->version);
  export->deidentify = gtk_switch_get_active (self->deidentify);

  gtk_widget_hide (widget);
  if (export->format == AUS_EXPORT_PDF)
    aus_report_window_show (GTK_WIDGET (window), self->request);
  else
    aus_export_request_save (self->request, window);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
aus_export_dialog_finalize (GObject *object)
{
  aus_export_request_unref (AUS_EXPORT_DIALOG (object)->request);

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
  gtk_widget_class_bind_template_child (widget_class, AusExportDialog, version);
  gtk_widget_class_bind_template_child (widget_class, AusExportDialog, deidentify);

  gtk_widget_class_install_action (widget_class, "dialog.save", NULL, export_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
aus_export_dialog_init (AusExportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

/* The item at each index is the signed version of that number. */
static void
offer_versions (AusExportDialog *self, const GPtrArray *signatures)
{
  g_autoptr (GtkStringList) names =
      gtk_string_list_new ((const char *[]){ _ ("As it is now"), NULL });

  for (guint i = 0; signatures != NULL && i < signatures->len; i++)
    {
      const AusSignature *signature = signatures->pdata[i];

      if (signature->amended != NULL)
        gtk_string_list_take (names, aus_words_signed (signature->clinician, signature->time));
    }

  adw_preferences_row_set_use_markup (ADW_PREFERENCES_ROW (self->version), FALSE);
  adw_combo_row_set_model (self->version, G_LIST_MODEL (names));
  gtk_widget_set_visible (GTK_WIDGET (self->version),
                          g_list_model_get_n_items (G_LIST_MODEL (names)) > 1);
}

void
aus_export_dialog_show (GtkWidget *widget, AusExportRequest *request, const GPtrArray *signatures)
{
  AusExportDialog *self =
      g_object_new (AUS_TYPE_EXPORT_DIALOG, "transient-for", gtk_widget_get_root (widget), NULL);
  GtkStringList *formats = GTK_STRING_LIST (adw_combo_row_get_model (self->format));

  self->request = aus_export_request_ref (request);
  offer_versions (self, signatures);
  adw_combo_row_set_selected (self->format, request->export.format);
  if (request->export.night_id != 0)
    gtk_string_list_splice (formats, AUS_EXPORT_JSON + 1,
                            AUS_N_EXPORT_FORMATS - AUS_EXPORT_JSON - 1, NULL);
  if (request->patient == NULL)
    {
      gtk_window_set_title (GTK_WINDOW (self), _ ("Export the Whole Library"));
      gtk_widget_set_sensitive (GTK_WIDGET (self->format), FALSE);
    }

  gtk_window_present (GTK_WINDOW (self));
}
