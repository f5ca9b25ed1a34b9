/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "dsp/spectrogram.h"

#include <math.h>
#include <string.h>

#include "dsp/filter.h"
#include "dsp/framer.h"

#define BIN_HZ (AUS_SPECTROGRAM_TOP_HZ / AUS_SPECTROGRAM_BINS)
#define WINDOW_SECONDS 0.032
#define HOP_SECONDS 0.008
#define HIGH_PASS_HZ 40
#define LOWEST_DB (-200)

#define BREATH_LOW_HZ 150
#define BREATH_HIGH_HZ 1000
#define LOWEST_TONE_HZ 110
#define LOUD_SHARE 0.01

/* Each is what comes this near the loud level, for this share of the time. */
#define SOUND_RANGE_DB 36.0
#define SOUND_SHARE 0.05
#define BREATH_RANGE_DB 26.0
#define BREATH_SHARE 0.1

struct _AusSpectrograph
{
  AusSpectrogram *target;
  AusFilter high_pass;
  AusFramer framer;
  AusSpectrum *spectrum;
  gsize n_bins;
  guint frames_per_column;
  guint n_frames;
  float power[AUS_SPECTROGRAM_BINS];
};

AusSpectrogram *
aus_spectrogram_new (void)
{
  AusSpectrogram *self = g_new0 (AusSpectrogram, 1);

  self->column_seconds = HOP_SECONDS;
  self->columns = g_array_new (FALSE, FALSE, AUS_SPECTROGRAM_BINS);

  return self;
}

void
aus_spectrogram_free (AusSpectrogram *self)
{
  g_array_unref (self->columns);
  g_free (self);
}

double
aus_spectrogram_get_end (const AusSpectrogram *self)
{
  return (double) (self->first_column + self->columns->len) * self->column_seconds;
}

void
aus_spectrogram_move_columns (AusSpectrogram *self, AusSpectrogram *from)
{
  self->column_seconds = from->column_seconds;
  g_array_append_vals (self->columns, from->columns->data, from->columns->len);
  from->first_column += from->columns->len;
  g_array_set_size (from->columns, 0);
}

void
aus_spectrogram_drop_before (AusSpectrogram *self, double seconds)
{
  gint64 n_old = (gint64) (seconds / self->column_seconds) - self->first_column;

  n_old = MIN (n_old, (gint64) self->columns->len);
  if (n_old <= 0)
    return;

  g_array_remove_range (self->columns, 0, (guint) n_old);
  self->first_column += n_old;
}

static guint
find_loud_level (const AusSpectrogram *self)
{
  const guint low = (guint) (BREATH_LOW_HZ / BIN_HZ);
  const guint high = (guint) (BREATH_HIGH_HZ / BIN_HZ);
  const guint8 *cells = (const guint8 *) self->columns->data;
  double wanted = LOUD_SHARE * self->columns->len * (high - low);
  guint counts[G_MAXUINT8 + 1] = { 0 };
  guint level = G_MAXUINT8;

  for (gsize column = 0; column < self->columns->len; column++)
    for (guint bin = low; bin < high; bin++)
      counts[cells[column * AUS_SPECTROGRAM_BINS + bin]]++;

  for (guint seen = counts[level]; level > 0 && seen <= wanted; seen += counts[level])
    level--;

  return level;
}

/* The highest frequency that reaches a level for a share of the time, or 0. */
static double
find_highest_hz (const AusSpectrogram *self, double level, double share)
{
  const guint8 *cells = (const guint8 *) self->columns->data;
  guint8 threshold = (guint8) CLAMP (level, 0, G_MAXUINT8);
  guint counts[AUS_SPECTROGRAM_BINS] = { 0 };

  for (gsize column = 0; column < self->columns->len; column++)
    for (guint bin = 0; bin < AUS_SPECTROGRAM_BINS; bin++)
      counts[bin] += cells[column * AUS_SPECTROGRAM_BINS + bin] >= threshold;

  for (guint bin = AUS_SPECTROGRAM_BINS; bin-- > 0;)
    if (counts[bin] > share * self->columns->len)
      return (bin + 1) * BIN_HZ;

  return 0;
}

AusSpectrogramExtent
aus_spectrogram_measure (const AusSpectrogram *self)
{
  guint loud_level = find_loud_level (self);

  return (AusSpectrogramExtent){
    loud_level, find_highest_hz (self, loud_level - SOUND_RANGE_DB, SOUND_SHARE),
    find_highest_hz (self, loud_level - BREATH_RANGE_DB, BREATH_SHARE)
  };
}

double
aus_spectrogram_find_pitch (const AusSpectrogram *self, double start, double end)
{
  const guint8 *cells = (const guint8 *) self->columns->data;
  double loudest = -G_MAXDOUBLE;
  guint pitch = 0;

  for (guint bin = (guint) (LOWEST_TONE_HZ / BIN_HZ); bin < BREATH_HIGH_HZ / BIN_HZ; bin++)
    {
      double sums[2] = { 0 };
      double counts[2] = { 1e-9, 1e-9 };
      double level;

      for (gsize column = 0; column < self->columns->len; column++)
        {
          double time =
              ((double) (self->first_column + (gint64) column) + 0.5) * self->column_seconds;
          gboolean within = time >= start && time <= end;

          sums[within] += cells[column * AUS_SPECTROGRAM_BINS + bin];
          counts[within]++;
        }

      /* Only half of the usual level is taken off, so that a faint overtone does not win. */
      level = sums[TRUE] / counts[TRUE] - sums[FALSE] / counts[FALSE] / 2;
      pitch = level > loudest ? bin : pitch;
      loudest = MAX (loudest, level);
    }

  return pitch * BIN_HZ;
}

static void
add_column (AusSpectrograph *self)
{
  guint8 column[AUS_SPECTROGRAM_BINS];

  for (gsize i = 0; i < AUS_SPECTROGRAM_BINS; i++)
    self->power[i] = self->power[i] / (float) self->n_frames + 1e-30f;
  aus_log2_in_place (self->power, AUS_SPECTROGRAM_BINS);

  for (gsize i = 0; i < AUS_SPECTROGRAM_BINS; i++)
    {
      double level = self->power[i] * (10 * G_LOG_2_BASE_10) - LOWEST_DB + 0.5;

      column[i] = (guint8) CLAMP (level, 0, G_MAXUINT8);
    }

  g_array_append_vals (self->target->columns, column, 1);
  memset (self->power, 0, sizeof self->power);
  self->n_frames = 0;
}

static void
frame_cb (const float *frame, gpointer user_data)
{
  AusSpectrograph *self = user_data;
  const float *power = aus_spectrum_compute (self->spectrum, frame);

  for (gsize i = 0; i < self->n_bins; i++)
    self->power[i] += power[i];

  if (++self->n_frames == self->frames_per_column)
    add_column (self);
}

AusSpectrograph *
aus_spectrograph_new (AusSpectrogram *target, double rate_hz, double min_column_seconds)
{
  AusSpectrograph *self = g_new0 (AusSpectrograph, 1);
  gsize window = (gsize) lround (WINDOW_SECONDS * rate_hz);
  gsize hop = (gsize) lround (HOP_SECONDS * rate_hz);
  gsize fft_size = (gsize) lround (rate_hz / BIN_HZ);

  self->target = target;
  self->n_bins = MIN (fft_size / 2, AUS_SPECTROGRAM_BINS);
  self->frames_per_column = (guint) MAX (1, ceil (min_column_seconds / HOP_SECONDS));
  self->spectrum = aus_spectrum_new (window, fft_size);
  aus_filter_init_high_pass (&self->high_pass, rate_hz, HIGH_PASS_HZ);
  aus_framer_init (&self->framer, window, hop, frame_cb, self);
  target->column_seconds = (double) (self->frames_per_column * hop) / rate_hz;

  return self;
}

void
aus_spectrograph_free (AusSpectrograph *self)
{
  aus_framer_clear (&self->framer);
  aus_spectrum_free (self->spectrum);
  g_free (self);
}

void
aus_spectrograph_push (AusSpectrograph *self, const float *samples, gsize n_samples)
{
  aus_framer_push_filtered (&self->framer, &self->high_pass, samples, n_samples);
}

void
aus_spectrograph_finish (AusSpectrograph *self)
{
  aus_framer_finish (&self->framer);
  if (self->n_frames > 0)
    add_column (self);
}
