/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/options.h"

#include <glib/gi18n.h>

typedef struct
{
  double proposed_rate_hz;
} AusInputErrorPrivate;

static void
aus_input_error_private_init (AusInputErrorPrivate *self)
{
  self->proposed_rate_hz = 0;
}

static void
aus_input_error_private_copy (const AusInputErrorPrivate *self, AusInputErrorPrivate *copy)
{
  *copy = *self;
}

static void
aus_input_error_private_clear (AusInputErrorPrivate *self)
{
}

G_DEFINE_EXTENDED_ERROR (AusInputError, aus_input_error)

void
aus_input_ask_for_rate (GError **error, double proposed_rate_hz)
{
  if (proposed_rate_hz > 0)
    g_set_error (error, AUS_INPUT_ERROR, AUS_INPUT_ERROR_NEEDS_RATE,
                 _ ("The file does not state its sample rate. Its column of times suggests %g Hz"),
                 proposed_rate_hz);
  else
    g_set_error_literal (error, AUS_INPUT_ERROR, AUS_INPUT_ERROR_NEEDS_RATE,
                         _ ("The file does not state its sample rate"));

  if (error != NULL)
    aus_input_error_get_private (*error)->proposed_rate_hz = proposed_rate_hz;
}

double
aus_input_error_get_proposed_rate (const GError *error)
{
  return aus_input_error_get_private (error)->proposed_rate_hz;
}

gboolean
aus_input_refuse (GError **error, const char *format, ...)
{
  va_list values;

  va_start (values, format);
  g_propagate_error (error,
                     g_error_new_valist (G_IO_ERROR, G_IO_ERROR_INVALID_DATA, format, values));
  va_end (values);

  return FALSE;
}
