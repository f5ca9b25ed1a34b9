/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/lungs/crackle-picker.h"

#include <string.h>

#include "analysis/lungs/model.h"
#include "dsp/spectrum.h"
#include "dsp/statistics.h"
#include "dsp/wide-loops.h"

#define MARGIN AUS_CRACKLE_PICKER_MARGIN
#define SPAN (AUS_STEP_SAMPLES + 2 * MARGIN)
#define SAMPLES_PER_MS (AUS_FEATURES_RATE_HZ / 1000)

#define ORDER 8
/* Flattening stops this far down, or it would raise the hiss above the crackles. */
#define FLATTEN_FLOOR 0.003
/* Larger samples, in units of the median, are cut when the breath sound is measured. */
#define OUTLIER_LIMIT 5
#define MEDIAN_STRIDE 4

#define HILBERT_TAPS 6

#define MIN_GAP_MS 6
#define MAX_RISE_MS 6
#define MAX_LENGTH_MS 18
/* How far a crackle's energy must stand above the median around it. */
#define MIN_CONTRAST 20
#define ONSET_ENERGY_SHARE 0.08f
#define TAIL_HEIGHT_SHARE 0.35f
/* The longest that a crackle's own swing stays near zero. */
#define SWING_MS 1.5

#define PITCH_WINDOW 48
#define PITCH_FFT 128

struct _AusCracklePicker
{
  GArray *findings;
  AusSpectrum *spectrum;
  float taper[SPAN];
  float hilbert[HILBERT_TAPS];
  float flattened[SPAN];
  float energy[SPAN];
  double last_end;
};

AusCracklePicker *
aus_crackle_picker_new (GArray *findings)
{
  AusCracklePicker *self = g_new0 (AusCracklePicker, 1);

  self->findings = findings;
  self->spectrum = aus_spectrum_new (PITCH_WINDOW, PITCH_FFT);
  for (guint i = 0; i < SPAN; i++)
    self->taper[i] = (float) sin (G_PI * (i + 0.5) / SPAN);
  for (guint k = 0; k < HILBERT_TAPS; k++)
    self->hilbert[k] =
        (float) (2 / G_PI / (2 * k + 1) * cos (G_PI_2 * (k + 0.5) / (HILBERT_TAPS + 1)));

  return self;
}

void
aus_crackle_picker_free (AusCracklePicker *self)
{
  aus_spectrum_free (self->spectrum);
  g_free (self);
}

static float
find_median_size (const float *values)
{
  float sizes[SPAN / MEDIAN_STRIDE];

  for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
    sizes[i] = fabsf (values[i * MEDIAN_STRIDE]);

  return aus_quantile (sizes, G_N_ELEMENTS (sizes), 0.5);
}

/* Linear prediction of the breath sound, by the Levinson-Durbin recursion. */
static void
design_filter (const float *sound, float filter[ORDER + 1])
{
  double correlation[ORDER + 1];
  double a[ORDER + 1] = { 1 };
  double error;

  for (guint lag = 0; lag <= ORDER; lag++)
    correlation[lag] = aus_dot (sound, sound + lag, SPAN - lag);
  error = correlation[0] * (1 + FLATTEN_FLOOR);

  for (guint m = 1; m <= ORDER; m++)
    {
      double reflection = 0;

      for (guint i = 0; i < m; i++)
        reflection -= a[i] * correlation[m - i] / error;

      for (guint i = 0; 2 * i <= m; i++)
        {
          double low = a[i];
          double high = a[m - i];

          a[i] = low + reflection * high;
          a[m - i] = high + reflection * low;
        }

      error *= 1 - reflection * reflection;
    }

  for (guint i = 0; i <= ORDER; i++)
    filter[i] = (float) a[i];
}

static gboolean
flatten (AusCracklePicker *self, const float *sound)
{

  float size = find_median_size (sound);
  float filter[ORDER + 1];
  float breath[SPAN];

  if (size < 1e-12f)
    return FALSE;

  for (guint i = 0; i < SPAN; i++)
    breath[i] = CLAMP (sound[i] / size, -OUTLIER_LIMIT, OUTLIER_LIMIT) * self->taper[i];
  design_filter (breath, filter);

  for (gsize i = ORDER; i < SPAN; i++)
    {
      float sum = 0;

      for (gsize k = 0; k <= ORDER; k++)
        sum += filter[k] * sound[i - k];
      self->flattened[i] = CLAMP (sum / size, -1e6f, 1e6f);
    }

  return TRUE;
}

/* Adding the square of the sound shifted by a quarter cycle leaves its envelope, without the
 * ripple. */
static void
measure_energy (AusCracklePicker *self)
{
  const float *sound = self->flattened;

  for (gsize i = 2 * HILBERT_TAPS; i < SPAN - 2 * HILBERT_TAPS; i++)
    {
      float shifted = 0;

      for (gsize k = 0; k < HILBERT_TAPS; k++)
        shifted += self->hilbert[k] * (sound[i - 2 * k - 1] - sound[i + 2 * k + 1]);
      self->energy[i] = sound[i] * sound[i] + shifted * shifted;
    }
}

static gboolean
is_peak (const float *energy)
{
  for (int i = 1; i <= MIN_GAP_MS * SAMPLES_PER_MS; i++)
    if (energy[-i] >= energy[0] || energy[i] > energy[0])
      return FALSE;

  return TRUE;
}

/* The breath sound pulls the plain spectrum down, and flattening tilts it up. Their product lies
 * between. */
static float
measure_pitch (AusCracklePicker *self, const float *sound, guint middle)
{
  float plain[PITCH_FFT / 2];
  const float *power;
  double moment = 0;
  double total = 1e-300;

  memcpy (plain, aus_spectrum_compute (self->spectrum, sound + middle - PITCH_WINDOW / 2),
          sizeof plain);
  power = aus_spectrum_compute (self->spectrum, self->flattened + middle - PITCH_WINDOW / 2);

  for (guint bin = 1; bin < PITCH_FFT / 2; bin++)
    {
      total += (double) plain[bin] * power[bin];
      moment += (double) plain[bin] * power[bin] * bin;
    }

  return (float) (moment / total * AUS_FEATURES_RATE_HZ / PITCH_FFT);
}

/* Flattening keeps only a crackle's sharp start, so its end is found in the sound itself. */
static guint
find_last_sample (const float *sound, guint first, guint peak)
{
  const guint swing = (guint) (SWING_MS * AUS_FEATURES_RATE_HZ / 1000);
  guint last = peak + 1;
  float height = 0;

  for (guint i = first; i <= last + swing && i < first + MAX_LENGTH_MS * SAMPLES_PER_MS; i++)
    {
      height = MAX (height, fabsf (sound[i]));
      if (i > last && fabsf (sound[i]) > TAIL_HEIGHT_SHARE * height)
        last = i;
    }

  return last;
}

static void
add_crackle (AusCracklePicker *self, const float *sound, gint64 origin, guint peak,
             float background, float probability)
{
  float edge = MAX (ONSET_ENERGY_SHARE * self->energy[peak], 2.5f * background);
  AusFinding crackle = { AUS_KIND_CRACKLE, .confidence = probability };
  guint first = peak - 1;
  guint last;

  while (peak - first < MAX_RISE_MS * SAMPLES_PER_MS && self->energy[first - 1] > edge)
    first--;
  last = find_last_sample (sound, first, peak);

  crackle.start = (double) (origin + first) / AUS_FEATURES_RATE_HZ;
  crackle.end = (double) (origin + last + 1) / AUS_FEATURES_RATE_HZ;
  /* A long crackle can peak twice. */
  if (crackle.start <= self->last_end)
    return;

  crackle.pitch_hz = measure_pitch (self, sound, peak + SAMPLES_PER_MS);
  self->last_end = crackle.end;
  g_array_append_val (self->findings, crackle);
}

AUS_WIDE_LOOPS void
aus_crackle_picker_pick (AusCracklePicker *self, const float *samples, gint64 step,
                         float probability)
{
  float background;
  float least;

  if (!flatten (self, samples - MARGIN))
    return;

  measure_energy (self);
  background = find_median_size (self->energy);
  least = MIN_CONTRAST * background;

  for (guint i = MARGIN; i < MARGIN + AUS_STEP_SAMPLES; i++)
    if (self->energy[i] > least && is_peak (&self->energy[i]))
      add_crackle (self, samples - MARGIN, step * AUS_STEP_SAMPLES - MARGIN, i, background,
                   probability);
}
