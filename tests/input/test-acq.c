/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>
#include <string.h>

#include "input/channel-choice.h"
#include "support/files.h"
#include "support/program.h"

static GArray *
make_volts (GRand *rand, guint n_samples)
{
  GArray *volts = test_noise (rand, 0.3, n_samples);

  test_scale (volts, 1, 2.5);

  return volts;
}

static const char *
write_acq (TestAcqForm form, const TestAcqChannel *channels, guint n_channels)
{
  g_autoptr (GByteArray) bytes = test_make_acq (form, channels, n_channels);

  return test_write_bytes ("made.acq", bytes->data, bytes->len);
}

static void
test_real_files_read_as_expected (void)
{
  const char *table = test_shared_path ("samples/acq/expected.tsv");
  g_autofree char *text = NULL;
  g_auto (GStrv) rows = NULL;

  if (table == NULL)
    return;

  g_file_get_contents (table, &text, NULL, NULL);
  rows = g_strsplit (g_strchomp (text), "\n", -1);
  g_assert_cmpuint (g_strv_length (rows), >, 60);

  for (guint i = 1; rows[i] != NULL; i++)
    {
      g_auto (GStrv) cells = g_strsplit (rows[i], "\t", -1);
      g_autofree char *name = g_strconcat ("samples/acq/", cells[0], NULL);
      const AusFileInfo *info = test_measure (test_shared_path (name), 0);
      const AusChannel *channel = CHANNEL (info, g_ascii_strtoll (cells[1], NULL, 10) - 1);
      double figures[] = { channel->rate_hz, (double) channel->n_samples, channel->min,
                           channel->max, channel->mean };

      g_assert_cmpstr (info->format, ==, "acq");
      g_assert_null (info->warning);
      g_assert_cmpstr (channel->name, ==, cells[2]);
      g_assert_cmpstr (channel->units, ==, cells[3]);
      for (guint k = 0; k < G_N_ELEMENTS (figures); k++)
        g_assert_cmpfloat_with_epsilon (figures[k] / g_ascii_strtod (cells[4 + k], NULL), 1, 1e-8);
    }
}

static void
test_every_form_gives_its_samples_back (void)
{
  static const guint revisions[] = { 35, 39, 41, 45, 68, 108, 124, 132 };
  g_autoptr (GRand) rand = test_rand_new ();

  for (guint round = 0; round < 64; round++)
    {
      guint revision = revisions[round % 8];
      TestAcqForm form = { revision,
                           round / 8 % 2,
                           revision >= 41 && round / 16 % 2,
                           32000,
                           revision >= 124 ? round % 3 : 0,
                           round / 32 * 13 };
      guint n_ticks = g_rand_int_range (rand, 16, round % 4 == 0 ? 20000 : 100);
      TestAcqChannel channels[3];
      const char *path;

      /* Real files have channels that end a sample early or late. */
      for (guint i = 0; i < 3; i++)
        {
          guint divider = revision >= 38 ? 1u << g_rand_int_range (rand, 0, 4) : 1;

          channels[i] = (TestAcqChannel){
            "Input", make_volts (rand, n_ticks / divider + g_rand_int_range (rand, -1, 2)), divider,
            g_rand_boolean (rand)
          };
        }

      path = write_acq (form, channels, 3);
      for (guint i = 0; i < 3; i++)
        {
          g_autoptr (GArray) read = test_read_source (path, (char[]){ '1' + i, 0 }, 0, NULL, NULL);

          test_assert_close (read, channels[i].volts, 6e-5);
          g_assert_cmpfloat (CHANNEL (test_measure (path, 0), i)->rate_hz, ==,
                             32000. / channels[i].divider);
          g_array_unref (channels[i].volts);
        }
    }
}

static void
test_cut_and_damaged_files_say_so (void)
{
  g_autoptr (GRand) rand = test_rand_new ();
  g_autoptr (GArray) volts = make_volts (rand, 9000);

  for (int compressed = FALSE; compressed <= TRUE; compressed++)
    {
      g_autoptr (GByteArray) bytes = test_make_acq ((TestAcqForm){ 128, TRUE, compressed, 4000 },
                                                    &(TestAcqChannel){ "Lung", volts, 1 }, 1);
      g_autofree char *warning = NULL;
      g_autoptr (GArray) read = test_read_source (
          test_write_bytes ("cut.acq", bytes->data, bytes->len - 5000), NULL, 0, &warning, NULL);

      assert_contains (warning, "cut off");
      g_assert_cmpuint (read->len, >, 5000);
      g_assert_cmpfloat_with_epsilon (SAMPLES (read)[read->len - 1], SAMPLES (volts)[read->len - 1],
                                      1e-4);
      test_assert_refused (test_write_bytes ("head.acq", bytes->data, 2450), NULL, 0,
                           "header of this AcqKnowledge file is cut off");

      bytes->data[bytes->len - 2] ^= 1;
      if (compressed)
        test_assert_refused (test_write_bytes ("bad.acq", bytes->data, bytes->len), NULL, 0,
                             "channel 1 are damaged");
    }
}

static void
test_limits_are_held_at_once (void)
{
  g_autoptr (GRand) rand = test_rand_new ();
  g_autoptr (GArray) volts = make_volts (rand, 10);
  TestAcqChannel channels[] = { { "A", volts, 1, TRUE }, { "B", volts, 1, TRUE } };
  g_autoptr (GByteArray) bytes =
      test_make_acq ((TestAcqForm){ 68, TRUE, TRUE, 20000 }, channels, 2);

  /* The counts of samples, and then of channels. */
  bytes->data[1564 + 88] = bytes->data[1564 + 160 + 88] = 0x7f;
  test_assert_refused (test_write_bytes ("a.acq", bytes->data, bytes->len), NULL, 0, "16 GB");
  bytes->data[1564 + 88] = 0xff;
  test_assert_refused (test_write_bytes ("a.acq", bytes->data, bytes->len), NULL, 0, "48 hours");
  bytes->data[10] = 1;
  test_assert_refused (test_write_bytes ("a.acq", bytes->data, bytes->len), NULL, 0,
                       "258 channels, and the limit is 256");
  test_assert_refused (write_acq ((TestAcqForm){ 68, .rate_hz = 1e6 }, channels, 1), NULL, 0,
                       "768000");
}

static void
test_names_in_either_encoding (void)
{
  g_autoptr (GRand) rand = test_rand_new ();
  g_autoptr (GArray) volts = make_volts (rand, 10);
  TestAcqChannel channels[] = { { "Pulm\xe3o", volts, 1 },
                                { "Pulmão", volts, 1 },
                                { "Sonido del pulmón derecho, lóbulo medió", volts, 1 },
                                { "", volts, 1 } };
  const AusFileInfo *info =
      test_measure (write_acq ((TestAcqForm){ 128, .rate_hz = 4000 }, channels, 4), 0);

  g_assert_cmpstr (CHANNEL (info, 0)->name, ==, "Pulmão");
  g_assert_cmpstr (CHANNEL (info, 1)->name, ==, "Pulmão");
  g_assert_cmpstr (CHANNEL (info, 2)->name, ==, "Sonido del pulmón derecho, lóbulo medi");
  g_assert_cmpstr (CHANNEL (info, 3)->name, ==, "Channel 4");
}

static void
test_the_sound_channel_is_chosen (void)
{
  static const struct
  {
    const char *names; /* A slow channel's ends in a dot. */
    const char *wanted;
    int index;
    const char *problem;
  } cases[] = {
    { "Respiration - RSP100C|Lung sounds - DA100C", NULL, 1 },
    { "Heart sounds|ECG|Respiratory sounds", NULL, 2 },
    { "Mic|Analog input", NULL, 0 },
    { "Lung volume|CH2 Input", NULL, 1 },
    { "Analog input.|Analog input", NULL, 1 },
    { "Fluxo|Estetoscópio", NULL, 1 },
    { "Analog input|Analog input", NULL, -1, "Several channels could" },
    { "EKG.|EDA - GSR100C", NULL, -1, "No channel looks like" },
    { "Lung sounds.|Analog input", NULL, -1, "“Lung sounds.” is too slow" },
    { "A.|B.", NULL, -1, "Every channel is too slow" },
    { "EKG.|EDA - GSR100C", "2", 1 },
    { "EKG.|EDA - GSR100C", "eda", 1 },
    { "EKG.|EDA - GSR100C", "1", -1, "its sample rate is 500 Hz" },
    { "EKG.|EDA - GSR100C", "3", -1, "2 “EDA - GSR100C” (4000 Hz)" },
    { "Left|Left lower", "left", 0 },
    { "Left upper|Left lower", "left", -1, "Several channels are called" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (GStrv) names = g_strsplit (cases[i].names, "|", -1);
      g_autoptr (GPtrArray) channels = aus_channels_new ();
      g_autoptr (GError) error = NULL;

      for (guint k = 0; names[k] != NULL; k++)
        aus_channels_add (channels, names[k], "V", g_str_has_suffix (names[k], ".") ? 500 : 4000);

      g_test_message ("%s", cases[i].names);
      g_assert_cmpint (aus_channels_choose (channels, cases[i].wanted, &error), ==, cases[i].index);
      if (cases[i].problem != NULL)
        assert_contains (error->message, cases[i].problem);
    }
}

static void
test_volts_are_analysed_like_sound (void)
{
  g_autoptr (GArray) sound = test_breathing (3, 8, 0, 400);
  g_autoptr (GArray) belt = test_tone (0.4, 1, 8, 250);
  Output *clean = CLI ("analyze", "--json", test_write_sound ("clean.wav", sound, 8000, 0));
  Output *output;

  /* It swings through 1, which would be full scale in an audio file. */
  test_scale (sound, 20, 0.9);
  output =
      CLI ("analyze", "--json",
           write_acq ((TestAcqForm){ 132, TRUE, TRUE, 8000 },
                      (TestAcqChannel[]){ { "RSP", belt, 32 }, { "CH2", sound, 1, TRUE } }, 2));

  g_assert_cmpstr (STRING (output, "0.channel"), ==, "CH2");
  g_assert_cmpuint (LENGTH (output, "0.quality.problems"), ==, 0);
  g_assert_cmpfloat (NUMBER (output, "0.duration"), ==, 8);
  g_assert_cmpfloat (NUMBER (output, "0.wheeze.ratio"), >, 0.1);
  g_assert_cmpfloat_with_epsilon (NUMBER (output, "0.wheeze.ratio"),
                                  NUMBER (clean, "0.wheeze.ratio"), 0.01);

  output =
      CLI ("analyze",
           write_acq ((TestAcqForm){ 45, .rate_hz = 8000 },
                      (TestAcqChannel[]){ { "A", sound, 1, TRUE }, { "B", sound, 1, TRUE } }, 2));
  g_assert_cmpint (output->status, ==, 1);
  assert_contains (output->err, "1 “A” (8000 Hz), 2 “B” (8000 Hz). Give --channel");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/acq/real-files-read-as-expected", test_real_files_read_as_expected);
  g_test_add_func ("/acq/every-form-gives-its-samples-back",
                   test_every_form_gives_its_samples_back);
  g_test_add_func ("/acq/cut-and-damaged-files-say-so", test_cut_and_damaged_files_say_so);
  g_test_add_func ("/acq/limits-are-held-at-once", test_limits_are_held_at_once);
  g_test_add_func ("/acq/names-in-either-encoding", test_names_in_either_encoding);
  g_test_add_func ("/acq/the-sound-channel-is-chosen", test_the_sound_channel_is_chosen);
  g_test_add_func ("/acq/volts-are-analysed-like-sound", test_volts_are_analysed_like_sound);

  return g_test_run ();
}
