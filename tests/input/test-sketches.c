/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>
#include <string.h>

#include "dsp/statistics.h"
#include "input/live-source.h"
#include "support/coughing.h"
#include "support/files.h"
#include "support/stand-ins.h"

#define N_LINES 4000

static const struct
{
  const char *form;
  const char *channel;
} sketches[] = {
  { "mic:@", "mic" },
  { ">A0:@", "A0" },
  { "Min:0,Max:1023,Sound level: @", "Sound level" },
  { "temp=21.5\tmic=~", "mic" },
  { "Voltage: # V", "Voltage" },
  { "0 1023 @", "Channel 3" },
  { "$,@", "Channel 1" },
  { "~\t$\t-1\t1", "Channel 1" },
  { "#", "Channel 1" },
  { "~", "Channel 1" },
};

/* Whether it is the board's tone of 400 Hz, at any scale. */
static void
assert_tone (const float *samples, gsize n_samples)
{
  double in_phase = 0, across = 0, mean = 0, squares = 0;

  for (gsize i = 0; i < n_samples; i++)
    mean += (double) samples[i] / (double) n_samples;

  for (gsize i = 0; i < n_samples; i++)
    {
      in_phase += (samples[i] - mean) * sin (2 * G_PI * (double) i / 10);
      across += (samples[i] - mean) * cos (2 * G_PI * (double) i / 10);
      squares += pow (samples[i] - mean, 2);
    }

  g_assert_cmpfloat (2 * (in_phase * in_phase + across * across) / (double) n_samples / squares, >,
                     0.95);
}

/* As it is pasted: from inside a line, and with words between. */
static const char *
write_console (const char *form, const char *stamp_form)
{
  g_autoptr (GString) text = g_string_new ("7\r\nReady\r\n");

  for (guint i = 0; i < N_LINES; i++)
    {
      guint ms = i / 64 * 16;

      if (stamp_form != NULL)
        g_string_append_printf (text, stamp_form, ms / 1000, ms % 1000);
      test_print_sketch_line (text, form, 350 + 200 * sin (2 * G_PI * i / 10), i / 4000.);
      if (i == N_LINES / 2)
        g_string_append (text, "Half way\r\n");
    }

  return test_write_text ("console.txt", g_string_append (text, "Done.\r\n")->str);
}

static void
test_files_give_the_column_that_holds_sound (void)
{
  static const char *const stamps[] = { NULL, "12:00:%02u.%03u -> ",
                                        "[2024-03-01 12:00:%02u.%03u] " };

  for (guint i = 0; i < G_N_ELEMENTS (sketches); i++)
    for (guint j = 0; j < G_N_ELEMENTS (stamps); j++)
      {
        const char *path = write_console (sketches[i].form, stamps[j]);
        double given_hz = stamps[j] == NULL ? 4000 : 0;
        g_autofree char *warning = NULL;
        g_autoptr (GArray) read = test_read_source (path, NULL, given_hz, &warning, NULL);
        g_autoptr (AusSoundFile) file =
            aus_sound_file_open (path, &(AusInputOptions){ .rate_hz = given_hz }, NULL);
        const AusChannel *channel;

        g_test_message ("%s, stamps %u", sketches[i].form, j);
        channel = CHANNEL (aus_sound_file_get_info (file),
                           aus_sound_file_choose_channel (file, NULL, NULL));
        g_assert_cmpstr (channel->name, ==, sketches[i].channel);
        g_assert_cmpfloat (channel->rate_hz, ==, 4000);
        g_assert_cmpint (ABS ((int) read->len - N_LINES), <=, 1);
        assert_tone (SAMPLES (read) + 1, N_LINES - 10);
        assert_contains (warning, "passed over");
      }
}

static void
test_times_and_greetings_give_the_rate (void)
{
  g_autoptr (GString) text = g_string_new ("Sample rate: 4000 Hz\r\n");

  test_assert_refused (write_console ("$,@", NULL), NULL, 0, "suggests 4000 Hz");
  g_assert_cmpfloat (CHANNEL (test_measure (write_console ("micros:$ mic:@", NULL), 0), 0)->rate_hz,
                     ==, 4000);

  for (guint i = 0; i < 100; i++)
    test_print_sketch_line (text, "@", 350 + i % 7, 0);
  g_assert_cmpfloat (CHANNEL (test_measure (test_write_text ("greeted", text->str), 0), 0)->rate_hz,
                     ==, 4000);
}

static void
test_signed_readings_are_never_mended (void)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < 20; i++)
    g_string_append (text, "v:-500\nv:500\nv:90\nv:480\n");

  g_assert_cmpstr (test_measure (test_write_text ("signed", text->str), 4000)->warning, ==, NULL);
}

/* Returns the error that stopped it. */
static gpointer
listen_to (gpointer data)
{
  g_autoptr (AusSource) source = aus_live_source_new (((Board *) data)->spec, NULL, NULL);
  GError *error = NULL;
  float samples[1200];

  if (!aus_source_open (source, &error))
    return error;

  for (gssize n = 0, n_read; n < (gssize) G_N_ELEMENTS (samples); n += n_read)
    if ((n_read = aus_source_read (source, samples + n, G_N_ELEMENTS (samples) - n, &error)) < 0)
      return error;

  assert_tone (samples + 1000, 200);
  g_assert_cmpfloat (aus_maximum (samples + 1000, 200) - aus_minimum (samples + 1000, 200), >, 0.2);
  g_assert_cmpfloat (test_rms (samples + 1000, 200), <, 1);

  return NULL;
}

/* They run side by side, to save time. */
static void
test_boards_print_the_same_live (void)
{
  Board boards[G_N_ELEMENTS (sketches)];
  GThread *listeners[G_N_ELEMENTS (sketches)];

  for (guint i = 0; i < G_N_ELEMENTS (sketches); i++)
    {
      boards[i] = (Board){ 3700, .form = sketches[i].form };
      board_start (&boards[i]);
      listeners[i] = g_thread_new (NULL, listen_to, &boards[i]);
    }

  for (guint i = 0; i < G_N_ELEMENTS (sketches); i++)
    {
      g_autoptr (GError) error = g_thread_join (listeners[i]);

      g_assert_no_error (error);
      board_stop (&boards[i]);
    }
}

static void
test_words_are_quoted_and_the_baud_rate_is_not_blamed (void)
{
  Board board = { 3000, .form = "Microphone not found" };
  Output *output;

  board_start (&board);
  output = CLI ("devices", board.spec);
  assert_contains (output->err, "prints “Microphone not found”");
  g_assert_null (strstr (output->err, "baud"));
  board_stop (&board);
}

static void
test_two_moving_columns_need_a_choice (void)
{
  Board board = { 3000, .form = "a:@ b:#" };

  board_start (&board);
  CLI ("patient", "add", "--name", "Test");
  g_assert_cmpstr (STRING (CLI ("devices", "--json", board.spec), "1.name"), ==, "b");
  assert_contains (
      CLI ("session", "record", "--patient", "1", "--position", "1", "--source", board.spec)->err,
      "Give --channel");
  g_assert_cmpstr (STRING (CLI ("session", "record", "--json", "--patient", "1", "--position", "1",
                                "--seconds", "1", "--channel", "b", "--source", board.spec),
                           "0.recordings.0.channel"),
                   ==, "b");
  board_stop (&board);
}

static const char *
write_scaled (const char *name, GArray *sound, double scale)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < sound->len; i++)
    g_string_append_printf (text, "%.9g\n", scale * SAMPLES (sound)[i]);

  return test_write_text (name, text->str);
}

static void
test_verdict_does_not_depend_on_the_scale (void)
{
  static const double scales[] = { 1e-12, 1e-6, 512, 0x1p31 };
  g_autoptr (GArray) sound = test_breathing (1, 10, 0, 400);
  g_autoptr (GArray) coughs = test_read_sound (test_write_coughing ("coughs.wav", 10, 3, 2));
  Output *usual = CLI ("analyze", "--json", "--rate", "8000", write_scaled ("a", sound, 1));

  for (guint i = 0; i < G_N_ELEMENTS (scales); i++)
    {
      Output *scaled =
          CLI ("analyze", "--json", "--rate", "8000", write_scaled ("a", sound, scales[i]));

      g_assert_true (BOOLEAN (scaled, "0.quality.usable") && BOOLEAN (scaled, "0.wheeze.present"));
      g_assert_cmpuint (LENGTH (scaled, "0.events"), ==, LENGTH (usual, "0.events"));
      g_assert_cmpfloat_with_epsilon (NUMBER (scaled, "0.wheeze.probability"),
                                      NUMBER (usual, "0.wheeze.probability"), 0.01);
      g_assert_cmpfloat (
          NUMBER (CLI ("cough", "--json", "--rate", "16000", write_scaled ("b", coughs, scales[i])),
                  "0.coughs"),
          ==, 3);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/sketches/files-give-the-column-that-holds-sound",
                   test_files_give_the_column_that_holds_sound);
  g_test_add_func ("/sketches/times-and-greetings-give-the-rate",
                   test_times_and_greetings_give_the_rate);
  g_test_add_func ("/sketches/signed-readings-are-never-mended",
                   test_signed_readings_are_never_mended);
  g_test_add_func ("/sketches/boards-print-the-same-live", test_boards_print_the_same_live);
  g_test_add_func ("/sketches/words-are-quoted-and-the-baud-rate-is-not-blamed",
                   test_words_are_quoted_and_the_baud_rate_is_not_blamed);
  g_test_add_func ("/sketches/two-moving-columns-need-a-choice",
                   test_two_moving_columns_need_a_choice);
  g_test_add_func ("/sketches/verdict-does-not-depend-on-the-scale",
                   test_verdict_does_not_depend_on_the_scale);

  return g_test_run ();
}
