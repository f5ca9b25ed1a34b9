/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/coughs/features.h"

#include "dsp/spectrum.h"
#include "dsp/statistics.h"
#include "dsp/wide-loops.h"

#define WINDOW_HOPS 2
#define N_BINS 192
#define N_SUBFRAMES (AUS_N_COUGH_ATTACK_FEATURES / 2)
#define HIGH_PASS_HZ 50
/* About the rounding noise of 16 bits in one bin. */
#define LEAST_POWER 1e-12f

/* Levels are base-2 logarithms of power, so 1 is 3 dB. */
#define LEVELS_PER_UNIT 8
#define PEAK_FALL_PER_FRAME 0.03f
#define FLOOR_RISE_PER_FRAME 0.02f
#define SMOOTHING 0.3f
#define RANGE 24.f

/* In bins of 31.25 Hz. */
static const guint8 edges[AUS_N_COUGH_BANDS + 1] = {
  2,  4,  6,  8,  10, 12, 14, 16, 19,  22,  25,  28,  31,  35,  39,  43,     47,
  52, 57, 63, 69, 76, 83, 91, 99, 108, 118, 128, 139, 151, 164, 178, N_BINS,
};

struct _AusCoughFeatures
{
  guint hop;
  AusFilter high_pass;
  AusFramer framer;
  AusSpectrum *spectrum;

  float peak;
  float smoothed[AUS_N_COUGH_BANDS];
  float floor[AUS_N_COUGH_BANDS];

  AusFrameFunc func;
  gpointer user_data;
};

/* Sets each band's level and the mean level of its bins, and returns the whole frame's. */
static float
measure_bands (const float *power, guint n_bins, float *levels, float *mean_levels)
{
  float logs[N_BINS];
  float total = 0;

  for (guint i = 0; i < n_bins; i++)
    logs[i] = power[i] + LEAST_POWER;
  aus_log2_in_place (logs, n_bins);

  for (guint band = 0; band < AUS_N_COUGH_BANDS; band++)
    {
      guint end = CLAMP (n_bins, edges[band], edges[band + 1]);
      float width = (float) (edges[band + 1] - edges[band]);
      float n_empty = (float) (edges[band + 1] - end);
      float sum = n_empty * LEAST_POWER;
      float log_sum = n_empty * log2f (LEAST_POWER);

      for (guint i = edges[band]; i < end; i++)
        {
          sum += power[i] + LEAST_POWER;
          log_sum += logs[i];
        }

      levels[band] = sum / width;
      mean_levels[band] = log_sum / width;
      total += sum;
    }

  aus_log2_in_place (levels, AUS_N_COUGH_BANDS);

  return log2f (total);
}

static void
measure_attack (const float *hop, guint hop_length, float *levels)
{
  const guint length = hop_length / N_SUBFRAMES;
  /* The slope is the change in an eighth of a millisecond, which is blind at 8 kHz. At the chest's
   * rate that is half the step from one sample to the next. */
  const int back = hop_length == AUS_COUGH_HOP ? 1 : 0;
  const float scale = hop_length == AUS_COUGH_HOP ? 1 : 0.5f;

  for (guint sub = 0; sub < N_SUBFRAMES; sub++, hop += length)
    {
      float slope[AUS_COUGH_HOP / N_SUBFRAMES];

      for (int i = 0; i < (int) length; i++)
        slope[i] = scale * (hop[i + 1] - hop[i - back]);
      levels[2 * sub] = aus_dot (hop, hop, length) / (float) length + N_BINS * LEAST_POWER;
      levels[2 * sub + 1] = aus_dot (slope, slope, length) / (float) length + N_BINS * LEAST_POWER;
    }

  aus_log2_in_place (levels, AUS_N_COUGH_ATTACK_FEATURES);
}

static float
against_peak (AusCoughFeatures *self, float level)
{
  return (CLAMP (level - self->peak, -RANGE, RANGE) + RANGE / 2) / LEVELS_PER_UNIT;
}

AUS_WIDE_LOOPS static void
frame_cb (const float *frame, gpointer user_data)
{
  AusCoughFeatures *self = user_data;
  gboolean first = self->framer.n_frames == 0;
  float levels[AUS_N_COUGH_BANDS], mean_levels[AUS_N_COUGH_BANDS];
  const float *power = aus_spectrum_compute (self->spectrum, frame);
  float total = measure_bands (power, MIN (N_BINS, self->hop), levels, mean_levels);
  float features[AUS_N_COUGH_FEATURES];
  float *attack = features + AUS_N_COUGH_BAND_FEATURES;

  self->peak = first ? total : MAX (self->peak - PEAK_FALL_PER_FRAME, total);

  for (guint band = 0; band < AUS_N_COUGH_BANDS; band++)
    {
      float *channels = features + band * AUS_N_COUGH_CHANNELS;
      float level = levels[band];

      self->smoothed[band] += (first ? 1 : SMOOTHING) * (level - self->smoothed[band]);
      self->floor[band] =
          first ? level : MIN (self->floor[band] + FLOOR_RISE_PER_FRAME, self->smoothed[band]);
      self->floor[band] = MAX (self->floor[band], self->smoothed[band] - RANGE);

      channels[AUS_COUGH_BELOW_PEAK] = against_peak (self, level);
      channels[AUS_COUGH_ABOVE_FLOOR] =
          CLAMP (level - self->floor[band], -4, RANGE) / LEVELS_PER_UNIT;
      channels[AUS_COUGH_TONALITY] = MIN (level - mean_levels[band], 6) / 2;
    }

  measure_attack (frame + self->hop / 2, self->hop, attack);
  for (guint i = 0; i < AUS_N_COUGH_ATTACK_FEATURES; i++)
    attack[i] = against_peak (self, attack[i]);

  self->func (features, self->user_data);
}

AusCoughFeatures *
aus_cough_features_new (guint rate_hz, AusFrameFunc func, gpointer user_data)
{
  AusCoughFeatures *self = g_new0 (AusCoughFeatures, 1);

  self->hop = AUS_COUGH_HOP * rate_hz / AUS_COUGH_RATE_HZ;
  aus_filter_init_high_pass (&self->high_pass, rate_hz, HIGH_PASS_HZ);
  aus_framer_init (&self->framer, WINDOW_HOPS * self->hop, self->hop, frame_cb, self);
  self->spectrum = aus_spectrum_new (WINDOW_HOPS * self->hop, WINDOW_HOPS * self->hop);
  self->func = func;
  self->user_data = user_data;

  return self;
}

void
aus_cough_features_free (AusCoughFeatures *self)
{
  aus_framer_clear (&self->framer);
  aus_spectrum_free (self->spectrum);
  g_free (self);
}

void
aus_cough_features_push (AusCoughFeatures *self, const float *samples, float *filtered,
                         gsize n_samples)
{
  aus_filter_process (&self->high_pass, samples, filtered, n_samples);
  aus_framer_push (&self->framer, filtered, n_samples);
}

void
aus_cough_features_finish (AusCoughFeatures *self)
{
  aus_framer_finish (&self->framer);
}
