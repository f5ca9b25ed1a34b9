/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chest/who.h"

#include <math.h>

guint
aus_fast_breathing_limit (int age_months)
{
  if (age_months < 0 || age_months >= 60)
    return 0;

  return age_months < 2 ? 60 : age_months < 12 ? 50 : 40;
}

AusWhoSigns
aus_who_find_signs (const AusBedside *bedside, double breathing_rate, int age_months)
{
  guint limit = aus_fast_breathing_limit (age_months);

  if (limit == 0)
    return (AusWhoSigns){ 0 };

  return (AusWhoSigns){
    /* As it is shown. */
    .fast_breathing = round (breathing_rate) >= limit,
    .indrawing = bedside->values[AUS_BEDSIDE_INDRAWING] > 0,
    .low_saturation = bedside->values[AUS_BEDSIDE_SPO2] < AUS_WHO_LOW_SATURATION,
  };
}
