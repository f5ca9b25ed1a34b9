/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "support/program.h"

#define RATE_HZ AUS_SYNTH_RATE_HZ

static const AusFinding *
find_nearest (const AusAnalysis *analysis, AusKind kind, double start)
{
  const AusFinding *nearest = NULL;

  for (guint i = 0; i < analysis->findings->len; i++)
    {
      const AusFinding *finding = &g_array_index (analysis->findings, AusFinding, i);

      if (finding->kind == kind &&
          (nearest == NULL || fabs (finding->start - start) < fabs (nearest->start - start)))
        nearest = finding;
    }

  if (nearest == NULL)
    g_error ("No %s was marked", aus_kind_to_string (kind));

  return nearest;
}

/* Clicks that ignore the breathing are taken for handling, so crackles go on the loudest half
 * second of every two. */
static double
find_breath (GArray *sound, guint index)
{
  guint loudest = (2 * index * 10 + 5) * RATE_HZ / 10;

  for (guint start = loudest, end = loudest + 3 * RATE_HZ / 2; start < end; start += RATE_HZ / 20)
    if (test_rms (SAMPLES (sound) + start, RATE_HZ / 2) >
        test_rms (SAMPLES (sound) + loudest, RATE_HZ / 2))
      loudest = start;

  return (double) loudest / RATE_HZ;
}

static void
check_planted_crackles (GArray *breathing, double pitch_hz)
{
  g_autoptr (GArray) sound = g_array_copy (breathing);
  g_autoptr (GArray) starts = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GRand) rand = test_rand_new ();
  g_autoptr (AusAnalysis) analysis = NULL;
  double level = test_rms (SAMPLES (sound), sound->len);
  guint n_marked = 0;
  guint n_right = 0;

  for (guint i = 0; i < 32; i++)
    {
      double start =
          find_breath (breathing, i / 8) + 0.05 * (i % 8) + g_rand_double_range (rand, 0, 0.02);

      aus_synth_add_crackle (sound, start, pitch_hz, 10 * level);
      g_array_append_val (starts, start);
    }
  analysis = test_analyse (AUS_METHOD_LEARNED, sound, RATE_HZ);

  for (guint i = 0; i < starts->len; i++)
    {
      const AusFinding *mark =
          find_nearest (analysis, AUS_KIND_CRACKLE, g_array_index (starts, double, i));

      g_test_message ("Planted %.0f Hz at %.4f s; nearest mark %.0f Hz at %.4f s", pitch_hz,
                      g_array_index (starts, double, i), mark->pitch_hz, mark->start);
      n_marked += fabs (mark->start - g_array_index (starts, double, i)) <= 0.015;
      n_right += fabs (mark->start - g_array_index (starts, double, i)) <= 0.002 &&
                 fabs (mark->pitch_hz / pitch_hz - 1) < 0.25 && mark->end - mark->start < 0.02;
      g_assert_cmpint (mark->variety, ==, AUS_VARIETY_NONE);
    }

  /* How many are found is the model's matter; those that are must have their time and pitch. */
  g_assert_cmpuint (n_marked, >, starts->len / 2);
  g_assert_cmpfloat (n_right, >=, 0.9 * n_marked);
  g_assert_false (analysis->verdicts[AUS_KIND_WHEEZE].present);
}

static void
check_planted_wheezes (GArray *breathing, double pitch_hz)
{
  g_autoptr (GArray) sound = g_array_copy (breathing);
  g_autoptr (AusAnalysis) analysis = NULL;
  double level = test_rms (SAMPLES (sound), sound->len);

  for (guint i = 0; i < 4; i++)
    aus_synth_add_wheeze (sound, 1.4 + 2 * i, 2.1 + 2 * i, pitch_hz, 3 * level);
  analysis = test_analyse (AUS_METHOD_LEARNED, sound, RATE_HZ);

  for (guint i = 0; i < 4; i++)
    {
      const AusFinding *mark = find_nearest (analysis, AUS_KIND_WHEEZE, 1.4 + 2 * i);
      guint n_points = mark->track->len;

      g_assert_cmpint (mark->variety, ==, AUS_VARIETY_NONE);
      g_assert_cmpfloat_with_epsilon (mark->start, 1.4 + 2 * i, 0.1);
      /* The tone fades out, and in real breathing other sounds cover its tail. */
      g_assert_cmpfloat_with_epsilon (mark->end, 2.1 + 2 * i, 0.15);
      g_assert_cmpfloat_with_epsilon (mark->pitch_hz / pitch_hz, 1, 0.02);
      g_assert_cmpuint (g_array_index (mark->track, guint16, n_points / 4), >,
                        g_array_index (mark->track, guint16, 3 * n_points / 4));
    }
}

static void
check_planted_sounds (GArray *breathing)
{
  g_autoptr (AusAnalysis) clear = test_analyse (AUS_METHOD_LEARNED, breathing, RATE_HZ);

  g_assert_true (aus_analysis_is_usable (clear));
  g_assert_false (clear->verdicts[AUS_KIND_CRACKLE].present ||
                  clear->verdicts[AUS_KIND_WHEEZE].present);

  check_planted_crackles (breathing, 650);
  check_planted_crackles (breathing, 300);
  check_planted_wheezes (breathing, 520);
  check_planted_wheezes (breathing, 210);
}

static void
test_sounds_in_synthetic_breathing (void)
{
  g_autoptr (GArray) breathing = test_breathing (3, 9, 0, 0);

  check_planted_sounds (breathing);
}

static void
test_sounds_in_real_breathing (void)
{
  g_auto (GStrv) files = test_shared_files ("samples/session-clear");
  g_autoptr (GArray) breathing = files != NULL ? test_read_sound (files[0]) : NULL;

  if (breathing != NULL)
    check_planted_sounds (breathing);
}

/* Counted in seconds of sound, not by the clock: how far the analyser must hear past a sound. */
static void
test_marks_come_within_a_second (void)
{
  g_autoptr (GArray) sound = test_breathing (1, 8, 6, 300);
  g_autoptr (AusAnalysis) final = test_analyse (AUS_METHOD_LEARNED, sound, RATE_HZ);
  g_autoptr (AusAnalyser) analyser = aus_analyser_new (AUS_METHOD_LEARNED, RATE_HZ);
  g_autoptr (AusAnalysis) live = aus_analysis_new (AUS_METHOD_LEARNED);

  g_assert_true (final->verdicts[AUS_KIND_CRACKLE].present &&
                 final->verdicts[AUS_KIND_WHEEZE].present);

  for (guint done = 0; done < sound->len; done += 80)
    {
      g_array_unref (live->findings);
      live->findings = aus_analyser_copy_findings (analyser);

      for (guint i = 0; i < final->findings->len; i++)
        {
          const AusFinding *finding = &g_array_index (final->findings, AusFinding, i);

          if (finding->kind != AUS_KIND_BREATH && finding->start + 0.9 < (double) done / RATE_HZ)
            g_assert_cmpfloat_with_epsilon (
                find_nearest (live, finding->kind, finding->start)->start, finding->start, 0.1);
        }

      aus_analyser_push (analyser, SAMPLES (sound) + done, 80);
    }
}

static void
test_a_short_episode_is_not_lost_in_a_long_recording (void)
{
  g_autoptr (GArray) sound = test_breathing (1, 200, 0, 0);
  g_autoptr (AusAnalysis) analysis = NULL;

  for (guint i = 0; i < 4; i++)
    aus_synth_add_wheeze (sound, 105.4 + 2 * i, 106.1 + 2 * i, 450, 0.03);
  analysis = test_analyse (AUS_METHOD_LEARNED, sound, RATE_HZ);

  g_assert_cmpfloat_with_epsilon (analysis->verdicts[AUS_KIND_WHEEZE].ratio * analysis->duration,
                                  2.8, 0.4);
  g_assert_cmpfloat_with_epsilon (analysis->breathing_rate, 30, 1);
}

static void
test_a_murmur_is_no_wheeze (void)
{
  g_autoptr (GRand) rand = test_rand_new ();
  g_autoptr (GArray) sound = test_tone (100, 0, 12, RATE_HZ);
  g_autoptr (AusAnalysis) analysis = NULL;

  for (guint i = 0; i < sound->len; i++)
    SAMPLES (sound)[i] = (float) g_rand_double_range (rand, -0.002, 0.002);
  for (guint beat = 0; beat < 15; beat++)
    {
      aus_synth_add_crackle (sound, 0.8 * beat + 0.05, 60, 0.3);
      aus_synth_add_wheeze (sound, 0.8 * beat + 0.1, 0.8 * beat + 0.35, 220, 0.1);
      aus_synth_add_crackle (sound, 0.8 * beat + 0.38, 80, 0.2);
    }
  analysis = test_analyse (AUS_METHOD_LEARNED, sound, RATE_HZ);

  g_assert_true (aus_analysis_has_problem (analysis, AUS_PROBLEM_NO_BREATHING));
  g_assert_cmpuint (analysis->findings->len, ==, 0);
  g_assert_cmpuint (analysis->possible->len, ==, 0);
  g_assert_true (isnan (analysis->breathing_rate));
  g_assert_cmpfloat_with_epsilon (analysis->heart_rate, 75, 2);
}

static void
test_wheezy_breathing_is_no_heartbeat (void)
{
  for (guint rate = 30; rate <= 60; rate += 6)
    {
      g_autoptr (GArray) sound = aus_synth_render (&(AusSynthRecipe){ rate, 10, rate, 0, 400 });
      g_autoptr (AusAnalysis) analysis = test_analyse (AUS_METHOD_LEARNED, sound, RATE_HZ);

      g_assert_true (aus_analysis_is_usable (analysis));
      g_assert_cmpint (aus_verdict_get_level (&analysis->verdicts[AUS_KIND_WHEEZE]), !=,
                       AUS_LEVEL_NONE);
    }
}

static void
test_hum_and_tones_get_no_marks (void)
{
  static const double pitches_hz[] = { 50, 120, 400, 1000 };
  g_autoptr (GRand) rand = test_rand_new ();

  for (guint i = 0; i < G_N_ELEMENTS (pitches_hz); i++)
    {
      g_autoptr (GArray) sound = test_tone (pitches_hz[i], 0.2, 8, RATE_HZ);
      g_autoptr (AusAnalysis) analysis = NULL;

      for (guint j = 0; j < sound->len; j++)
        SAMPLES (sound)[j] += (float) g_rand_double_range (rand, -0.001, 0.001);
      analysis = test_analyse (AUS_METHOD_LEARNED, sound, RATE_HZ);

      g_assert_false (aus_analysis_is_usable (analysis));
      g_assert_cmpuint (analysis->findings->len, ==, 0);
      g_assert_cmpfloat (analysis->verdicts[AUS_KIND_WHEEZE].probability, <, 0.5);
    }
}

static void
test_a_steady_tone_does_not_take_the_trace (void)
{
  g_autoptr (GArray) sound = test_breathing (1, 12, 0, 300);
  g_autoptr (GArray) whine = test_tone (770, 0.03, 12, RATE_HZ);
  g_autoptr (AusAnalysis) analysis = NULL;

  for (guint i = 0; i < sound->len; i++)
    SAMPLES (sound)[i] += SAMPLES (whine)[i];
  analysis = test_analyse (AUS_METHOD_LEARNED, sound, RATE_HZ);

  for (guint breath = 2; breath < 5; breath++)
    {
      const AusFinding *wheeze = find_nearest (analysis, AUS_KIND_WHEEZE, 1.4 + 2 * breath);

      g_assert_cmpfloat_with_epsilon (wheeze->pitch_hz, 300, 25);
    }
}

/* The physicians heard it from 4.9 to 6.1 s. No part of it stands out as a plain tone does. */
static void
test_a_rough_wheeze_is_marked (void)
{
  const char *path = test_shared_path ("corpus/sprsound/audio/41263533_6.8_1_p1_881.flac");
  g_autoptr (GArray) sound = path != NULL ? test_read_sound (path) : NULL;
  g_autoptr (AusAnalysis) analysis = NULL;

  if (sound == NULL)
    return;

  analysis = test_analyse (AUS_METHOD_LEARNED, sound, RATE_HZ);
  g_assert_true (analysis->verdicts[AUS_KIND_WHEEZE].present);
  g_assert_cmpfloat_with_epsilon (find_nearest (analysis, AUS_KIND_WHEEZE, 4.9)->start, 4.9, 0.3);
}

static void
test_rubbing_is_named (void)
{
  g_autoptr (GArray) sound = test_breathing (1, 8, 0, 0);
  g_autoptr (GRand) rand = test_rand_new ();
  g_autoptr (AusAnalysis) analysis = NULL;
  double grain = 0;
  double rush = 0;

  /* Rough bursts far above the breath, for most of every two seconds. */
  for (guint i = 0; i < sound->len; i++)
    {
      grain += (g_rand_double_range (rand, -12, 12) - grain) / 60;
      rush += (g_rand_double_range (rand, -1, 1) - rush) / 3;
      SAMPLES (sound)[i] += i % 16000 > 3000 ? (float) (0.5 * exp (grain) * rush) : 0;
    }
  analysis = test_analyse (AUS_METHOD_LEARNED, sound, RATE_HZ);

  g_assert_true (aus_analysis_has_problem (analysis, AUS_PROBLEM_RUBBING));
}

static void
test_speech_is_named (void)
{
  g_auto (GStrv) files = test_shared_files ("corpus/cough/audio");
  guint first = 0;

  if (files == NULL)
    return;

  while (strstr (files[first], "/librispeech") == NULL)
    first++;
  g_assert_cmpstr (STRING (CLI ("analyze", "--json", files[first]), "0.quality.problems.0"), ==,
                   "voice");
}

/* These children were trained on, so this shows only that the parts fit together. */
static void
test_sample_sessions_score_as_heard (void)
{
  static const struct
  {
    const char *folder;
    double asthma[2], pneumonia[2];
  } sessions[] = {
    { "samples/session-clear", { 0, 1 }, { 0, 1 } },
    { "samples/session-wheeze", { 3, 10 }, { 0, 2 } },
    { "samples/session-crackle", { 0, 2 }, { 3, 10 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (sessions); i++)
    {
      g_auto (GStrv) files = test_shared_files (sessions[i].folder);
      Output *output;

      if (files == NULL)
        return;

      output = CLI_WITH (files, "score", "--json");
      g_test_message ("%s", output->out);
      g_assert_cmpfloat (NUMBER (output, "0.asthma.score"), >=, sessions[i].asthma[0]);
      g_assert_cmpfloat (NUMBER (output, "0.asthma.score"), <=, sessions[i].asthma[1]);
      g_assert_cmpfloat (NUMBER (output, "0.pneumonia.score"), >=, sessions[i].pneumonia[0]);
      g_assert_cmpfloat (NUMBER (output, "0.pneumonia.score"), <=, sessions[i].pneumonia[1]);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/learned/sounds-in-synthetic-breathing", test_sounds_in_synthetic_breathing);
  g_test_add_func ("/learned/sounds-in-real-breathing", test_sounds_in_real_breathing);
  g_test_add_func ("/learned/marks-come-within-a-second", test_marks_come_within_a_second);
  g_test_add_func ("/learned/a-short-episode-is-not-lost-in-a-long-recording",
                   test_a_short_episode_is_not_lost_in_a_long_recording);
  g_test_add_func ("/learned/a-murmur-is-no-wheeze", test_a_murmur_is_no_wheeze);
  g_test_add_func ("/learned/wheezy-breathing-is-no-heartbeat",
                   test_wheezy_breathing_is_no_heartbeat);
  g_test_add_func ("/learned/hum-and-tones-get-no-marks", test_hum_and_tones_get_no_marks);
  g_test_add_func ("/learned/a-steady-tone-does-not-take-the-trace",
                   test_a_steady_tone_does_not_take_the_trace);
  g_test_add_func ("/learned/a-rough-wheeze-is-marked", test_a_rough_wheeze_is_marked);
  g_test_add_func ("/learned/rubbing-is-named", test_rubbing_is_named);
  g_test_add_func ("/learned/speech-is-named", test_speech_is_named);
  g_test_add_func ("/learned/sample-sessions-score-as-heard", test_sample_sessions_score_as_heard);

  return g_test_run ();
}
