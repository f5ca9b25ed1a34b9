/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/options.h"

G_DEFINE_QUARK (aus_input_error_quark, aus_input_error)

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
