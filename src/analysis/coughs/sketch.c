/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/coughs/sketch.h"

#include <string.h>

#include "analysis/model-files.h"
#include "dsp/spectrum.h"
#include "dsp/statistics.h"

#define HOP 120
G_STATIC_ASSERT (AUS_SKETCH_SEGMENT_SAMPLES == AUS_SKETCH_FRAMES * HOP);

#define WINDOW (2 * HOP)
#define FFT_SIZE 256
#define BINS_PER_BAND 2
#define WEIGHT_STEP (1.f / 1024)
#define TIMBRE_SEGMENTS 2
#define TIMBRE_FLOOR 0.01f
#define REBUILT_PEAK 0.6f

typedef float Cells[AUS_SKETCH_CELLS];

/* The mean and then the components. Libraries hold weights of these, so they never change. */
static const Cells *
get_basis (void)
{
  static Cells *basis;

  if (g_once_init_enter (&basis))
    {
      g_autoptr (GBytes) file = aus_model_get_built_in ("sketch-basis.f32");
      guint32 *words = g_memdup2 (g_bytes_get_data (file, NULL), g_bytes_get_size (file));

      g_assert (g_bytes_get_size (file) == (1 + AUS_SKETCH_WEIGHTS) * sizeof (Cells));
      for (gsize i = 0; i < g_bytes_get_size (file) / sizeof *words; i++)
        words[i] = GUINT32_FROM_LE (words[i]);
      g_once_init_leave (&basis, (Cells *) (gpointer) words);
    }

  return (const Cells *) basis;
}

/* Words lie in how the spectrum changes, and 25 components of that can still be understood. So
 * every frame gets the spectrum of the whole sound, and keeps only its own loudness. */
static void
freeze_spectrum (Cells *cells, guint n_segments)
{
  guint n_frames = n_segments * AUS_SKETCH_FRAMES;
  float loudness[AUS_SKETCH_MAX_SEGMENTS * AUS_SKETCH_FRAMES] = { 0 };
  float spectrum[AUS_SKETCH_BANDS] = { 0 };
  float total = 1e-20f;

  for (guint i = 0; i < n_frames * AUS_SKETCH_BANDS; i++)
    {
      float cell = cells[i / AUS_SKETCH_CELLS][i % AUS_SKETCH_CELLS];

      loudness[i / AUS_SKETCH_BANDS] += cell;
      spectrum[i % AUS_SKETCH_BANDS] += cell;
      total += cell;
    }

  for (guint i = 0; i < n_frames * AUS_SKETCH_BANDS; i++)
    cells[i / AUS_SKETCH_CELLS][i % AUS_SKETCH_CELLS] =
        loudness[i / AUS_SKETCH_BANDS] * spectrum[i % AUS_SKETCH_BANDS] / total;
}

/* Cells are the fourth root of power. Plain magnitudes would spend every component on the first
 * burst. */
float
aus_sketch_measure (const float *samples, gsize n_samples, guint n_segments, Cells *cells)
{
  g_autoptr (AusSpectrum) spectrum = aus_spectrum_new (WINDOW, FFT_SIZE);
  g_autofree float *padded = g_new0 (float, n_segments *AUS_SKETCH_SEGMENT_SAMPLES + HOP);
  float loudest = 1e-20f;

  memcpy (padded, samples,
          MIN (n_samples, n_segments * AUS_SKETCH_SEGMENT_SAMPLES) * sizeof (float));

  for (guint segment = 0; segment < n_segments; segment++)
    {
      const float *start = padded + segment * AUS_SKETCH_SEGMENT_SAMPLES;

      loudest = fmaxf (loudest, aus_dot (start, start, AUS_SKETCH_SEGMENT_SAMPLES) /
                                    AUS_SKETCH_SEGMENT_SAMPLES);
      for (guint frame = 0; frame < AUS_SKETCH_FRAMES; frame++)
        {
          const float *power = aus_spectrum_compute (spectrum, start + frame * HOP) + 1;

          for (guint band = 0; band < AUS_SKETCH_BANDS; band++, power += BINS_PER_BAND)
            cells[segment][frame * AUS_SKETCH_BANDS + band] = power[0] + power[1];
        }
    }

  for (guint segment = 0; segment < n_segments; segment++)
    for (guint i = 0; i < AUS_SKETCH_CELLS; i++)
      cells[segment][i] = sqrtf (sqrtf (cells[segment][i] / loudest));

  freeze_spectrum (cells, n_segments);

  return 10 * log10f (loudest);
}

AusSketch
aus_sketch_make (const float *samples, gsize n_samples)
{
  gsize n_segments = (n_samples + AUS_SKETCH_SEGMENT_SAMPLES * 3 / 4) / AUS_SKETCH_SEGMENT_SAMPLES;
  AusSketch self = { .n_segments = (guint) CLAMP (n_segments, 1, AUS_SKETCH_MAX_SEGMENTS) };
  const Cells *basis = get_basis ();
  Cells cells[AUS_SKETCH_MAX_SEGMENTS];

  self.level_db = aus_sketch_measure (samples, n_samples, self.n_segments, cells);

  for (guint segment = 0; segment < self.n_segments; segment++)
    {
      for (guint i = 0; i < AUS_SKETCH_CELLS; i++)
        cells[segment][i] -= basis[0][i];

      for (guint k = 0; k < AUS_SKETCH_WEIGHTS; k++)
        {
          float steps =
              rintf (aus_dot (cells[segment], basis[1 + k], AUS_SKETCH_CELLS) / WEIGHT_STEP);

          self.weights[segment][k] = (gint16) fminf (fmaxf (steps, G_MININT16), G_MAXINT16);
        }
    }

  return self;
}

static void
expand (const AusSketch *self, guint segment, Cells cells)
{
  const Cells *basis = get_basis ();

  memcpy (cells, basis[0], sizeof (Cells));
  for (guint k = 0; k < AUS_SKETCH_WEIGHTS; k++)
    for (guint i = 0; i < AUS_SKETCH_CELLS; i++)
      cells[i] += WEIGHT_STEP * (float) self->weights[segment][k] * basis[1 + k][i];
  for (guint i = 0; i < AUS_SKETCH_CELLS; i++)
    cells[i] = MAX (cells[i], 0);
}

static void
add_noise (float *samples, const float *bands, GRand *rand)
{
  float frame[WINDOW] = { 0 };

  for (guint bin = 0; bin < AUS_SKETCH_BANDS * BINS_PER_BAND; bin++)
    {
      float height = bands[bin / BINS_PER_BAND] * bands[bin / BINS_PER_BAND];
      float phase = (float) g_rand_double_range (rand, 0, 2 * G_PI);
      float step = (float) (2 * G_PI * (bin + 0.5 + g_rand_double (rand)) / FFT_SIZE);

      for (guint i = 0; i < WINDOW; i++)
        frame[i] += height * sinf (phase + step * (float) i);
    }

  for (guint i = 0; i < WINDOW; i++)
    samples[i] += frame[i] * sinf ((float) (G_PI * (i + 0.5) / WINDOW));
}

GArray *
aus_sketch_rebuild (const AusSketch *self)
{
  GArray *sound = g_array_new (FALSE, TRUE, sizeof (float));
  g_autoptr (GRand) rand = g_rand_new_with_seed (0);
  float *samples;
  float peak;

  g_array_set_size (sound, self->n_segments * AUS_SKETCH_SEGMENT_SAMPLES + HOP);
  samples = (float *) (gpointer) sound->data;

  for (guint segment = 0; segment < self->n_segments; segment++)
    {
      Cells cells;

      expand (self, segment, cells);
      for (guint frame = 0; frame < AUS_SKETCH_FRAMES; frame++)
        add_noise (samples + segment * AUS_SKETCH_SEGMENT_SAMPLES + frame * HOP,
                   cells + frame * AUS_SKETCH_BANDS, rand);
    }

  peak = fmaxf (aus_maximum (samples, sound->len), -aus_minimum (samples, sound->len));
  for (guint i = 0; peak > 0 && i < sound->len; i++)
    samples[i] *= REBUILT_PEAK / peak;

  return sound;
}

void
aus_sketch_get_timbre (const AusSketch *self, float timbre[AUS_SKETCH_BANDS])
{
  guint n_segments = MIN (self->n_segments, TIMBRE_SEGMENTS);
  float mean = 0;

  memset (timbre, 0, AUS_SKETCH_BANDS * sizeof (float));
  for (guint segment = 0; segment < n_segments; segment++)
    {
      Cells cells;

      expand (self, segment, cells);
      for (guint i = 0; i < AUS_SKETCH_CELLS; i++)
        timbre[i % AUS_SKETCH_BANDS] += cells[i] / (float) (n_segments * AUS_SKETCH_FRAMES);
    }

  for (guint band = 0; band < AUS_SKETCH_BANDS; band++)
    {
      timbre[band] = logf (timbre[band] + TIMBRE_FLOOR);
      mean += timbre[band] / AUS_SKETCH_BANDS;
    }

  for (guint band = 0; band < AUS_SKETCH_BANDS; band++)
    timbre[band] -= mean;
}

/* Between the machine's byte order and little-endian, either way. */
static void
order_bytes (AusSketch *self)
{
  for (guint segment = 0; segment < self->n_segments; segment++)
    for (guint k = 0; k < AUS_SKETCH_WEIGHTS; k++)
      self->weights[segment][k] = GINT16_TO_LE (self->weights[segment][k]);
}

GBytes *
aus_sketch_to_bytes (const AusSketch *self)
{
  AusSketch copy = *self;

  order_bytes (&copy);

  return g_bytes_new (copy.weights, copy.n_segments * sizeof copy.weights[0]);
}

gboolean
aus_sketch_from_bytes (AusSketch *self, GBytes *bytes)
{
  gsize size = bytes != NULL ? g_bytes_get_size (bytes) : 0;

  if (size == 0 || size > sizeof self->weights || size % sizeof self->weights[0] != 0)
    return FALSE;

  self->n_segments = (guint) (size / sizeof self->weights[0]);
  memcpy (self->weights, g_bytes_get_data (bytes, NULL), size);
  order_bytes (self);

  return TRUE;
}
