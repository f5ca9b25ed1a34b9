/* SPDX-License-Identifier: GPL-3.0-or-later */

/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Whether a speech recogniser can understand what is rebuilt from sketches. */

#include "analysis/coughs/sketch.h"
#include "support/coughing.h"
#include "support/program.h"

#define MODEL "/usr/share/pocketsphinx/model/en-us"

static const char command[] =
    "pocketsphinx_batch -adcin yes -adchdr 44 -cepdir \"$1\" -cepext .wav -hyp \"$2\" -maxhmmpf "
    "3000"
    " -ctl " SPEECH_FOLDER "/fileids -hmm " MODEL "/en-us -lm " MODEL "/en-us.lm.bin"
    " -dict " MODEL "/cmudict-en-us.dict";

/* How many of the words came through in order. Guesses between them cost nothing, so this flatters
 * the recogniser more than a word error rate does. */
static guint
count_common (GStrv said, GStrv heard)
{
  guint n_said = g_strv_length (said);
  g_autofree guint *common = g_new0 (guint, n_said + 1);

  for (guint i = 0; heard[i] != NULL; i++)
    for (guint k = 1, diagonal = 0; k <= n_said; k++)
      {
        guint above = common[k];

        common[k] = g_str_equal (heard[i], said[k - 1]) ? diagonal + 1 : MAX (above, common[k - 1]);
        diagonal = above;
      }

  return common[n_said];
}

static GStrv
read_lines (const char *path)
{
  return g_strsplit (g_strstrip (RUN ("cat", path)->out), "\n", -1);
}

/* Lines are "<s> words </s> (file)", or "words (file score)". */
static GStrv
split_words (const char *line)
{
  g_autoptr (GRegex) marks = g_regex_new ("</?s>|\\(.*\\)", 0, 0, NULL);
  g_autofree char *words = g_regex_replace_literal (marks, line, -1, 0, "", 0, NULL);

  return g_strsplit (g_strstrip (words), " ", -1);
}

/* Returns the share of the words that are got right from the sentences in a folder. */
static double
recognise (const char *folder)
{
  g_auto (GStrv) truth = read_lines (SPEECH_FOLDER "/transcription");
  g_auto (GStrv) guesses = NULL;
  guint n_right = 0, n_words = 0;

  g_assert_cmpint (RUN ("sh", "-c", command, "sh", folder, test_path ("guesses"))->status, ==, 0);
  guesses = read_lines (test_path ("guesses"));
  g_assert_cmpuint (g_strv_length (guesses), ==, g_strv_length (truth));

  for (guint i = 0; truth[i] != NULL; i++)
    {
      g_auto (GStrv) said = split_words (truth[i]);
      g_auto (GStrv) heard = split_words (guesses[i]);

      g_test_message ("%s", guesses[i]);
      n_right += count_common (said, heard);
      n_words += g_strv_length (said);
    }

  g_test_message ("%u of %u words are right", n_right, n_words);
  return (double) n_right / n_words;
}

/* All of it is taken for coughs of a usual length, one after another. */
static void
rebuild (const char *id)
{
  guint length = 3 * AUS_SKETCH_SEGMENT_SAMPLES;
  g_autofree char *name = g_strconcat (id, ".wav", NULL);
  g_autofree char *path = g_build_filename (SPEECH_FOLDER, name, NULL);
  g_autoptr (GArray) speech = test_read_sound (path);
  g_autoptr (GArray) rebuilt = g_array_new (FALSE, TRUE, sizeof (float));

  for (guint start = 0; start < speech->len; start += length)
    {
      AusSketch sketch =
          aus_sketch_make (SAMPLES (speech) + start, MIN (length, speech->len - start));
      g_autoptr (GArray) part = aus_sketch_rebuild (&sketch);

      g_array_set_size (rebuilt, start);
      g_array_append_vals (rebuilt, part->data, part->len);
    }

  g_assert_cmpfloat (test_rms (SAMPLES (rebuilt), rebuilt->len), >, 0.01);
  test_write_sound (name, rebuilt, AUS_COUGH_RATE_HZ, 0);
}

static void
test_cannot_be_rebuilt (void)
{
  g_auto (GStrv) ids = NULL;

  if (!test_has_speech ())
    return;

  ids = read_lines (SPEECH_FOLDER "/fileids");
  for (guint i = 0; ids[i] != NULL; i++)
    rebuild (ids[i]);

  g_assert_cmpfloat (recognise (SPEECH_FOLDER), >, 0.5);
  g_assert_cmpfloat (recognise (test_path ("")), <, 0.05);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/speech/cannot-be-rebuilt", test_cannot_be_rebuilt);

  return g_test_run ();
}
