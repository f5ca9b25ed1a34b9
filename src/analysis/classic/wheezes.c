/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/classic/wheezes.h"

#include <math.h>

#include "dsp/framer.h"
#include "dsp/spectrum.h"

#define WINDOW 128
#define N_BINS (WINDOW / 2 + 1)
#define HOP 20
#define HIGH_PASS_HZ 70
#define LOW_HZ 200
#define NEIGHBOUR_BINS 3

#define WHEEZE_MIN_MS 80
#define WHEEZE_MIN_POINTS 300
#define PEAK_MIN_POINTS 6
#define FRAMES_PER_TRACK_POINT 4

/* A peak earns a point for each of these heights, in units of the frame's spread, that it stands
 * above each neighbour. */
static const float point_steps[] = { 2.f, 2.5f, 3.f, 3.5f };

typedef struct
{
  guint n_frames; /* 0 where there is no trail. */
  guint points;
  AusFinding wheeze;
  gboolean published;
  guint index; /* Its place in the findings, once it is published. */
} Trail;

struct _AusClassicWheezes
{
  double rate_hz;
  GArray *findings;
  AusFilter high_pass;
  AusFramer framer;
  AusSpectrum *spectrum;
  Trail trails[N_BINS]; /* By the bin that they have reached. */
};

static float
measure_spread (const float *values, guint n_values)
{
  double sum = 0;
  double squares = 0;

  for (guint i = 0; i < n_values; i++)
    {
      sum += values[i];
      squares += (double) values[i] * values[i];
    }

  return (float) sqrt (MAX (squares - sum * sum / n_values, 0) / (n_values - 1));
}

static guint
score_peak (const float *magnitude, guint bin, float spread)
{
  guint points = 0;

  if (magnitude[bin] <= magnitude[bin - 1] || magnitude[bin] < magnitude[bin + 1])
    return 0;

  for (guint other = bin - NEIGHBOUR_BINS; other <= MIN (bin + NEIGHBOUR_BINS, N_BINS - 1); other++)
    for (guint step = 0; step < G_N_ELEMENTS (point_steps); step++)
      points += magnitude[bin] - magnitude[other] > point_steps[step] * spread;

  return points;
}

static void
end_trails (AusClassicWheezes *self)
{
  for (guint bin = 0; bin < N_BINS; bin++)
    if (!self->trails[bin].published)
      g_clear_pointer (&self->trails[bin].wheeze.track, g_array_unref);
}

static Trail
take_trail_near (AusClassicWheezes *self, guint bin)
{
  Trail *longest = &self->trails[bin];
  Trail trail;

  for (guint other = bin - 1; other <= bin + 1; other++)
    if (self->trails[other].n_frames > longest->n_frames)
      longest = &self->trails[other];

  trail = *longest;
  *longest = (Trail){ 0 };

  return trail;
}

static void
extend_trail (AusClassicWheezes *self, Trail *trail, guint points, double pitch_hz)
{
  double hop_seconds = HOP / self->rate_hz;
  AusFinding *wheeze = &trail->wheeze;

  if (trail->n_frames == 0)
    *wheeze =
        (AusFinding){ AUS_KIND_WHEEZE, .start = (double) self->framer.n_frames * hop_seconds };
  if (trail->n_frames % FRAMES_PER_TRACK_POINT == 0)
    aus_finding_extend_track (wheeze, pitch_hz);

  trail->n_frames++;
  trail->points += points;
  wheeze->end = (double) (self->framer.n_frames + 1) * hop_seconds;
  wheeze->confidence = (float) trail->points / (float) (trail->points + WHEEZE_MIN_POINTS);

  if (!trail->published && trail->points >= WHEEZE_MIN_POINTS &&
      trail->n_frames * hop_seconds > WHEEZE_MIN_MS / 1000.0)
    {
      trail->published = TRUE;
      trail->index = self->findings->len;
      g_array_set_size (self->findings, trail->index + 1);
    }

  if (trail->published)
    g_array_index (self->findings, AusFinding, trail->index) = *wheeze;
}

static void
frame_cb (const float *frame, gpointer user_data)
{
  AusClassicWheezes *self = user_data;
  const float *power = aus_spectrum_compute (self->spectrum, frame);
  guint first = (guint) ceil (LOW_HZ * WINDOW / self->rate_hz);
  Trail continued[N_BINS] = { 0 };
  float magnitude[N_BINS];
  float spread;

  for (guint bin = 0; bin < N_BINS; bin++)
    magnitude[bin] = sqrtf (power[bin]);
  spread = measure_spread (magnitude + first, N_BINS - first);

  for (guint bin = first; bin < N_BINS - 1; bin++)
    {
      guint points = score_peak (magnitude, bin, spread);

      if (points >= PEAK_MIN_POINTS)
        {
          continued[bin] = take_trail_near (self, bin);
          extend_trail (self, &continued[bin], points,
                        aus_interpolate_peak (power, bin) * self->rate_hz / WINDOW);
        }
    }

  end_trails (self);
  for (guint bin = 0; bin < N_BINS; bin++)
    self->trails[bin] = continued[bin];
}

AusClassicWheezes *
aus_classic_wheezes_new (double rate_hz, GArray *findings)
{
  AusClassicWheezes *self = g_new0 (AusClassicWheezes, 1);

  self->rate_hz = rate_hz;
  self->findings = findings;
  self->spectrum = aus_spectrum_new (WINDOW, WINDOW);
  aus_filter_init_high_pass (&self->high_pass, rate_hz, HIGH_PASS_HZ);
  aus_framer_init (&self->framer, WINDOW, HOP, frame_cb, self);

  return self;
}

void
aus_classic_wheezes_free (AusClassicWheezes *self)
{
  end_trails (self);
  aus_framer_clear (&self->framer);
  aus_spectrum_free (self->spectrum);
  g_free (self);
}

void
aus_classic_wheezes_push (AusClassicWheezes *self, const float *samples, gsize n_samples)
{
  aus_framer_push_filtered (&self->framer, &self->high_pass, samples, n_samples);
}

void
aus_classic_wheezes_finish (AusClassicWheezes *self)
{
  aus_framer_finish (&self->framer);
}
