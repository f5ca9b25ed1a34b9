/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "support/files.h"
#include "support/program.h"

#define N_ROWS 400
#define LABCHART(interval, titles)                                                                 \
  "Interval=\t" interval "\r\nExcelDateTime=\t4.5352416666666664e+04\t01/03/2024 "                 \
  "10:00:00\r\nTimeFormat=\tStartOfBlock\r\nChannelTitle=\t" titles "\r\nRange=\t10.000 V\r\n"

static double
get_sample (guint row)
{
  return (row * 7 % 16) / 8. - 1;
}

/* In the form of a row, N is its number, T its time at 4000 Hz, M that in ms and S the sample. */
static char *
make_table (const char *header, const char *form)
{
  GString *text = g_string_new (header);

  for (guint row = 0; row < N_ROWS; row++)
    for (const char *c = form; *c != '\0'; c++)
      if (*c == 'N')
        g_string_append_printf (text, "%u", row);
      else if (*c == 'T' || *c == 'M')
        g_string_append_printf (text, "%g", row / (*c == 'T' ? 4000. : 4));
      else if (*c == 'S')
        g_string_append_printf (text, "%.3f", get_sample (row));
      else
        g_string_append_c (text, *c);

  return g_string_free (text, FALSE);
}

static const char *
write_table (const char *header, const char *form, const char *tail)
{
  g_autofree char *table = make_table (header, form);
  g_autofree char *text = g_strconcat (table, tail, NULL);

  return test_write_text ("table", text);
}

static void
assert_samples (const char *path, double rate_hz, guint n_samples)
{
  g_autoptr (GArray) read = test_read_source (path, NULL, rate_hz, NULL, NULL);

  g_assert_cmpuint (read->len, ==, n_samples);
  for (guint i = 0; i < n_samples; i++)
    g_assert_cmpfloat (SAMPLES (read)[i], ==, get_sample (i % N_ROWS));
}

static void
test_a_stated_rate_is_used (void)
{
  static const char *const cases[][3] = {
    { LABCHART ("0.00025 s", "Flow\tMic"), "T\t0.5\tS\r\n", "Mic" },
    { LABCHART ("0,25 ms", "Mic"), "S\r\n", "Mic" },
    { LABCHART ("0.00025 s", "Mic"), "T\tS\t#* deep, slow breath\r\n", "Mic" },
    { "a.txt   1 channel (mono)\nSample Rate: 4000 Hz. Sample values on linear scale.\nLength "
      "processed: 400 samples 0.1 seconds.\nDC offset: 0.0 linear, -100.0 dB\n\n",
      "S\n", "Channel 1" },
    { "Sample Rate: 4000 Hz. Sample values on linear scale.\n", "N\tS\n", "Channel 1" },
    { "# Simple Text Format\n# Sampling Rate (Hz):= 4000.00\n# Resolution:= 12\n# Labels:= "
      "ECG\tSound\n",
      "0.5\tS\n", "Sound" },
    { "; Sample Rate 4000\n; Channels 1\n", "  T   S \n", "Channel 1" },
    { "# fs = 4 kHz\n# lung\n", "S\n", "lung" },
    { "Sampling frequency: 4,000 Hz\n", "S\n", "Channel 1" },
    { ",time_ms,mic\n", "N,M,S\n", "mic" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *path = write_table (cases[i][0], cases[i][1], "");
      const AusFileInfo *info = test_measure (path, 0);

      g_test_message ("case %u", i);
      g_assert_cmpstr (info->warning, ==, NULL);
      g_assert_cmpfloat (CHANNEL (info, 0)->rate_hz, ==, 4000);
      g_assert_cmpstr (CHANNEL (info, info->channels->len - 1)->name, ==, cases[i][2]);
      assert_samples (path, 0, N_ROWS);
    }
}

static void
test_times_propose_a_rate_and_row_numbers_none (void)
{
  static const struct
  {
    const char *header;
    const char *form;
    double proposed_hz;
  } cases[] = {
    { "", "T,S\n", 4000 },
    { "", "M\tS\n", 4000 },
    { "time,value\n", "T,S\n", 4000 },
    { ",t,x\n", "N,T,S\n", 4000 },
    { ",0\n", "N,S\n", 0 },
    { "Title\n\"\"; \"0\";\n", "N; S;\n", 0 },
    { "\"\",\"x\"\n", "\"N\",S\n", 0 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *path = write_table (cases[i].header, cases[i].form, "");
      g_autoptr (GError) error = NULL;

      g_test_message ("case %u", i);
      g_assert_null (aus_sound_file_open (path, NULL, &error));
      g_assert_error (error, AUS_INPUT_ERROR, AUS_INPUT_ERROR_NEEDS_RATE);
      g_assert_cmpfloat (aus_input_error_get_proposed_rate (error), ==, cases[i].proposed_hz);
      g_assert_cmpuint (test_measure (path, 4000)->channels->len, ==, 1);
      assert_samples (path, 4000, N_ROWS);
    }

  assert_contains (CLI ("info", write_table ("", "T,S\n", ""))->err, "suggests 4000 Hz");
}

static void
test_blocks_are_joined_where_they_fit (void)
{
  const char *header = LABCHART ("0.00025 s", "Mic");
  g_autofree char *same = make_table (header, "T\tS\r\n");
  const char *path = write_table (header, "T\tS\r\n", same);
  const AusFileInfo *info = test_measure (path, 0);
  g_autofree char *started = g_date_time_format (info->started, "%F %T");

  g_assert_cmpstr (info->warning, ==,
                   "The file holds several blocks, with pauses between them. They were joined");
  g_assert_cmpstr (started, ==, "2024-03-01 10:00:00");
  assert_samples (path, 0, 2 * N_ROWS);

  test_assert_refused (write_table (header, "T\tS\r\n", LABCHART ("0.0005 s", "Mic")), NULL, 0,
                       "Line 406 begins a block with another");
  test_assert_refused (write_table (header, "T\tS\r\n", LABCHART ("0.00025 s", "Flow")), NULL, 0,
                       "Export each block by itself");
}

static void
test_words_and_a_cut_first_line_are_passed_over (void)
{
  const char *path = write_table ("875\n", "S\n", "Done.\n");

  assert_samples (path, 4000, N_ROWS);
  assert_contains (test_measure (path, 4000)->warning, "passed over: 2");
}

static void
test_forms_that_lose_the_sound_are_refused (void)
{
  test_assert_refused (
      write_table ("Sample Rate: 4000 Hz. Sample values on dB scale.\n", "S\n", ""), NULL, 0,
      "linear scale");
  test_assert_refused (
      write_table ("Left and right channels on alternate lines.\nSample Rate: 4000 Hz.\n", "S\n",
                   ""),
      NULL, 0, "on the same line");
}

static void
test_times_of_day_give_the_rate_and_keep_the_heads (void)
{
  g_autoptr (GString) text = g_string_new ("time,flow,mic\n");
  const AusFileInfo *info;

  for (guint row = 0; row < 3000; row++)
    g_string_append_printf (text, "2024-03-01 10:00:00.%06u,%.2f,%.3f\n", 250 * row,
                            row / 100 % 2 / 2., get_sample (row));
  info = test_measure (test_write_text ("dated.csv", text->str), 0);

  g_assert_cmpstr (info->warning, ==, NULL);
  g_assert_cmpstr (CHANNEL (info, 1)->name, ==, "mic");
  g_assert_cmpfloat (CHANNEL (info, 1)->rate_hz, ==, 4000);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/other-exports/a-stated-rate-is-used", test_a_stated_rate_is_used);
  g_test_add_func ("/other-exports/times-propose-a-rate-and-row-numbers-none",
                   test_times_propose_a_rate_and_row_numbers_none);
  g_test_add_func ("/other-exports/blocks-are-joined-where-they-fit",
                   test_blocks_are_joined_where_they_fit);
  g_test_add_func ("/other-exports/words-and-a-cut-first-line-are-passed-over",
                   test_words_and_a_cut_first_line_are_passed_over);
  g_test_add_func ("/other-exports/forms-that-lose-the-sound-are-refused",
                   test_forms_that_lose_the_sound_are_refused);
  g_test_add_func ("/other-exports/times-of-day-give-the-rate-and-keep-the-heads",
                   test_times_of_day_give_the_rate_and_keep_the_heads);

  return g_test_run ();
}
