/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Turns clips of sound into a network's features, with the code that the product uses.
 *
 * The argument names the kind of features. A clip on standard input is a 32-bit count and that many
 * floats, at the rate of those features. The answer on standard output is a count and that many
 * floats. Both are in the machine's byte order. */

#include <stdio.h>
#include <stdlib.h>

#include "analysis/coughs/features.h"
#include "analysis/coughs/sketch.h"
#include "analysis/lungs/features.h"

typedef void (*Dump) (float *samples, gsize n_samples, GArray *numbers);

static void
lung_frame_cb (const float *frame, gpointer user_data)
{
  g_array_append_vals (user_data, frame, AUS_N_FEATURES);
}

static void
rhythm_frame_cb (const float *frame, gpointer user_data)
{
  g_array_append_vals (user_data, frame + AUS_N_FEATURES, AUS_N_RHYTHM_BANDS);
}

static void
cough_frame_cb (const float *frame, gpointer user_data)
{
  g_array_append_vals (user_data, frame, AUS_N_COUGH_FEATURES);
}

static void
dump_frames (AusFrameFunc func, float *samples, gsize n_samples, GArray *numbers)
{
  g_autoptr (AusFeatures) features = aus_features_new (func, numbers);

  aus_features_push (features, samples, samples, n_samples);
  aus_features_finish (features);
}

static void
dump_lungs (float *samples, gsize n_samples, GArray *numbers)
{
  dump_frames (lung_frame_cb, samples, n_samples, numbers);
}

static void
dump_rhythms (float *samples, gsize n_samples, GArray *numbers)
{
  dump_frames (rhythm_frame_cb, samples, n_samples, numbers);
}

static void
dump_coughs (guint rate_hz, float *samples, gsize n_samples, GArray *numbers)
{
  g_autoptr (AusCoughFeatures) features = aus_cough_features_new (rate_hz, cough_frame_cb, numbers);

  aus_cough_features_push (features, samples, samples, n_samples);
  aus_cough_features_finish (features);
}

static void
dump_room_coughs (float *samples, gsize n_samples, GArray *numbers)
{
  dump_coughs (AUS_COUGH_RATE_HZ, samples, n_samples, numbers);
}

static void
dump_chest_coughs (float *samples, gsize n_samples, GArray *numbers)
{
  dump_coughs (AUS_COUGH_CHEST_RATE_HZ, samples, n_samples, numbers);
}

/* The spectrogram that one cough's sketch is made from. */
static void
dump_sketch (float *samples, gsize n_samples, GArray *numbers)
{
  guint n_segments =
      (guint) MIN (n_samples / AUS_SKETCH_SEGMENT_SAMPLES + 1, AUS_SKETCH_MAX_SEGMENTS);
  float cells[AUS_SKETCH_MAX_SEGMENTS][AUS_SKETCH_CELLS];

  aus_sketch_measure (samples, n_samples, n_segments, cells);
  g_array_append_vals (numbers, cells, n_segments * AUS_SKETCH_CELLS);
}

/* What one cough's likeness is judged by. */
static void
dump_timbre (float *samples, gsize n_samples, GArray *numbers)
{
  AusSketch sketch = aus_sketch_make (samples, n_samples);
  float timbre[AUS_SKETCH_BANDS];

  aus_sketch_get_timbre (&sketch, timbre);
  g_array_append_vals (numbers, timbre, AUS_SKETCH_BANDS);
}

static Dump
find_dump (const char *name)
{
  static const struct
  {
    const char *name;
    Dump dump;
  } kinds[] = {
    { "lungs", dump_lungs },
    { "rhythms", dump_rhythms },
    { "room-coughs", dump_room_coughs },
    { "chest-coughs", dump_chest_coughs },
    { "sketch", dump_sketch },
    { "timbre", dump_timbre },
  };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_strcmp0 (name, kinds[i].name) == 0)
      return kinds[i].dump;

  return NULL;
}

int
main (int argc, char **argv)
{
  Dump dump = find_dump (argv[1]);
  guint32 n_samples;

  if (dump == NULL)
    {
      g_printerr ("The argument names no kind of features\n");
      return EXIT_FAILURE;
    }

  while (fread (&n_samples, sizeof n_samples, 1, stdin) == 1)
    {
      g_autofree float *samples = g_new (float, n_samples);
      g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (float));

      if (fread (samples, sizeof (float), n_samples, stdin) != n_samples)
        {
          g_printerr ("A clip is shorter than its count\n");
          return EXIT_FAILURE;
        }

      dump (samples, n_samples, numbers);

      if (fwrite (&numbers->len, sizeof numbers->len, 1, stdout) != 1 ||
          fwrite (numbers->data, sizeof (float), numbers->len, stdout) != numbers->len ||
          fflush (stdout) != 0)
        return EXIT_FAILURE;
    }

  return EXIT_SUCCESS;
}
