/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/classic/crackles.h"

#include <math.h>

#include "dsp/framer.h"
#include "dsp/spectrum.h"

#define WINDOW 128
#define HOP 64
#define HIGH_PASS_HZ 70
#define LOW_HZ 200
#define HIGH_HZ 1500
#define MIN_LIT_SHARE 0.6
#define MAX_RUN_FRAMES 3

/* The overall level is the mean in decibels over the band and the last few seconds. */
#define LEVEL_FRAMES 256
#define LIT_DB 4
#define SILENT_DB (-200)

struct _AusClassicCrackles
{
  double rate_hz;
  GArray *findings;
  AusFilter high_pass;
  AusFramer framer;
  AusSpectrum *spectrum;

  double level_db;
  guint n_level_frames;

  guint run_frames;
  double run_lit_share;
};

static void
end_run (AusClassicCrackles *self)
{
  gint64 end_frame = self->framer.n_frames;

  if (self->run_frames > 0 && self->run_frames <= MAX_RUN_FRAMES)
    {
      AusFinding crackle = {
        .kind = AUS_KIND_CRACKLE,
        .start = (double) ((end_frame - self->run_frames) * HOP) / self->rate_hz,
        .end = (double) (end_frame * HOP) / self->rate_hz,
        .confidence = (float) self->run_lit_share,
      };

      g_array_append_val (self->findings, crackle);
    }

  self->run_frames = 0;
  self->run_lit_share = 0;
}

static void
frame_cb (const float *frame, gpointer user_data)
{
  AusClassicCrackles *self = user_data;
  guint first = (guint) ceil (LOW_HZ * WINDOW / self->rate_hz);
  guint n_bins = (guint) (HIGH_HZ * WINDOW / self->rate_hz) + 1 - first;
  const float *power = aus_spectrum_compute (self->spectrum, frame) + first;
  float bins_db[WINDOW / 2];
  double mean_db = 0;
  double lit_share = 0;

  for (guint i = 0; i < n_bins; i++)
    {
      bins_db[i] = 10 * log10f (power[i] + 1e-30f);
      mean_db += (double) bins_db[i] / n_bins;
    }

  if (mean_db > SILENT_DB)
    {
      self->n_level_frames = MIN (self->n_level_frames + 1, LEVEL_FRAMES);
      self->level_db += (mean_db - self->level_db) / self->n_level_frames;
    }

  for (guint i = 0; i < n_bins; i++)
    if (bins_db[i] > self->level_db + LIT_DB)
      lit_share += 1.0 / n_bins;

  if (lit_share > MIN_LIT_SHARE)
    {
      self->run_frames++;
      self->run_lit_share = MAX (self->run_lit_share, lit_share);
    }
  else
    end_run (self);
}

AusClassicCrackles *
aus_classic_crackles_new (double rate_hz, GArray *findings)
{
  AusClassicCrackles *self = g_new0 (AusClassicCrackles, 1);

  self->rate_hz = rate_hz;
  self->findings = findings;
  self->spectrum = aus_spectrum_new (WINDOW, WINDOW);
  aus_filter_init_high_pass (&self->high_pass, rate_hz, HIGH_PASS_HZ);
  aus_framer_init (&self->framer, WINDOW, HOP, frame_cb, self);

  return self;
}

void
aus_classic_crackles_free (AusClassicCrackles *self)
{
  aus_framer_clear (&self->framer);
  aus_spectrum_free (self->spectrum);
  g_free (self);
}

void
aus_classic_crackles_push (AusClassicCrackles *self, const float *samples, gsize n_samples)
{
  aus_framer_push_filtered (&self->framer, &self->high_pass, samples, n_samples);
}

void
aus_classic_crackles_finish (AusClassicCrackles *self)
{
  /* The frames still waiting would hear the cut at the end as a click. */
  end_run (self);
}
