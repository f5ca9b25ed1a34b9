/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "support/helpers.h"

static void
test_ignores_blocks (void)
{
  static const double rates_hz[] = { 3552, 4000, 8000, 44100 };
  g_autoptr (GRand) rand = test_rand_new ();

  for (guint round = 0; round < G_N_ELEMENTS (rates_hz) * AUS_N_METHODS; round++)
    {
      double rate_hz = rates_hz[round / AUS_N_METHODS];
      g_autoptr (GArray) original = test_breathing (g_rand_int (rand), 5, 6, 300);
      g_autoptr (GArray) sound = test_resample (original, AUS_SYNTH_RATE_HZ, rate_hz);
      g_autoptr (AusAnalysis) whole = test_analyse (round % AUS_N_METHODS, sound, rate_hz);
      g_autoptr (AusAnalyser) analyser = aus_analyser_new (round % AUS_N_METHODS, rate_hz);
      g_autoptr (AusAnalysis) pieces = NULL;

      for (gsize done = 0, n; done < sound->len; done += n)
        {
          n = (gsize) g_rand_int_range (rand, 0, 1 << g_rand_int_range (rand, 1, 13));
          n = MIN (n, sound->len - done);
          aus_analyser_push (analyser, SAMPLES (sound) + done, n);
        }
      pieces = aus_analyser_finish (analyser);

      g_assert_true (whole->verdicts[AUS_KIND_CRACKLE].present &&
                     whole->verdicts[AUS_KIND_WHEEZE].present);
      test_assert_same_findings (whole->findings, pieces->findings);
      g_assert_cmpfloat (whole->quality.score, ==, pieces->quality.score);
    }
}

static void
test_ignores_gain_offset_and_rate (void)
{
  static const struct
  {
    double gain, offset, rate_hz;
  } changes[] = {
    { 1e-4, 0, 8000 }, { 300, 0, 8000 }, { 1, 2.5, 8000 }, { 1, 0, 4000 }, { 0.1, 0, 48000 }
  };
  g_autoptr (GArray) original = test_breathing (1, 8, 6, 300);

  for (AusMethod method = 0; method < AUS_N_METHODS; method++)
    {
      g_autoptr (AusAnalysis) expected = test_analyse (method, original, AUS_SYNTH_RATE_HZ);

      for (guint i = 0; i < G_N_ELEMENTS (changes); i++)
        {
          g_autoptr (GArray) sound =
              test_resample (original, AUS_SYNTH_RATE_HZ, changes[i].rate_hz);
          g_autoptr (AusAnalysis) analysis = NULL;

          test_scale (sound, changes[i].gain, changes[i].offset);
          analysis = test_analyse (method, sound, changes[i].rate_hz);

          g_assert_true (aus_analysis_is_usable (analysis));
          g_assert_cmpfloat_with_epsilon (analysis->verdicts[AUS_KIND_WHEEZE].ratio /
                                              expected->verdicts[AUS_KIND_WHEEZE].ratio,
                                          1, 0.05);
          g_assert_cmpfloat_with_epsilon (analysis->verdicts[AUS_KIND_CRACKLE].ratio /
                                              expected->verdicts[AUS_KIND_CRACKLE].ratio,
                                          1, 0.1);
        }
    }
}

static void
test_classic_marks_sounds_where_they_are (void)
{
  g_autoptr (GRand) rand = test_rand_new ();
  g_autoptr (GArray) sound = test_noise (rand, 0.002, 4 * AUS_SYNTH_RATE_HZ);
  g_autoptr (AusAnalysis) analysis = NULL;
  const AusFinding *crackle, *wheeze;

  aus_synth_add_crackle (sound, 1, 700, 0.5);
  aus_synth_add_wheeze (sound, 2, 3, 450, 0.02);
  analysis = test_analyse (AUS_METHOD_CLASSIC, sound, AUS_SYNTH_RATE_HZ);

  g_assert_cmpuint (analysis->findings->len, ==, 2);
  crackle = &g_array_index (analysis->findings, AusFinding, 0);
  wheeze = &g_array_index (analysis->findings, AusFinding, 1);

  g_assert_cmpint (crackle->kind, ==, AUS_KIND_CRACKLE);
  g_assert_true (crackle->start <= 1.004 && crackle->end >= 1);
  g_assert_cmpfloat_with_epsilon (analysis->verdicts[AUS_KIND_CRACKLE].ratio, 0.0145 / 4, 1e-9);
  g_assert_cmpint (wheeze->kind, ==, AUS_KIND_WHEEZE);
  g_assert_cmpfloat_with_epsilon (wheeze->start, 2, 0.03);
  g_assert_cmpfloat_with_epsilon (wheeze->pitch_hz, 450, 5);
  g_assert_cmpfloat_with_epsilon (analysis->verdicts[AUS_KIND_WHEEZE].ratio, 0.25, 0.015);
  g_assert_true (isnan (analysis->verdicts[AUS_KIND_WHEEZE].probability));
}

static void
assert_problem (GArray *sound, AusProblem problem)
{
  for (AusMethod method = 0; method < AUS_N_METHODS; method++)
    {
      g_autoptr (AusAnalysis) analysis = test_analyse (method, sound, AUS_SYNTH_RATE_HZ);

      g_assert_true (aus_analysis_has_problem (analysis, problem));
      g_assert_cmpfloat (analysis->quality.score, <=, 0.5);
    }

  g_array_unref (sound);
}

static GArray *
make_clipped (double level)
{
  GArray *sound = test_breathing (1, 6, 0, 0);

  for (guint i = 0; i < sound->len; i++)
    SAMPLES (sound)[i] = (float) level * CLAMP (100 * SAMPLES (sound)[i], -1, 1);

  return sound;
}

static void
test_flags_bad_signals (void)
{
  g_autoptr (GRand) rand = test_rand_new ();
  GArray *hum = test_tone (50, 0.3, 6, AUS_SYNTH_RATE_HZ);

  assert_problem (test_tone (0, 0, 6, AUS_SYNTH_RATE_HZ), AUS_PROBLEM_SILENCE);
  assert_problem (test_noise (rand, 3e-5, 48000), AUS_PROBLEM_SILENCE);
  assert_problem (test_noise (rand, 0.1, 48000), AUS_PROBLEM_NO_BREATHING);
  assert_problem (test_tone (440, 0.3, 6, AUS_SYNTH_RATE_HZ), AUS_PROBLEM_NO_BREATHING);
  assert_problem (hum, AUS_PROBLEM_NO_BREATHING);
  assert_problem (make_clipped (1), AUS_PROBLEM_CLIPPING);
  assert_problem (make_clipped (0.05), AUS_PROBLEM_CLIPPING);
  assert_problem (test_breathing (1, 0.5, 0, 0), AUS_PROBLEM_TOO_SHORT);
}

static void
test_any_sound_gives_a_sane_result (void)
{
  g_autoptr (GRand) rand = test_rand_new ();

  for (guint round = 0; round < 60; round++)
    {
      double rate_hz = g_rand_int_range (rand, 2000, 9000);
      guint n_samples = (guint) g_rand_int_range (rand, 0, 1 << g_rand_int_range (rand, 1, 15));
      g_autoptr (GArray) sound =
          test_noise (rand, pow (10, g_rand_double_range (rand, -30, 12)), n_samples);
      g_autoptr (AusAnalysis) analysis = NULL;

      for (guint i = 0; i < sound->len; i++)
        SAMPLES (sound)[i] *= (float) (i % (round * 20 + 1) < 20);
      analysis = test_analyse (round % AUS_N_METHODS, sound, rate_hz);

      g_assert_cmpfloat (analysis->duration, ==, n_samples / rate_hz);
      g_assert_true (analysis->quality.score >= 0 && analysis->quality.score <= 1);
      g_assert_true (analysis->verdicts[AUS_KIND_WHEEZE].ratio >= 0 &&
                     analysis->verdicts[AUS_KIND_WHEEZE].ratio <= 1);
      for (guint i = 0; i < analysis->findings->len; i++)
        {
          const AusFinding *finding = &g_array_index (analysis->findings, AusFinding, i);

          g_assert_true (finding->start >= 0 && finding->start < finding->end &&
                         finding->end <= analysis->duration + 0.001);
          g_assert_true (finding->confidence >= 0 && finding->confidence <= 1);
        }
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/analyser/ignores-blocks", test_ignores_blocks);
  g_test_add_func ("/analyser/ignores-gain-offset-and-rate", test_ignores_gain_offset_and_rate);
  g_test_add_func ("/analyser/classic-marks-sounds-where-they-are",
                   test_classic_marks_sounds_where_they_are);
  g_test_add_func ("/analyser/flags-bad-signals", test_flags_bad_signals);
  g_test_add_func ("/analyser/any-sound-gives-a-sane-result", test_any_sound_gives_a_sane_result);

  return g_test_run ();
}
