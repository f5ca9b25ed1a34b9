/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which take is in use, and deleting takes and examinations. */

#include "support/program.h"

/* An examination with a wheeze at each of four positions, in takes 1 to 4. */
static double
prepare (void)
{
  g_autoptr (GArray) sound = test_breathing (1, 5, 0, 300);
  const char *path = test_write_sound ("wheeze.wav", sound, 8000, 0);

  CLI ("patient", "add", "--name", "Test");

  return NUMBER (CLI ("session", "import", "--patient", "1", "--json", path, path, path, path),
                 "0.asthma.score");
}

static Output *
retake_silence (void)
{
  g_autoptr (GArray) sound = test_tone (100, 0, 0.3, 8000);
  g_autofree char *source = g_strconcat ("file:", test_write_sound ("a.wav", sound, 8000, 0), NULL);

  return CLI ("session", "record", "--patient", "1", "--session", "1", "--position", "1",
              "--source", source, "--json");
}

static double
get_listed_asthma (void)
{
  return NUMBER (CLI ("session", "list", "--json"), "0.asthma.score");
}

static void
test_silence_replaces_a_good_take_only_by_choice (void)
{
  double asthma = prepare ();
  Output *session = retake_silence ();

  g_assert_cmpfloat (NUMBER (session, "0.recordings.0.take"), ==, 1);
  g_assert_cmpfloat (get_listed_asthma (), ==, asthma);
  assert_contains (session->err, "take use 5");
  g_assert_false (BOOLEAN (CLI ("take", "list", "1", "--json"), "4.in_use"));

  g_assert_cmpfloat (NUMBER (CLI ("take", "use", "5", "--json"), "0.recordings.0.take"), ==, 5);
  g_assert_cmpfloat (NUMBER (retake_silence (), "0.recordings.0.take"), ==, 6);
}

static void
test_recovery_keeps_the_good_take (void)
{
  prepare ();
  retake_silence ();
  test_query ("UPDATE recording SET state = 0 WHERE id = 5");

  assert_contains (CLI ("check")->err, "Takes: 1");
  g_assert_cmpint (test_query ("SELECT id FROM recording WHERE site = 'left-upper' AND in_use"), ==,
                   1);
}

static void
test_overruling_reaches_scores_and_exports (void)
{
  double asthma = prepare ();
  Output *session;

  test_query ("UPDATE analysis SET problems = 16 WHERE recording_id > 2");
  g_assert_true (
      JSON_NODE_HOLDS_NULL (output_get (CLI ("session", "show", "1", "--json"), "0.asthma.score")));

  session = CLI ("take", "overrule", "3", "--json");
  g_assert_true (BOOLEAN (session, "0.recordings.2.quality.usable"));
  g_assert_cmpstr (STRING (session, "0.recordings.2.quality.overruled.0"), ==, "rubbing");
  g_assert_cmpfloat_with_epsilon (get_listed_asthma (), asthma, 1e-9);

  CLI ("export", "--session", "1", "--format", "pdf", "--output", test_path ("a.pdf"));
  assert_contains (test_read_pdf (test_path ("a.pdf")), "found it unusable (rubbing)");
  CLI ("export", "--session", "1", "--format", "csv", "--output", test_path ("a.csv"));
  assert_contains (RUN ("cat", test_path ("a.csv"))->out, ",\"rubbing\",\"back-");

  g_assert_false (
      BOOLEAN (CLI ("take", "overrule", "3", "--undo", "--json"), "0.recordings.2.quality.usable"));
}

static void
test_deleting_brings_back_the_best_take (void)
{
  prepare ();
  retake_silence ();
  retake_silence ();
  CLI ("take", "use", "6");

  g_assert_true (BOOLEAN (CLI ("take", "delete", "6", "--json"), "0.deleted"));
  g_assert_cmpfloat (NUMBER (CLI ("session", "show", "1", "--json"), "0.recordings.0.take"), ==, 1);
  g_assert_cmpint (test_query ("SELECT count (*) FROM audio WHERE recording_id = 6"), ==, 0);
  assert_contains (CLI ("take", "delete", "6")->err, "no take 6");

  CLI ("take", "delete", "2");
  CLI ("take", "delete", "3");
  g_assert_cmpint (test_query ("SELECT asthma IS NULL FROM session"), ==, 1);
}

static void
test_deleting_an_examination_leaves_no_trace (void)
{
  prepare ();
  CLI ("session", "edit", "1", "--notes", "Confidential");
  g_assert_cmpint (RUN ("grep", "-q", "Confidential", test_path ("library.sqlite"))->status, ==, 0);

  g_assert_true (BOOLEAN (CLI ("session", "delete", "1", "--json"), "0.deleted"));
  g_assert_cmpint (RUN ("grep", "-rq", "Confidential", test_path (""))->status, ==, 1);
  g_assert_cmpint (test_query ("SELECT count (*) FROM audio"), ==, 0);
  g_assert_cmpint (test_query ("SELECT count (*) FROM patient"), ==, 1);
  g_assert_cmpint (CLI ("session", "delete", "1")->status, ==, 1);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/takes/silence-replaces-a-good-take-only-by-choice",
                   test_silence_replaces_a_good_take_only_by_choice);
  g_test_add_func ("/takes/recovery-keeps-the-good-take", test_recovery_keeps_the_good_take);
  g_test_add_func ("/takes/overruling-reaches-scores-and-exports",
                   test_overruling_reaches_scores_and_exports);
  g_test_add_func ("/takes/deleting-brings-back-the-best-take",
                   test_deleting_brings_back_the_best_take);
  g_test_add_func ("/takes/deleting-an-examination-leaves-no-trace",
                   test_deleting_an_examination_leaves_no_trace);

  return g_test_run ();
}
