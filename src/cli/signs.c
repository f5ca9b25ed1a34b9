/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/signs.h"

gboolean
aus_sign_options_apply (const AusSignOptions *self, AusBedside *bedside, GError **error)
{
  for (AusBedsideSign sign = 0; sign < AUS_N_BEDSIDE_SIGNS; sign++)
    if (self->texts[sign] != NULL &&
        !aus_bedside_parse (sign, self->texts[sign], &bedside->values[sign], error))
      return FALSE;

  return TRUE;
}

void
aus_sign_options_clear (AusSignOptions *self)
{
  for (AusBedsideSign sign = 0; sign < AUS_N_BEDSIDE_SIGNS; sign++)
    g_clear_pointer (&self->texts[sign], g_free);
}
