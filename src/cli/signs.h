/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/bedside.h"
#include "cli/command.h"

/* What was typed for each bedside sign, or NULL where its option was not given. */
typedef struct
{
  char *texts[AUS_N_BEDSIDE_SIGNS];
} AusSignOptions;

#define AUS_SIGN_OPTION(self, sign, help, placeholder)                                             \
  AUS_TEXT_OPTION (aus_bedside_get_row (sign)->id, &(self)->texts[sign], help, placeholder)

#define AUS_SIGN_OPTIONS(self)                                                                     \
  AUS_SIGN_OPTION (self, AUS_BEDSIDE_SPO2, N_ ("Oxygen saturation"), N_ ("PERCENT")),              \
      AUS_SIGN_OPTION (self, AUS_BEDSIDE_COUNTED_RATE,                                             \
                       N_ ("Breaths that you counted in a minute"), "N"),                          \
      AUS_SIGN_OPTION (self, AUS_BEDSIDE_PULSE, N_ ("Pulse"), "N"),                                \
      AUS_SIGN_OPTION (self, AUS_BEDSIDE_TEMPERATURE, N_ ("Temperature"), "CELSIUS"),              \
      AUS_SIGN_OPTION (self, AUS_BEDSIDE_INDRAWING, N_ ("Chest indrawing"), "absent|present"),     \
      AUS_SIGN_OPTION (self, AUS_BEDSIDE_SUPRASTERNAL, N_ ("Suprasternal retraction"),             \
                       "absent|present"),                                                          \
      AUS_SIGN_OPTION (self, AUS_BEDSIDE_SCALENE, N_ ("Scalene contraction"), "absent|present"),   \
      AUS_SIGN_OPTION (self, AUS_BEDSIDE_PRAM_AIR_ENTRY, N_ ("Air entry, worst field"),            \
                       "normal|base|apex-and-base|minimal"),                                       \
      AUS_SIGN_OPTION (self, AUS_BEDSIDE_PRAM_WHEEZE, N_ ("Wheeze, two worst zones"),              \
                       "absent|expiratory|inspiratory|audible-or-silent")

/* Changes the signs that were given, and fails at an impossible one. An empty text clears one. */
gboolean aus_sign_options_apply (const AusSignOptions *self, AusBedside *bedside, GError **error);
void aus_sign_options_clear (AusSignOptions *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (AusSignOptions, aus_sign_options_clear)
