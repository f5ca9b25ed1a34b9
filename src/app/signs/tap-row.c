/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/signs/tap-row.h"

#include <glib/gi18n.h>
#include <math.h>

#include "chest/tap-count.h"

#define TICK_MS 250

struct _AusTapRow
{
  AdwActionRow parent_instance;

  GtkWidget *reset_button;
  GtkWidget *tap_button;

  AusTapCount count;
  guint timer;
};

static guint counted_signal;

G_DEFINE_FINAL_TYPE (AusTapRow, aus_tap_row, ADW_TYPE_ACTION_ROW)

static double
get_now (void)
{
  return (double) g_get_monotonic_time () / G_USEC_PER_SEC;
}

static char *
describe (const AusTapCount *count)
{
  if (count->n_taps == 0)
    return g_strdup (_ ("Tap at each breath"));
  if (aus_tap_count_is_over (count, get_now ()))
    return g_strdup_printf (_ ("Done: %u in %.0f s"), count->n_taps - 1,
                            count->last - count->first);

  return g_strdup_printf (_ ("%u so far, %.0f s left"), count->n_taps - 1,
                          ceil (count->first + AUS_TAP_COUNT_SECONDS - get_now ()));
}

static void
update (AusTapRow *self)
{
  g_autofree char *text = describe (&self->count);

  adw_action_row_set_subtitle (ADW_ACTION_ROW (self), text);
  gtk_widget_set_visible (self->reset_button, self->count.n_taps > 0);
  if (self->count.n_taps == 0 || aus_tap_count_is_over (&self->count, get_now ()))
    g_clear_handle_id (&self->timer, g_source_remove);
}

static gboolean
tick_cb (gpointer user_data)
{
  update (user_data);
  return G_SOURCE_CONTINUE;
}

static void
tap_cb (AusTapRow *self)
{
  if (aus_tap_count_is_over (&self->count, get_now ()))
    return;

  aus_tap_count_add (&self->count, get_now ());
  if (self->timer == 0)
    self->timer = g_timeout_add (TICK_MS, tick_cb, self);
  update (self);

  if (!isnan (aus_tap_count_get_rate (&self->count)))
    g_signal_emit (self, counted_signal, 0, aus_tap_count_get_rate (&self->count));
}

static void
reset_cb (AusTapRow *self)
{
  self->count = (AusTapCount){ 0 };
  gtk_widget_grab_focus (self->tap_button);
  update (self);
}

static void
aus_tap_row_dispose (GObject *object)
{
  g_clear_handle_id (&AUS_TAP_ROW (object)->timer, g_source_remove);

  G_OBJECT_CLASS (aus_tap_row_parent_class)->dispose (object);
}

static void
aus_tap_row_class_init (AusTapRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = aus_tap_row_dispose;

  gtk_widget_class_set_template_from_resource (widget_class, "/org/auscult/Auscult/tap-row.ui");
  gtk_widget_class_bind_template_child (widget_class, AusTapRow, reset_button);
  gtk_widget_class_bind_template_child (widget_class, AusTapRow, tap_button);
  gtk_widget_class_bind_template_callback (widget_class, reset_cb);
  gtk_widget_class_bind_template_callback (widget_class, tap_cb);

  counted_signal = g_signal_new ("counted", AUS_TYPE_TAP_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_DOUBLE);
}

static void
aus_tap_row_init (AusTapRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_focusable (GTK_WIDGET (self), FALSE);
  update (self);
}
