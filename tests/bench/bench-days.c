/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Counting a whole day in the formats that have an index or records. */

#include "support/coughing.h"
#include "support/edf.h"
#include "support/files.h"
#include "support/program.h"

#define MINUTES_PER_DAY 1440
#define MAX_MEMORY_MB 100

static void
count_day (const char *path)
{
  Cost cost = test_measure_cost ("exec \"$AUSCULT_CLI\" cough --json \"$1\" >\"$1.json\"", path, 1);
  g_autofree char *result_path = g_strconcat (path, ".json", NULL);
  Output *result = RUN ("cat", result_path);

  g_test_message ("%.0f s, in %.0f MB", cost.cpu_seconds, cost.megabytes);
  g_assert_cmpfloat (NUMBER (result, "0.duration"), >=, 60 * MINUTES_PER_DAY);
  g_assert_cmpfloat (NUMBER (result, "0.coughs"), >=, MINUTES_PER_DAY);
  g_assert_cmpfloat (cost.megabytes, <, MAX_MEMORY_MB);
}

static void
test_m4a (void)
{
  const char *minute = test_path ("minute.m4a");

  RUN ("ffmpeg", "-i", test_write_coughing ("minute.wav", 60, 2, 20), "-ar", "48000", "-b:a", "32k",
       minute);
  RUN ("ffmpeg", "-stream_loop", G_STRINGIFY (MINUTES_PER_DAY), "-i", minute, "-c", "copy",
       test_path ("day.m4a"));
  count_day (test_path ("day.m4a"));
}

static void
test_edf (void)
{
  g_autoptr (GArray) minute = test_coughing (60, 2, 20);
  g_autoptr (GArray) slower = test_resample (minute, 16000, 8000);

  count_day (test_write_edf ("day.edf", (TestEdf){ slower, 8000, 1, 60 * MINUTES_PER_DAY }));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/days/m4a", test_m4a);
  g_test_add_func ("/days/edf", test_edf);

  return g_test_run ();
}
