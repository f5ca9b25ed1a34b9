/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <sndfile.h>

#include "support/program.h"

static const char *
write_breathing (const char *name, double seconds, double wheeze_hz, int format)
{
  g_autoptr (GArray) sound = test_breathing (g_str_hash (name), seconds, 0, wheeze_hz);

  return test_write_sound (name, sound, 8000, format);
}

static const char *
write_start_of (const char *path, const char *name, gsize size)
{
  g_autofree char *data = NULL;

  g_assert_true (g_file_get_contents (path, &data, NULL, NULL));

  return test_write_bytes (name, data, size);
}

static void
test_analyze_gives_every_field (void)
{
  const char *wheezing = write_breathing ("a \"b\"\\.wav", 6, 400, 0);
  Output *output = CLI ("analyze", wheezing, "--json", write_breathing ("short.wav", 0.5, 0, 0),
                        "--method", "classic");

  g_assert_cmpint (output->status, ==, 0);
  g_assert_cmpstr (STRING (output, "0.file"), ==, wheezing);
  g_assert_cmpfloat (NUMBER (output, "0.duration"), ==, 6);
  g_assert_cmpfloat (NUMBER (output, "0.sample_rate"), ==, 8000);
  g_assert_true (BOOLEAN (output, "0.quality.usable"));
  g_assert_true (BOOLEAN (output, "0.wheeze.present"));
  g_assert_cmpfloat (NUMBER (output, "0.wheeze.ratio"), >, 0.2);
  g_assert_cmpfloat (NUMBER (output, "0.events.0.end"), >, NUMBER (output, "0.events.0.start"));
  g_assert_cmpfloat (NUMBER (output, "0.events.0.confidence"), >, 0);

  g_assert_cmpstr (STRING (output, "1.quality.problems.0"), ==, "too-short");
  g_assert_true (JSON_NODE_HOLDS_NULL (output_get (output, "1.crackle.probability")));
  g_assert_true (JSON_NODE_HOLDS_NULL (output_get (output, "1.breathing_rate")));
  g_assert_false (g_file_test (test_path ("library.sqlite"), G_FILE_TEST_EXISTS));
}

static void
test_bad_files_are_named_and_the_rest_done (void)
{
  const char *wav = write_breathing ("good.wav", 3, 0, 0);
  const char *flac = write_breathing ("good.flac", 3, 0, SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
  const char *cases[][2] = {
    { test_write_bytes ("empty.wav", "", 0), "is empty" },
    { test_write_bytes ("text.wav", "This is no sound at all, only words.", 36),
      "not a sound file" },
    { write_start_of (wav, "header.wav", 30), "cut off" },
    { write_start_of (wav, "bare.wav", 44), "holds no sound" },
    { write_start_of (flac, "half.flac", 100), "cut off" },
    { test_path ("missing.wav"), "No such file" },
    { test_path (""), "folder" },
  };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (cases); i++)
    {
      Output *output = CLI (i % 2 == 0 ? "analyze" : "info", "--json", cases[i / 2][0], wav);

      g_assert_cmpint (output->status, ==, 1);
      g_assert_cmpstr (STRING (output, "0.file"), ==, cases[i / 2][0]);
      assert_contains (STRING (output, "0.error"), cases[i / 2][1]);
      assert_contains (output->err, cases[i / 2][1]);
      g_assert_cmpstr (STRING (output, "1.file"), ==, wav);
    }
}

static void
test_wav_that_stops_early_is_read_with_a_warning (void)
{
  Output *output =
      CLI ("analyze", "--json",
           write_start_of (write_breathing ("a.wav", 6, 0, 0), "half.wav", 44 + 48000));

  g_assert_cmpfloat (NUMBER (output, "0.duration"), ==, 3);
  assert_contains (STRING (output, "0.warning"), "cut off");
  assert_contains (output->err, "cut off");
}

static void
test_channels (void)
{
  g_autoptr (GArray) sound = test_breathing (1, 4, 0, 400);
  SF_INFO info = { .samplerate = 8000, .channels = 2, .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT };
  const char *path = test_path ("stereo.wav");
  SNDFILE *file = sf_open (path, SFM_WRITE, &info);
  Output *output;

  for (guint i = 0; i < sound->len; i++)
    sf_writef_float (file, (float[]){ 0.5f, SAMPLES (sound)[i] }, 1);
  sf_close (file);

  output = CLI ("info", "--json", path);
  g_assert_cmpstr (STRING (output, "0.format"), ==, "wav");
  g_assert_cmpfloat (NUMBER (output, "0.channels.0.mean"), ==, 0.5);
  g_assert_cmpfloat (NUMBER (output, "0.channels.1.samples"), ==, 32000);
  g_assert_cmpfloat (NUMBER (output, "0.channels.1.min"), <, 0);

  g_assert_true (BOOLEAN (CLI ("analyze", "--json", path), "0.wheeze.present"));
  g_assert_cmpstr (
      STRING (CLI ("analyze", "--json", "--channel", "1", path), "0.quality.problems.0"), ==,
      "silence");
  assert_contains (CLI ("analyze", "--channel", "3", path)->err, "2 “Channel 2” (8000 Hz)");
}

static void
test_score_needs_usable_positions (void)
{
  g_autoptr (GArray) silence = test_tone (0, 0, 4, 8000);
  const char *a = write_breathing ("a.wav", 6, 400, 0);
  const char *b = write_breathing ("b.wav", 6, 500, 0);
  Output *three = CLI ("score", "--json", "--method", "classic", a, b, a);
  Output *two = CLI ("score", "--json", a, b, test_write_sound ("silence.wav", silence, 8000, 0));

  g_assert_cmpfloat (NUMBER (three, "0.asthma.score"), >, 5);
  g_assert_cmpfloat (NUMBER (three, "0.asthma.score"), ==, NUMBER (three, "0.asthma.classic"));
  g_assert_true (JSON_NODE_HOLDS_NULL (output_get (two, "0.asthma.score")));
  assert_contains (STRING (two, "0.pneumonia.reason"), "there are 2");
}

static void
test_wrong_usage (void)
{
  static const char *const cases[][5] = {
    { NULL },
    { "listen" },
    { "patient" },
    { "analyze" },
    { "analyze", "--loud", "a" },
    { "analyze", "--method", "magic", "a" },
    { "score", "a", "b" },
    { "score", "--ratios", "t", "a" },
    { "patient", "add" },
    { "patient", "delete", "x" },
    { "session", "record", "--patient", "1" },
    { "export", "--session", "1" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      Output *output = test_run_cli (cases[i], NULL);

      g_assert_cmpint (output->status, ==, 2);
      g_assert_cmpstr (output->out, ==, "");
      g_assert_cmpstr (output->err, !=, "");
    }
}

static void
test_real_wheezes_are_found (void)
{
  g_auto (GStrv) files = test_shared_files ("samples/session-wheeze");
  guint n_likely = 0;
  guint n_missed = 0;
  Output *output;

  if (files == NULL)
    return;

  output = CLI_WITH (files, "analyze", "--json");
  for (guint i = 0; i < 6; i++)
    {
      g_autofree char *level = g_strdup_printf ("%u.wheeze.level", i);

      n_likely += g_str_equal (STRING (output, level), "likely");
      n_missed += g_str_equal (STRING (output, level), "none");
    }

  /* These files' headers give a wrong block size. */
  g_assert_cmpfloat (NUMBER (output, "0.duration"), ==, 15.36);
  g_assert_cmpstr (output->err, ==, "");
  g_assert_cmpuint (n_likely, >=, 2);
  g_assert_cmpuint (n_missed, <=, 1);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/cli-files/analyze-gives-every-field", test_analyze_gives_every_field);
  g_test_add_func ("/cli-files/bad-files-are-named-and-the-rest-done",
                   test_bad_files_are_named_and_the_rest_done);
  g_test_add_func ("/cli-files/wav-that-stops-early-is-read-with-a-warning",
                   test_wav_that_stops_early_is_read_with_a_warning);
  g_test_add_func ("/cli-files/channels", test_channels);
  g_test_add_func ("/cli-files/score-needs-usable-positions", test_score_needs_usable_positions);
  g_test_add_func ("/cli-files/wrong-usage", test_wrong_usage);
  g_test_add_func ("/cli-files/real-wheezes-are-found", test_real_wheezes_are_found);

  return g_test_run ();
}
