/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/export/print.h"

#include <glib/gi18n.h>

#include "app/dialogs.h"
#include "app/settings.h"
#include "export/report/pages.h"

typedef struct
{
  AusExamination *examination;
  char *clinic;
  AusReport report;
  guint n_pages;
} Print;

static void
print_free (gpointer data)
{
  Print *print = data;

  aus_examination_unref (print->examination);
  g_free (print->clinic);
  g_free (print);
}

static void
begin_print_cb (GtkPrintOperation *operation, GtkPrintContext *context, Print *print)
{
  print->report = aus_report_of_examination (print->examination, print->clinic);
  print->report.width = gtk_print_context_get_width (context);
  print->report.height = gtk_print_context_get_height (context);
  print->n_pages = aus_report_count_pages (&print->report);
  gtk_print_operation_set_n_pages (operation, (int) print->n_pages);
}

static void
draw_page_cb (GtkPrintOperation *operation, GtkPrintContext *context, int page, Print *print)
{
  aus_report_draw_page (&print->report, gtk_print_context_get_cairo_context (context), (guint) page,
                        print->n_pages);
}

GtkPrintOperation *
aus_print_operation_new (AusExamination *examination)
{
  /* The job's name is seen in the printer's queue, so it is not the patient's. */
  GtkPrintOperation *operation =
      g_object_new (GTK_TYPE_PRINT_OPERATION, "job-name", _ ("Lung sound examination"), "unit",
                    GTK_UNIT_POINTS, "use-full-page", TRUE, NULL);
  Print *print = g_new0 (Print, 1);

  print->examination = aus_examination_ref (examination);
  print->clinic = g_settings_get_string (aus_settings_get (), "clinic");
  g_object_set_data_full (G_OBJECT (operation), "print", print, print_free);
  g_signal_connect (operation, "begin-print", G_CALLBACK (begin_print_cb), print);
  g_signal_connect (operation, "draw-page", G_CALLBACK (draw_page_cb), print);

  return operation;
}

void
aus_print_report (GtkWidget *widget, AusExamination *examination)
{
  g_autoptr (GtkPrintOperation) operation = aus_print_operation_new (examination);
  /* The dialog runs the main loop, in which the window may be closed. */
  g_autoptr (GtkWidget) held = g_object_ref (widget);
  g_autoptr (GError) error = NULL;

  gtk_print_operation_run (operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG,
                           GTK_WINDOW (gtk_widget_get_root (held)), &error);
  if (error != NULL)
    aus_show_error (held, _ ("The Report Cannot Be Printed"), error->message);
}
