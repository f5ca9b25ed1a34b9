/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/bedside.h"

/* The signs that the World Health Organization looks for in a child under five who coughs. An age
 * is -1 where it is not known. */

#define AUS_WHO_LOW_SATURATION 90

typedef struct
{
  gboolean fast_breathing;
  gboolean indrawing;
  gboolean low_saturation;
} AusWhoSigns;

/* Breathing is fast from this many a minute. It is 0 at an age for which the WHO sets no limit. */
guint aus_fast_breathing_limit (int age_months);
/* None is there at any other age. The rate may be NAN. */
AusWhoSigns aus_who_find_signs (const AusBedside *bedside, double breathing_rate, int age_months);
