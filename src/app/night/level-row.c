/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/night/level-row.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/widgets/helpers.h"
#include "night/monitor.h"

#define METER_RANGE_DB 80

struct _AusLevelRow
{
  AdwActionRow parent_instance;

  GtkLevelBar *meter;

  GCancellable *cancellable; /* Set until the source has closed. */
};

static guint closed_signal;

G_DEFINE_FINAL_TYPE (AusLevelRow, aus_level_row, ADW_TYPE_ACTION_ROW)

static void
show_remark (AusLevelRow *self, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  if (g_strcmp0 (markup, adw_action_row_get_subtitle (ADW_ACTION_ROW (self))) != 0)
    adw_action_row_set_subtitle (ADW_ACTION_ROW (self), markup);
}

static void
updated_cb (AusLevelRow *self, AusMonitor *monitor)
{
  const AusMonitorView *view = aus_monitor_get_view (monitor);

  if (view->started)
    gtk_level_bar_set_value (self->meter, CLAMP (1 + view->level_db / METER_RANGE_DB, 0, 1));
  show_remark (self, view->fault != NULL ? view->fault
                                         : _ ("Speak from the pillow, and see the bar move"));
}

static void
ended_cb (GObject *object, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (AusLevelRow) self = user_data;
  g_autoptr (GError) error = NULL;

  g_signal_handlers_disconnect_by_data (object, self);
  if (!aus_monitor_run_finish (AUS_MONITOR (object), result, &error))
    show_remark (self, error->message);

  gtk_level_bar_set_value (self->meter, 0);
  g_clear_object (&self->cancellable);
  g_signal_emit (self, closed_signal, 0);
}

static void
aus_level_row_unrealize (GtkWidget *widget)
{
  aus_level_row_close (AUS_LEVEL_ROW (widget));

  GTK_WIDGET_CLASS (aus_level_row_parent_class)->unrealize (widget);
}

static void
aus_level_row_class_init (AusLevelRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->unrealize = aus_level_row_unrealize;

  gtk_widget_class_set_template_from_resource (widget_class, "/org/auscult/Auscult/level-row.ui");
  gtk_widget_class_bind_template_child (widget_class, AusLevelRow, meter);

  closed_signal = g_signal_new ("closed", AUS_TYPE_LEVEL_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void
aus_level_row_init (AusLevelRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  aus_level_bar_make_plain (self->meter);
}

void
aus_level_row_open (AusLevelRow *self, AusSource *source)
{
  g_autoptr (AusNight) rehearsal = aus_night_new (0, AUS_MAX_ALARM_COUGHS);
  g_autoptr (AusMonitor) monitor = aus_monitor_new (source, rehearsal, NULL);

  g_return_if_fail (self->cancellable == NULL);

  self->cancellable = g_cancellable_new ();
  g_signal_connect_swapped (monitor, "updated", G_CALLBACK (updated_cb), self);
  aus_monitor_run_async (monitor, INFINITY, self->cancellable, ended_cb, g_object_ref (self));
}

gboolean
aus_level_row_close (AusLevelRow *self)
{
  g_cancellable_cancel (self->cancellable);
  return self->cancellable != NULL;
}
