/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/lungs/features.h"

#include <string.h>

#include "dsp/filter.h"
#include "dsp/spectrum.h"
#include "dsp/wide-loops.h"

#define LONG_WINDOW 256
#define SHORT_WINDOW 64
/* The bins that the narrow bands and their neighbours reach, in whole vectors. */
#define N_LONG_BINS 120
#define NEIGHBOUR_BINS 4

/* Heart sounds and handling can be 40 dB above the breath and would leak into every band. */
#define HIGH_PASS_HZ 70
/* Bands more than 70 dB below the frame hold only rounding noise. */
#define RELATIVE_FLOOR 1e-7f
/* A frame below this power is digital silence, which must not drag the averages down. */
#define SILENT_POWER 1e-20f

/* The averages start from the first half second, and then remember about four seconds. */
#define PRIMING_FRAMES 32
#define AVERAGE_FRAMES 256

/* Features count in units of 9 dB and stop at 45 dB. */
#define UNITS_PER_OCTAVE (1.f / 3)
#define FEATURE_LIMIT 5.f

/* In bins of 15.6 Hz: single bins from 80 to 500 Hz, and then wider bands to 1,750 Hz. */
static const guint8 narrow_edges[AUS_N_NARROW_BANDS + 1] = {
  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15, 16, 17, 18,  19,  20, 21,
  22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 35, 37,  39,  41, 43,
  45, 47, 49, 51, 53, 56, 60, 64, 69, 75, 81, 88, 96, 104, 113,
};

/* In bins of 62.5 Hz. */
static const guint8 wide_edges[AUS_N_WIDE_BANDS + 1] = { 2, 3, 4, 6, 8, 10, 13, 18, 28 };

/* In bins of 15.6 Hz. */
static const guint8 rhythm_edges[AUS_N_RHYTHM_BANDS + 1] = { 2,  4,  6,  8,  10, 12, 15, 18, 22,
                                                             27, 33, 40, 49, 60, 74, 91, 113 };

/* Logarithms of power, before the averages are taken off. */
typedef struct
{
  float narrow[AUS_N_NARROW_BANDS];
  float prominence[AUS_N_NARROW_BANDS];
  float wide[AUS_N_SUBFRAMES][AUS_N_WIDE_BANDS];
  float rhythm_powers[AUS_N_RHYTHM_BANDS];
  gboolean silent;
} Levels;

struct _AusFeatures
{
  AusFilter high_pass;
  AusFramer framer;
  AusSpectrum *long_spectrum;
  AusSpectrum *short_spectrum;

  float narrow_average[AUS_N_NARROW_BANDS];
  float wide_average[AUS_N_WIDE_BANDS];
  guint n_averaged;

  Levels waiting[PRIMING_FRAMES];
  guint n_waiting;

  AusFrameFunc func;
  gpointer user_data;
};

/* The loops over bands are unrolled, so that these few steps have constant bounds. */
static float
sum (const float *values, guint from, guint to)
{
  float total = 0;

  for (guint i = from; i < to; i++)
    total += values[i];

  return total;
}

static void
measure_prominence (const float *power, float floor, float *prominence)
{
  float level[N_LONG_BINS];
  float above[N_LONG_BINS];

  for (guint i = 0; i < N_LONG_BINS; i++)
    level[i] = power[i] + floor;
  aus_log2_in_place (level, N_LONG_BINS);

  for (guint i = NEIGHBOUR_BINS; i < N_LONG_BINS - NEIGHBOUR_BINS; i++)
    {
      float around = 0;

      for (guint d = 1; d <= NEIGHBOUR_BINS; d++)
        around += level[i - d] + level[i + d];
      above[i] = level[i] - around / (2 * NEIGHBOUR_BINS);
    }

#pragma GCC unroll 64
  for (guint band = 0; band < AUS_N_NARROW_BANDS; band++)
    {
      prominence[band] = above[narrow_edges[band]];
      for (guint i = narrow_edges[band] + 1; i < narrow_edges[band + 1]; i++)
        prominence[band] = MAX (prominence[band], above[i]);
    }
}

static void
measure (AusFeatures *self, const float *frame, Levels *levels)
{
  const guint sub_hop = AUS_FEATURES_HOP / AUS_N_SUBFRAMES;
  const float *first = frame + (LONG_WINDOW - AUS_FEATURES_HOP + sub_hop - SHORT_WINDOW) / 2;
  const float *power = aus_spectrum_compute (self->long_spectrum, frame);
  float total = 0;
  float floor;

#pragma GCC unroll 64
  for (guint band = 0; band < AUS_N_NARROW_BANDS; band++)
    {
      levels->narrow[band] = sum (power, narrow_edges[band], narrow_edges[band + 1]);
      total += levels->narrow[band];
    }

#pragma GCC unroll 64
  for (guint band = 0; band < AUS_N_RHYTHM_BANDS; band++)
    levels->rhythm_powers[band] = sum (power, rhythm_edges[band], rhythm_edges[band + 1]);

  floor = MAX (total, SILENT_POWER) * RELATIVE_FLOOR;
  levels->silent = total < SILENT_POWER;

  for (guint band = 0; band < AUS_N_NARROW_BANDS; band++)
    levels->narrow[band] += floor;
  aus_log2_in_place (levels->narrow, AUS_N_NARROW_BANDS);
  measure_prominence (power, floor, levels->prominence);

  for (guint sub = 0; sub < AUS_N_SUBFRAMES; sub++)
    {
      power = aus_spectrum_compute (self->short_spectrum, first + sub * sub_hop);
#pragma GCC unroll 64
      for (guint band = 0; band < AUS_N_WIDE_BANDS; band++)
        levels->wide[sub][band] = sum (power, wide_edges[band], wide_edges[band + 1]) + floor;
    }
  aus_log2_in_place ((float *) levels->wide, AUS_N_SUBFRAMES * AUS_N_WIDE_BANDS);
}

static void
update_averages (AusFeatures *self, const Levels *levels)
{
  float weight;

  if (levels->silent)
    return;

  self->n_averaged = MIN (self->n_averaged + 1, AVERAGE_FRAMES);
  weight = 1.f / (float) self->n_averaged;

  for (guint band = 0; band < AUS_N_NARROW_BANDS; band++)
    self->narrow_average[band] += weight * (levels->narrow[band] - self->narrow_average[band]);

  for (guint band = 0; band < AUS_N_WIDE_BANDS; band++)
    {
      float level = 0;

      for (guint sub = 0; sub < AUS_N_SUBFRAMES; sub++)
        level += levels->wide[sub][band] / AUS_N_SUBFRAMES;
      self->wide_average[band] += weight * (level - self->wide_average[band]);
    }
}

static void
emit (AusFeatures *self, const Levels *levels)
{
  float frame[AUS_FRAME_SIZE];
  float *next = frame;

  for (guint band = 0; band < AUS_N_NARROW_BANDS; band++)
    {
      *next++ = levels->narrow[band] - self->narrow_average[band];
      *next++ = levels->prominence[band];
    }

  for (guint sub = 0; sub < AUS_N_SUBFRAMES; sub++)
    for (guint band = 0; band < AUS_N_WIDE_BANDS; band++)
      *next++ = levels->wide[sub][band] - self->wide_average[band];

  for (guint i = 0; i < AUS_N_FEATURES; i++)
    frame[i] = CLAMP (frame[i] * UNITS_PER_OCTAVE, -FEATURE_LIMIT, FEATURE_LIMIT);
  memcpy (frame + AUS_N_FEATURES, levels->rhythm_powers, sizeof levels->rhythm_powers);

  self->func (frame, self->user_data);
}

static void
emit_waiting (AusFeatures *self)
{
  for (guint i = 0; i < self->n_waiting; i++)
    emit (self, &self->waiting[i]);
  self->n_waiting = 0;
}

AUS_WIDE_LOOPS static void
frame_cb (const float *frame, gpointer user_data)
{
  AusFeatures *self = user_data;
  Levels *levels = &self->waiting[self->n_waiting++];

  measure (self, frame, levels);
  update_averages (self, levels);

  if (self->framer.n_frames + 1 >= PRIMING_FRAMES)
    emit_waiting (self);
}

AusFeatures *
aus_features_new (AusFrameFunc func, gpointer user_data)
{
  AusFeatures *self = g_new0 (AusFeatures, 1);

  aus_filter_init_high_pass (&self->high_pass, AUS_FEATURES_RATE_HZ, HIGH_PASS_HZ);
  aus_framer_init (&self->framer, LONG_WINDOW, AUS_FEATURES_HOP, frame_cb, self);
  self->long_spectrum = aus_spectrum_new (LONG_WINDOW, LONG_WINDOW);
  self->short_spectrum = aus_spectrum_new (SHORT_WINDOW, SHORT_WINDOW);
  self->func = func;
  self->user_data = user_data;

  return self;
}

void
aus_features_free (AusFeatures *self)
{
  aus_framer_clear (&self->framer);
  aus_spectrum_free (self->long_spectrum);
  aus_spectrum_free (self->short_spectrum);
  g_free (self);
}

void
aus_features_push (AusFeatures *self, const float *samples, float *filtered, gsize n_samples)
{
  aus_filter_process (&self->high_pass, samples, filtered, n_samples);
  aus_framer_push (&self->framer, filtered, n_samples);
}

void
aus_features_finish (AusFeatures *self)
{
  aus_framer_finish (&self->framer);
  emit_waiting (self);
}
