/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* All that is kept of a cough's sound: one level, and for each 150 ms the weights of 25 principal
 * components of its spectrogram. There is no phase. A cough can be rebuilt from it well enough to
 * judge by ear, and speech cannot. */

#define AUS_SKETCH_WEIGHTS 25
#define AUS_SKETCH_MAX_SEGMENTS 6
/* At AUS_COUGH_RATE_HZ. */
#define AUS_SKETCH_SEGMENT_SAMPLES 2400

#define AUS_SKETCH_FRAMES 20
#define AUS_SKETCH_BANDS 48
#define AUS_SKETCH_CELLS (AUS_SKETCH_FRAMES * AUS_SKETCH_BANDS)

typedef struct
{
  float level_db; /* Of its loudest segment, against full scale. */
  guint n_segments;
  gint16 weights[AUS_SKETCH_MAX_SEGMENTS][AUS_SKETCH_WEIGHTS];
} AusSketch;

/* Sound beyond the last segment is left out. */
AusSketch aus_sketch_make (const float *samples, gsize n_samples);
/* Returns floats: noise in the shape of the sketch, at a level to listen to. */
GArray *aus_sketch_rebuild (const AusSketch *self);
/* The logarithm of the mean spectrum of its start, less its mean over the bands. */
void aus_sketch_get_timbre (const AusSketch *self, float timbre[AUS_SKETCH_BANDS]);

/* The weights alone, as a library stores them. */
GBytes *aus_sketch_to_bytes (const AusSketch *self);
gboolean aus_sketch_from_bytes (AusSketch *self, GBytes *bytes);

/* What the components are learned from: the spectrogram of each segment, against the level, which
 * is returned. */
float aus_sketch_measure (const float *samples, gsize n_samples, guint n_segments,
                          float cells[][AUS_SKETCH_CELLS]);
