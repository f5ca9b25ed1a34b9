/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/synth.h"

#include <math.h>
#include <string.h>

#include "dsp/filter.h"

/* Shares of a breath. */
#define IN_END 0.4
#define OUT_START 0.44
#define OUT_END 0.88

#define BREATH_LEVEL 0.12
#define HEARTBEAT_SECONDS 0.63
#define CRACKLE_CYCLES 3

struct _AusSynth
{
  AusSource parent_instance;

  AusSynthRecipe recipe;
  GArray *samples;
  gsize position;
};

G_DEFINE_FINAL_TYPE (AusSynth, aus_synth, AUS_TYPE_SOURCE)

typedef struct
{
  double bend;      /* How much faster the tone starts than it runs at its middle. */
  double peak_skew; /* Below 1, the loudest point comes early. */
  double sharpness;
} Shape;

static const Shape crackle_shape = { 0.15, 0.5, 2 };
static const Shape wheeze_shape = { 0.05, 1, 0.5 };
static const Shape heartbeat_shape = { 0.1, 0.6, 2 };

static void
add_tone (GArray *samples, const Shape *shape, double start, double seconds, double cycles,
          double height)
{
  gint64 first = llround (start * AUS_SYNTH_RATE_HZ);
  gint64 length = llround (seconds * AUS_SYNTH_RATE_HZ);

  for (gint64 i = MAX (0, -first); i < length && first + i < samples->len; i++)
    {
      double place = (double) i / (double) length;
      double phase = cycles * (place + shape->bend * place * (1 - place));
      double outline = pow (sin (G_PI * pow (place, shape->peak_skew)), shape->sharpness);

      g_array_index (samples, float, first + i) +=
          (float) (height * outline * sin (2 * G_PI * phase));
    }
}

void
aus_synth_add_crackle (GArray *samples, double start, double pitch_hz, double height)
{
  add_tone (samples, &crackle_shape, start, CRACKLE_CYCLES / pitch_hz, CRACKLE_CYCLES, height);
}

void
aus_synth_add_wheeze (GArray *samples, double start, double end, double pitch_hz, double height)
{
  double cycles = pitch_hz * (end - start);

  add_tone (samples, &wheeze_shape, start, end - start, cycles, height);
  add_tone (samples, &wheeze_shape, start, end - start, 2 * cycles, height / 10);
}

static double
arch (double place, double start, double end)
{
  return place > start && place < end ? sin (G_PI * (place - start) / (end - start)) : 0;
}

static void
add_air (GArray *samples, GRand *rand, double period, double first_breath)
{
  float *sound = (float *) (gpointer) samples->data;
  AusFilter low_pass, high_pass;

  for (guint i = 0; i < samples->len; i++)
    {
      double place = fmod (((double) i / AUS_SYNTH_RATE_HZ - first_breath) / period + 1, 1);
      double flow = 0.1 + arch (place, 0, IN_END) + 0.4 * arch (place, OUT_START, OUT_END);

      sound[i] = (float) (BREATH_LEVEL * flow * g_rand_double_range (rand, -1, 1));
    }

  aus_filter_init_low_pass (&low_pass, AUS_SYNTH_RATE_HZ, 420);
  aus_filter_init_high_pass (&high_pass, AUS_SYNTH_RATE_HZ, 90);
  aus_filter_process (&low_pass, sound, sound, samples->len);
  aus_filter_process (&high_pass, sound, sound, samples->len);

  /* The microphone's own hiss. */
  for (guint i = 0; i < samples->len; i++)
    sound[i] += (float) (BREATH_LEVEL / 200 * g_rand_double_range (rand, -1, 1));
}

GArray *
aus_synth_render (const AusSynthRecipe *recipe)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (recipe->seed);
  GArray *samples = g_array_new (FALSE, TRUE, sizeof (float));
  double period = 60 / recipe->breaths_per_minute;
  double first_breath = g_rand_double_range (rand, 0.1, 0.3) * period;

  g_array_set_size (samples, (guint) lround (recipe->seconds * AUS_SYNTH_RATE_HZ));
  add_air (samples, rand, period, first_breath);

  for (guint beat = 0; beat * HEARTBEAT_SECONDS < recipe->seconds; beat++)
    {
      add_tone (samples, &heartbeat_shape, beat * HEARTBEAT_SECONDS + 0.1, 0.1, 5,
                BREATH_LEVEL / 3);
      add_tone (samples, &heartbeat_shape, beat * HEARTBEAT_SECONDS + 0.36, 0.08, 5,
                BREATH_LEVEL / 4);
    }

  for (guint breath = 0; breath * period < recipe->seconds; breath++)
    {
      double start = first_breath + breath * period;

      for (guint i = 0; i < recipe->crackles_per_breath; i++)
        {
          double place =
              0.4 + 0.55 * (i + g_rand_double_range (rand, 0, 0.6)) / recipe->crackles_per_breath;
          double pitch_hz = g_rand_double_range (rand, 380, 620);

          aus_synth_add_crackle (samples, start + place * IN_END * period, pitch_hz,
                                 BREATH_LEVEL * g_rand_double_range (rand, 0.7, 1.4));
        }

      if (recipe->wheeze_hz > 0)
        aus_synth_add_wheeze (
            samples, start + (OUT_START + 0.04) * period, start + (OUT_END - 0.06) * period,
            recipe->wheeze_hz * g_rand_double_range (rand, 0.96, 1.04), BREATH_LEVEL / 4);
    }

  return samples;
}

static gboolean
aus_synth_open (AusSource *source, AusSourceInfo *info, GError **error)
{
  AusSynth *self = AUS_SYNTH (source);

  self->samples = aus_synth_render (&self->recipe);
  info->rate_hz = AUS_SYNTH_RATE_HZ;
  info->origin.source = g_strdup ("demo");

  return TRUE;
}

static gssize
aus_synth_read (AusSource *source, float *samples, gsize max_samples, GError **error)
{
  AusSynth *self = AUS_SYNTH (source);
  gsize n_samples = MIN (max_samples, self->samples->len - self->position);

  memcpy (samples, &g_array_index (self->samples, float, self->position),
          n_samples * sizeof (float));
  self->position += n_samples;

  return (gssize) n_samples;
}

static gboolean
aus_synth_rewind (AusSource *source)
{
  AUS_SYNTH (source)->position = 0;

  return TRUE;
}

static void
aus_synth_close (AusSource *source)
{
  g_clear_pointer (&AUS_SYNTH (source)->samples, g_array_unref);
}

static void
aus_synth_class_init (AusSynthClass *klass)
{
  AusSourceClass *source_class = AUS_SOURCE_CLASS (klass);

  source_class->open = aus_synth_open;
  source_class->read = aus_synth_read;
  source_class->rewind = aus_synth_rewind;
  source_class->close = aus_synth_close;
}

static void
aus_synth_init (AusSynth *self)
{
}

AusSource *
aus_synth_new (const AusSynthRecipe *recipe)
{
  AusSynth *self = g_object_new (AUS_TYPE_SYNTH, NULL);

  self->recipe = *recipe;

  return AUS_SOURCE (self);
}
