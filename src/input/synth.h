/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/source.h"

#define AUS_SYNTH_RATE_HZ 8000

/* A made-up chest. The same recipe always gives the same sound. */
typedef struct
{
  guint32 seed;
  double seconds;
  double breaths_per_minute;
  guint crackles_per_breath; /* Late in each breath in. */
  double wheeze_hz;          /* Through each breath out; 0 for none. */
} AusSynthRecipe;

/* Breath and heart sounds for the demo and the tests. */
#define AUS_TYPE_SYNTH (aus_synth_get_type ())
G_DECLARE_FINAL_TYPE (AusSynth, aus_synth, AUS, SYNTH, AusSource)

AusSource *aus_synth_new (const AusSynthRecipe *recipe);
/* Returns the whole sound as floats. */
GArray *aus_synth_render (const AusSynthRecipe *recipe);

/* These add one sound to floats at AUS_SYNTH_RATE_HZ. A wheeze's pitch falls evenly by a tenth,
 * through pitch_hz at its middle. */
void aus_synth_add_crackle (GArray *samples, double start, double pitch_hz, double height);
void aus_synth_add_wheeze (GArray *samples, double start, double end, double pitch_hz,
                           double height);
