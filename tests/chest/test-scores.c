/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "analysis/assessment.h"
#include "chest/protocol.h"
#include "chest/scores.h"
#include "support/program.h"
#include "wording/words.h"

static void
test_classic_formulas (void)
{
  static const double ratios[] = { 0.01, 0.02, 0.03 };
  static const double equal[] = { 0.1, 0.1, 0.1, 0.1 };
  static const double none[] = { 0, 0, 0 };

  g_assert_cmpfloat_with_epsilon (aus_classic_asthma (ratios, 3), 20 / 2.512622372, 1e-9);
  g_assert_cmpfloat_with_epsilon (aus_classic_pneumonia (ratios, 3), 0.002 / 0.000852429, 1e-9);
  g_assert_cmpfloat (aus_classic_asthma (none, 3), ==, 0);
  g_assert_cmpfloat (aus_classic_asthma (equal, 4), ==, 10);
  g_assert_cmpfloat_with_epsilon (aus_classic_pneumonia (equal, 4), 0, 1e-9);
  g_assert_cmpfloat (aus_classic_pneumonia ((double[]){ 0, 0, 0.5 }, 3), ==, 10);
}

static void
test_classic_reproduces_the_trial (void)
{
  const char *table = test_shared_path ("samples/trial-ratios.tsv");
  g_autofree char *text = NULL;
  g_auto (GStrv) cells = NULL;
  Output *output;

  if (table == NULL)
    return;

  output = CLI ("score", "--json", "--ratios", table);
  g_assert_true (
      g_file_get_contents (test_shared_path ("samples/trial-scores.tsv"), &text, NULL, NULL));
  cells = g_strsplit_set (text, "\t\n", -1);
  g_assert_cmpuint (output_count (output), ==, 34);

  for (guint i = 0; i < 34; i++)
    {
      g_autofree char *subject = g_strdup_printf ("%u.subject", i);
      g_autofree char *asthma = g_strdup_printf ("%u.asthma.classic", i);
      g_autofree char *pneumonia = g_strdup_printf ("%u.pneumonia.classic", i);

      g_assert_cmpstr (STRING (output, subject), ==, cells[3 * i + 3]);
      g_assert_cmpfloat_with_epsilon (NUMBER (output, asthma),
                                      g_ascii_strtod (cells[3 * i + 4], NULL), 1e-4);
      g_assert_cmpfloat_with_epsilon (NUMBER (output, pneumonia),
                                      g_ascii_strtod (cells[3 * i + 5], NULL), 1e-4);
    }
}

/* A negative ratio makes the position unusable. */
static AusScores
score_at (const AusSiteList *sites, AusMethod method, const double *ratios, guint n_positions)
{
  AusAnalysis analyses[AUS_MAX_SITES] = { 0 };
  AusSiteAnalyses positions[AUS_MAX_SITES] = { 0 };

  for (guint i = 0; i < n_positions; i++)
    {
      analyses[i].verdicts[AUS_KIND_CRACKLE].ratio = analyses[i].verdicts[AUS_KIND_WHEEZE].ratio =
          MAX (ratios[i], 0);
      positions[i].site = aus_site_list_get (sites, i + 1);
      analyses[i].quality.problems = ratios[i] < 0;
      for (AusMethod any = 0; any < AUS_N_METHODS; any++)
        positions[i].analyses.by_method[any] = &analyses[i];
    }

  return aus_assess (method, positions, n_positions);
}

static AusScores
score (AusMethod method, const double *ratios, guint n_positions)
{
  return score_at (&(AusSiteList){ 0 }, method, ratios, n_positions);
}

static AusScores
score_sites (const char *ids, const double *ratios)
{
  AusSiteList sites = { 0 };

  aus_site_list_add_ids (&sites, ids);

  return score_at (&sites, AUS_METHOD_LEARNED, ratios, sites.length);
}

static void
assert_reason (AusScores scores, const char *part)
{
  g_autofree char *reason = aus_words_score_reason (&scores, AUS_KIND_WHEEZE);

  assert_contains (reason, part);
}

static void
test_a_score_needs_both_lungs (void)
{
  AusScores left =
      score_sites ("left-upper left-middle left-lower trachea", (double[]){ 0, 0, 0, 0 });
  AusScores right =
      score_sites ("left-upper right-upper right-lower right-axilla", (double[]){ -1, 0, 0.1, 0 });

  g_assert_true (isnan (left.pneumonia.score) && isnan (left.pneumonia.upper) &&
                 isnan (left.pneumonia.classic));
  assert_reason (left, "needs both lungs, and there is no usable position on the right");
  g_assert_true (isnan (right.asthma.score));
  assert_reason (right, "no usable position on the left");
}

static void
test_the_reason_says_where (void)
{
  static const char sites[] = "left-upper right-middle front-right-lower";

  assert_reason (score_sites (sites, (double[]){ 0, 0.1, 0.1 }),
                 "On the right side only: right middle, front right lower.");
  assert_reason (score_sites (sites, (double[]){ 0.1, 0, 0 }),
                 "On the left side only: left upper.");
  assert_reason (score_sites (sites, (double[]){ 0.1, 0.1, 0 }),
                 "On both sides: left upper, right middle.");
}

static void
test_which_sites_count (void)
{
  AusScores back = score_sites ("left-upper right-upper left-lower", (double[]){ 0.01, 0.03, 0 });
  AusScores trachea =
      score_sites ("left-upper right-upper left-lower trachea", (double[]){ 0.01, 0.03, 0, 0.9 });
  AusScores front = score_sites ("left-upper right-upper left-lower front-left-upper right-axilla",
                                 (double[]){ 0.01, 0.03, 0, 0.9, 0.9 });

  g_assert_cmpfloat (trachea.asthma.score, ==, back.asthma.score);
  g_assert_cmpfloat (trachea.asthma.classic, ==, back.asthma.classic);
  assert_reason (trachea, "at 2 of 3 positions");
  g_assert_cmpfloat (front.asthma.score, >, back.asthma.score);
  g_assert_cmpfloat (front.asthma.classic, ==, back.asthma.classic);
}

static void
test_unusable_positions_are_not_clear (void)
{
  for (AusMethod method = 0; method < AUS_N_METHODS; method++)
    {
      AusScores alone = score (method, (double[]){ 0.01, 0.02, 0.03 }, 3);
      AusScores padded = score (method, (double[]){ 0.01, -1, 0.02, -1, 0.03, -1 }, 6);
      AusScores few = score (method, (double[]){ 0.01, -1, 0.02, -1 }, 4);

      g_assert_cmpfloat (padded.asthma.score, ==, alone.asthma.score);
      g_assert_cmpfloat (padded.pneumonia.score, ==, alone.pneumonia.score);
      g_assert_cmpuint (padded.n_usable, ==, 3);
      g_assert_true (isnan (few.asthma.score) && isnan (few.pneumonia.score));
    }
}

#define PER_MINUTE (AUS_CRACKLE_FRAME_SECONDS / 60)

static void
test_headline_scores_have_no_classic_faults (void)
{
  static const double none[6] = { 0 };
  static const double trace[] = { 0.013, 0.012, 0.014, 0.013, 0.011, 0.015 };
  static const double heavy[] = { 0.4, 0.05, 0.3, 0.2, 0.35, 0.14 };
  static const double one_place[6] = { 0.9 };
  const double lobe[6] = { 500 * PER_MINUTE };
  double everywhere[6];

  for (guint i = 0; i < 6; i++)
    everywhere[i] = lobe[0];

  g_assert_cmpfloat (aus_headline_asthma (none, 6), ==, 0);
  g_assert_cmpfloat (aus_headline_pneumonia (none, 6), ==, 0);
  g_assert_cmpfloat (aus_headline_asthma (trace, 6), <, 2);
  g_assert_cmpfloat (aus_headline_asthma (heavy, 6), >, 7);
  g_assert_cmpfloat (aus_headline_asthma (one_place, 6), <, 2);
  g_assert_cmpfloat (aus_headline_pneumonia (lobe, 6), >, 5);
  g_assert_cmpfloat (aus_headline_pneumonia (everywhere, 6), >, 8);

  g_assert_cmpfloat_with_epsilon (aus_headline_pneumonia (everywhere, 4),
                                  aus_headline_pneumonia (everywhere, 6), 1e-9);
  g_assert_cmpfloat_with_epsilon (aus_headline_pneumonia (lobe, 4),
                                  aus_headline_pneumonia (lobe, 6), 0.5);
  g_assert_cmpfloat_with_epsilon (aus_headline_asthma (heavy, 4), aus_headline_asthma (heavy, 6),
                                  0.5);
}

static void
test_more_of_a_sound_never_lowers_its_score (void)
{
  g_autoptr (GRand) rand = test_rand_new ();

  for (guint round = 0; round < 2000; round++)
    {
      guint n_positions = 3 + round % 4;
      double ratios[6];
      AusScores before, after;

      for (guint i = 0; i < 6; i++)
        ratios[i] = g_rand_boolean (rand) ? pow (g_rand_double (rand), 4) : 0;
      before = score (AUS_METHOD_LEARNED, ratios, n_positions);
      ratios[g_rand_int_range (rand, 0, (int) n_positions)] += g_rand_double_range (rand, 0, 0.1);
      after = score (AUS_METHOD_LEARNED, ratios, n_positions);

      g_assert_true (after.asthma.score >= before.asthma.score && after.asthma.score <= 10);
      g_assert_true (after.pneumonia.score >= before.pneumonia.score &&
                     after.pneumonia.score <= 10);
    }
}

static double
agree (double a, double b, double c)
{
  AusAnalysis analyses[] = { { .breathing_rate = a },
                             { .breathing_rate = b },
                             { .breathing_rate = c } };
  AusSiteAnalyses positions[3];

  for (guint i = 0; i < 3; i++)
    positions[i] = (AusSiteAnalyses){ NULL, { { &analyses[i], &analyses[i] } } };

  return aus_assess (AUS_METHOD_LEARNED, positions, 3).breathing_rate;
}

static void
test_positions_must_agree_on_the_rate (void)
{
  g_assert_cmpfloat (agree (30, NAN, 32), ==, 31);
  g_assert_cmpfloat (agree (30, 62, 32), ==, 32);
  g_assert_true (isnan (agree (30, NAN, 60)));
  g_assert_true (isnan (agree (30, NAN, NAN)));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/scores/classic-formulas", test_classic_formulas);
  g_test_add_func ("/scores/classic-reproduces-the-trial", test_classic_reproduces_the_trial);
  g_test_add_func ("/scores/unusable-positions-are-not-clear",
                   test_unusable_positions_are_not_clear);

  g_test_add_func ("/scores/headline-scores-have-no-classic-faults",
                   test_headline_scores_have_no_classic_faults);
  g_test_add_func ("/scores/more-of-a-sound-never-lowers-its-score",
                   test_more_of_a_sound_never_lowers_its_score);
  g_test_add_func ("/scores/positions-must-agree-on-the-rate",
                   test_positions_must_agree_on_the_rate);
  g_test_add_func ("/scores/a-score-needs-both-lungs", test_a_score_needs_both_lungs);
  g_test_add_func ("/scores/the-reason-says-where", test_the_reason_says_where);
  g_test_add_func ("/scores/which-sites-count", test_which_sites_count);

  return g_test_run ();
}
