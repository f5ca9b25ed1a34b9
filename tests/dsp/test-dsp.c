/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "dsp/framer.h"
#include "dsp/resampler.h"
#include "dsp/spectrogram.h"
#include "dsp/statistics.h"
#include "input/devices/ring.h"
#include "playback/conditioner.h"
#include "support/helpers.h"

static const double rates_hz[] = { 3552, 4000, 8000, 11025, 44100, 48000, 96000 };

static void
test_resampler_keeps_tones (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (rates_hz); i++)
    {
      g_autoptr (GArray) sound = test_tone (700, 0.5, 1, rates_hz[i]);
      g_autoptr (GArray) expected = test_tone (700, 0.5, 1, 8000);
      g_autoptr (GArray) result = test_resample (sound, rates_hz[i], 8000);

      g_assert_cmpuint (result->len, ==, 8000);
      for (guint j = 500; j < 7500; j++)
        g_assert_cmpfloat_with_epsilon (SAMPLES (result)[j], SAMPLES (expected)[j], 0.002);
    }
}

static void
test_resampler_stops_aliases (void)
{
  g_autoptr (GArray) sound = test_tone (7500, 1, 1, 48000);
  g_autoptr (GArray) result = test_resample (sound, 48000, 8000);

  g_assert_cmpfloat (test_rms (SAMPLES (result) + 500, 7000), <, 1e-4);
}

static void
test_resampler_offset_makes_no_click (void)
{
  g_autoptr (GArray) sound = test_tone (0, 0, 0.5, 44100);
  g_autoptr (GArray) result = NULL;

  test_scale (sound, 1, 2.5);
  result = test_resample (sound, 44100, 4000);

  g_assert_cmpuint (result->len, ==, 2000);
  for (guint i = 0; i < result->len; i++)
    g_assert_cmpfloat_with_epsilon (SAMPLES (result)[i], 2.5, 1e-6);
}

static void
test_resampler_ignores_blocks (void)
{
  g_autoptr (GRand) rand = test_rand_new ();

  for (guint i = 0; i < G_N_ELEMENTS (rates_hz); i++)
    {
      g_autoptr (GArray) sound = test_noise (rand, 1, (guint) g_rand_int_range (rand, 1, 30000));
      g_autoptr (GArray) whole = test_resample (sound, rates_hz[i], 4400);
      g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (float));
      g_autoptr (AusResampler) resampler = aus_resampler_new (rates_hz[i], 4400);
      const float *samples;
      gsize n_made;

      for (gsize done = 0, n; done < sound->len; done += n)
        {
          n = (gsize) g_rand_int_range (rand, 0, 700);
          n = MIN (n, sound->len - done);
          samples = aus_resampler_process (resampler, SAMPLES (sound) + done, n, &n_made);
          g_array_append_vals (pieces, samples, (guint) n_made);
        }
      samples = aus_resampler_finish (resampler, &n_made);
      g_array_append_vals (pieces, samples, (guint) n_made);

      g_assert_cmpmem (pieces->data, 4 * pieces->len, whole->data, 4 * whole->len);
    }
}

static double
measure_gain_db (gboolean high_pass, double hz)
{
  g_autoptr (GArray) sound = test_tone (hz, G_SQRT2, 2, 8000);
  AusFilter filter;

  (high_pass ? aus_filter_init_high_pass : aus_filter_init_low_pass) (&filter, 8000, 200);
  aus_filter_process (&filter, SAMPLES (sound), SAMPLES (sound), sound->len);

  return 20 * log10 (test_rms (SAMPLES (sound) + 8000, 8000));
}

static void
test_filter_response (void)
{
  g_assert_cmpfloat_with_epsilon (measure_gain_db (TRUE, 100), -24.1, 0.2);
  g_assert_cmpfloat_with_epsilon (measure_gain_db (TRUE, 200), -3, 0.1);
  g_assert_cmpfloat_with_epsilon (measure_gain_db (TRUE, 1000), 0, 0.1);
  g_assert_cmpfloat_with_epsilon (measure_gain_db (FALSE, 50), 0, 0.1);
  g_assert_cmpfloat_with_epsilon (measure_gain_db (FALSE, 400), -24.3, 0.2);
}

static void
collect_frame_cb (const float *frame, gpointer user_data)
{
  g_array_append_vals (user_data, frame, 4);
}

static void
test_framer_centres_frames (void)
{
  static const float samples[] = { 1, 2, 3, 4, 5, 6, 7 };
  static const float expected[] = { 0, 1, 2, 3, 2, 3, 4, 5, 4, 5, 6, 7 };
  g_autoptr (GArray) frames = g_array_new (FALSE, FALSE, sizeof (float));
  AusFramer framer;

  aus_framer_init (&framer, 4, 2, collect_frame_cb, frames);
  for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
    aus_framer_push (&framer, &samples[i], 1);
  aus_framer_finish (&framer);
  aus_framer_clear (&framer);

  g_assert_cmpmem (frames->data, 4 * frames->len, expected, sizeof expected);
}

static void
test_fast_logarithm (void)
{
  g_autoptr (GRand) rand = test_rand_new ();

  for (guint i = 0; i < 10000; i++)
    {
      double exponent = g_rand_double_range (rand, -100, 100);
      float value = (float) exp2 (exponent);

      aus_log2_in_place (&value, 1);
      g_assert_cmpfloat_with_epsilon (value, exponent, 1e-4);
    }
}

static void
test_quantiles (void)
{
  g_autoptr (GRand) rand = test_rand_new ();

  for (guint round = 0; round < 500; round++)
    {
      guint n_values = 2 * (round % 20) + 1;
      guint rank = (guint) g_rand_int_range (rand, 0, (int) n_values);
      guint n_below = 0;
      guint n_above = 0;
      float values[40];
      float found;

      for (guint i = 0; i < n_values; i++)
        values[i] = (float) g_rand_int_range (rand, -9, 9);
      found = aus_minimum (values, n_values);
      g_assert_cmpfloat (aus_quantile (values, n_values, 0), ==, found);
      found = aus_maximum (values, n_values);
      g_assert_cmpfloat (aus_quantile (values, n_values, 1), ==, found);
      found = aus_median_of_few (values, n_values);
      g_assert_cmpfloat (aus_quantile (values, n_values, 0.5), ==, found);

      found = aus_quantile (values, n_values, rank / MAX (n_values - 1.0, 1));
      for (guint i = 0; i < n_values; i++)
        {
          n_below += values[i] < found;
          n_above += values[i] > found;
        }
      g_assert_true (n_below <= rank && n_above < n_values - rank);
    }
}

static void
test_spectrogram_places_a_tone (void)
{
  for (guint i = 0; i < 3; i++)
    {
      g_autoptr (GArray) sound = test_tone (500, 0.01, 2, rates_hz[i]);
      g_autoptr (AusSpectrogram) spectrogram = aus_spectrogram_new ();
      g_autoptr (AusSpectrograph) spectrograph = aus_spectrograph_new (spectrogram, rates_hz[i], 0);
      const guint8 *column;

      aus_spectrograph_push (spectrograph, SAMPLES (sound), sound->len);
      aus_spectrograph_finish (spectrograph);
      column = (const guint8 *) spectrogram->columns->data + 100 * AUS_SPECTROGRAM_BINS;

      g_assert_cmpfloat_with_epsilon (aus_spectrogram_get_end (spectrogram), 2, 0.01);
      g_assert_cmpuint (column[32], ==, 200 - 40);
      g_assert_cmpuint (MAX (column[24], column[40]), <, 200 - 75);
      g_assert_cmpuint (aus_spectrogram_measure (spectrogram).loud_level, ==, 200 - 40);
    }
}

static double
measure_ear_db (AusChestPiece filter, double hz)
{
  g_autoptr (GArray) sound = test_tone (160, 0.01, 2, 8000);
  g_autoptr (GArray) probe = test_tone (hz, 0.01, 0.3, 8000);

  g_array_append_vals (sound, probe->data, probe->len);
  aus_conditioner_process_whole (filter, 8000, SAMPLES (sound), sound->len);

  return 20 *
         log10 (test_rms (SAMPLES (sound) + 17000, 1400) / test_rms (SAMPLES (sound) + 8000, 8000));
}

static void
test_conditioner_filters (void)
{
  g_assert_cmpfloat_with_epsilon (measure_ear_db (AUS_CHEST_PIECE_UNFILTERED, 1800), 0, 0.5);
  g_assert_cmpfloat_with_epsilon (measure_ear_db (AUS_CHEST_PIECE_BELL, 50), 0, 1);
  g_assert_cmpfloat (measure_ear_db (AUS_CHEST_PIECE_BELL, 600), <, -30);
  g_assert_cmpfloat_with_epsilon (measure_ear_db (AUS_CHEST_PIECE_DIAPHRAGM, 600), 0, 1);
  g_assert_cmpfloat (measure_ear_db (AUS_CHEST_PIECE_DIAPHRAGM, 50), <, -20);
}

static void
test_conditioner_is_comfortable_and_limited (void)
{
  for (guint round = 0; round < 6; round++)
    {
      g_autoptr (GArray) sound = test_tone (300, pow (0.05, round % 3), 6, 8000);
      AusConditioner conditioner;

      SAMPLES (sound)[44000] = 50;
      aus_conditioner_init (&conditioner, AUS_CHEST_PIECE_UNFILTERED, 8000);
      if (round < 3)
        aus_conditioner_process (&conditioner, SAMPLES (sound), sound->len);
      else
        aus_conditioner_process_whole (AUS_CHEST_PIECE_UNFILTERED, 8000, SAMPLES (sound),
                                       sound->len);

      g_assert_cmpfloat_with_epsilon (test_rms (SAMPLES (sound) + 8000, 32000), 0.1, 0.01);
      for (guint i = 0; i < sound->len; i++)
        g_assert_cmpfloat (fabsf (SAMPLES (sound)[i]), <=, AUS_CONDITIONER_CEILING);
    }
}

#define RING_TEST_SAMPLES 60000

static gpointer
fill_ring (gpointer ring)
{
  for (guint i = 0; i < RING_TEST_SAMPLES; i += 3)
    while (!aus_ring_write (ring, (float[]){ (float) i, (float) i + 1, (float) i + 2 }, 3))
      g_thread_yield ();

  return NULL;
}

static void
test_ring_between_threads (void)
{
  g_autoptr (AusRing) ring = aus_ring_new (1000);
  GThread *writer = g_thread_new ("writer", fill_ring, ring);
  float block[7];

  for (guint expected = 0; expected < RING_TEST_SAMPLES;)
    for (gsize i = 0, n = aus_ring_read (ring, block, G_N_ELEMENTS (block)); i < n; i++)
      g_assert_cmpfloat (block[i], ==, expected++);

  g_thread_join (writer);
}

static void
test_ring_refuses_when_full (void)
{
  g_autoptr (AusRing) ring = aus_ring_new (4);
  float block[4];

  g_assert_true (aus_ring_write (ring, (float[]){ 1, 2, 3 }, 3));
  g_assert_false (aus_ring_write (ring, (float[]){ 4, 5 }, 2));
  g_assert_cmpuint (aus_ring_read (ring, block, 4), ==, 3);
  g_assert_cmpfloat (block[0], ==, 1);
}

static int
compare_floats (gconstpointer a, gconstpointer b)
{
  return (*(const float *) a > *(const float *) b) - (*(const float *) a < *(const float *) b);
}

static void
test_quantiles_of_any_size (void)
{
  static const float edges[] = { -INFINITY,    -FLT_MAX, -FLT_TRUE_MIN,   0,
                                 FLT_TRUE_MIN, 1,        1 + FLT_EPSILON, 1 + 2 * FLT_EPSILON,
                                 FLT_MAX,      INFINITY };
  g_autoptr (GRand) rand = test_rand_new ();

  for (guint n_values = 2; n_values <= 100; n_values++)
    {
      float values[100];
      float sorted[100];

      for (guint i = 0; i < n_values; i++)
        values[i] = g_rand_boolean (rand) ? edges[g_rand_int_range (rand, 0, G_N_ELEMENTS (edges))]
                                          : exp2f ((float) g_rand_double_range (rand, -149, 127));
      memcpy (sorted, values, n_values * sizeof (float));
      qsort (sorted, n_values, sizeof (float), compare_floats);

      for (guint rank = 0; rank < n_values; rank++)
        g_assert_cmpfloat (aus_quantile (values, n_values, rank / (n_values - 1.0)), ==,
                           sorted[rank]);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/dsp/resampler-keeps-tones", test_resampler_keeps_tones);
  g_test_add_func ("/dsp/resampler-stops-aliases", test_resampler_stops_aliases);
  g_test_add_func ("/dsp/resampler-offset-makes-no-click", test_resampler_offset_makes_no_click);
  g_test_add_func ("/dsp/resampler-ignores-blocks", test_resampler_ignores_blocks);
  g_test_add_func ("/dsp/filter-response", test_filter_response);
  g_test_add_func ("/dsp/framer-centres-frames", test_framer_centres_frames);
  g_test_add_func ("/dsp/fast-logarithm", test_fast_logarithm);
  g_test_add_func ("/dsp/quantiles", test_quantiles);
  g_test_add_func ("/dsp/spectrogram-places-a-tone", test_spectrogram_places_a_tone);
  g_test_add_func ("/dsp/conditioner-filters", test_conditioner_filters);
  g_test_add_func ("/dsp/conditioner-is-comfortable-and-limited",
                   test_conditioner_is_comfortable_and_limited);
  g_test_add_func ("/dsp/ring-between-threads", test_ring_between_threads);
  g_test_add_func ("/dsp/ring-refuses-when-full", test_ring_refuses_when_full);
  g_test_add_func ("/dsp/quantiles-of-any-size", test_quantiles_of_any_size);

  return g_test_run ();
}
