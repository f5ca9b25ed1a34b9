/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/import/rate-bar.h"

#include <glib/gi18n.h>

#include "app/dialogs.h"
#include "input/limits.h"
#include "input/options.h"
#include "input/text/cells.h"

struct _AusRateBar
{
  GtkBox parent_instance;

  GtkEditable *rate_entry;

  double rate_hz;
};

static guint given_signal;

G_DEFINE_FINAL_TYPE (AusRateBar, aus_rate_bar, GTK_TYPE_BOX)

static void
apply_cb (AusRateBar *self)
{
  AusSpan text = aus_span_trim (aus_span_of_string (gtk_editable_get_text (self->rate_entry)));
  g_autofree char *range = NULL;
  double rate_hz;

  if (aus_cell_to_number (text, &rate_hz) && rate_hz >= AUS_MIN_RATE_HZ &&
      rate_hz <= AUS_MAX_RATE_HZ)
    {
      self->rate_hz = rate_hz;
      g_signal_emit (self, given_signal, 0);
      return;
    }

  range = g_strdup_printf (_ ("Give the samples in one second, as a number from %d to %d."),
                           AUS_MIN_RATE_HZ, AUS_MAX_RATE_HZ);
  aus_show_error (self, _ ("Not a Sample Rate"), range);
}

static void
aus_rate_bar_class_init (AusRateBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, "/org/auscult/Auscult/rate-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, AusRateBar, rate_entry);
  gtk_widget_class_bind_template_callback (widget_class, apply_cb);

  given_signal = g_signal_new ("given", AUS_TYPE_RATE_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
}

static void
aus_rate_bar_init (AusRateBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
propose (AusRateBar *self, double rate_hz)
{
  g_autofree char *text = g_strdup_printf ("%g", rate_hz);

  if (rate_hz > 0 && *gtk_editable_get_text (self->rate_entry) == '\0')
    gtk_editable_set_text (self->rate_entry, text);
}

gboolean
aus_rate_bar_ask (AusRateBar *self, const GError *error)
{
  g_return_val_if_fail (AUS_IS_RATE_BAR (self), FALSE);

  if (!g_error_matches (error, AUS_INPUT_ERROR, AUS_INPUT_ERROR_NEEDS_RATE))
    return FALSE;

  propose (self, aus_input_error_get_proposed_rate (error));
  gtk_widget_show (GTK_WIDGET (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->rate_entry));

  return TRUE;
}

double
aus_rate_bar_get_rate (AusRateBar *self)
{
  g_return_val_if_fail (AUS_IS_RATE_BAR (self), 0);

  return self->rate_hz;
}
