/* SPDX-License-Identifier: GPL-3.0-or-later */

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>
#include <stdio.h>

#include "analysis/coughs/counter.h"
#include "support/coughing.h"
#include "support/program.h"

#define BLOCK_SAMPLES 1024
#define LIVE_SECONDS 30

/* With a cough every two seconds, no silence is skipped. */
static GArray *
make_busy_minute (void)
{
  return test_coughing (60, 29, 2);
}

static void
test_blocks (void)
{
  g_autoptr (GArray) minute = make_busy_minute ();
  g_autoptr (GArray) sound = test_resample (minute, AUS_COUGH_RATE_HZ, 48000);
  g_auto (AusTally) tally = { 0 };
  g_autoptr (AusCoughCounter) counter = NULL;
  double slowest = 0, latest = 0;
  guint n_seen = 0;

  aus_tally_init (&tally, AUS_DEFAULT_ALARM_COUGHS);
  counter = aus_cough_counter_new (&tally, NULL, 48000);

  for (guint done = 0; done + BLOCK_SAMPLES <= sound->len; done += BLOCK_SAMPLES)
    {
      g_test_timer_start ();
      aus_cough_counter_push (counter, SAMPLES (sound) + done, BLOCK_SAMPLES);
      slowest = fmax (slowest, g_test_timer_elapsed ());
      for (; n_seen < tally.coughs->len; n_seen++)
        latest = fmax (latest, tally.seconds + g_test_timer_last () -
                                   g_array_index (tally.coughs, AusCough, n_seen).end);
    }

  g_test_message ("The slowest block took %.1f ms, and the latest count %.2f s", 1000 * slowest,
                  latest);
  g_assert_cmpuint (n_seen, ==, 29);
  g_assert_cmpfloat (slowest, <, 0.05);
  g_assert_cmpfloat (latest, <, 0.5);
}

static void
test_live (void)
{
  g_autoptr (GArray) minute = make_busy_minute ();
  GSubprocess *player = test_play (test_write_sound ("room.wav", minute, AUS_COUGH_RATE_HZ, 0));
  Cost cost;

  CLI ("patient", "add", "--name", "Test");
  cost = test_measure_cost (
      "exec \"$AUSCULT_CLI\" --library \"$1\" monitor --patient 1 --seconds " G_STRINGIFY (
          LIVE_SECONDS) " >/dev/null 2>&1",
      test_path ("library.sqlite"), 1);
  test_stop (player);

  g_test_message ("%.1f%% of a core", 100 * cost.cpu_seconds / LIVE_SECONDS);
  g_assert_cmpint (test_query ("SELECT count (*) FROM cough"), >=, 13);
  g_assert_cmpfloat (cost.cpu_seconds / LIVE_SECONDS, <, 0.03);
}

/* As an AU file, whose header need not give a length. */
static Cost
count_minutes (GArray *minute, guint n_minutes)
{
  const guint32 header[] = {
    GUINT32_TO_BE (0x2e736e64),        GUINT32_TO_BE (24), G_MAXUINT32, GUINT32_TO_BE (3),
    GUINT32_TO_BE (AUS_COUGH_RATE_HZ), GUINT32_TO_BE (1)
  };
  g_autofree gint16 *samples = g_new (gint16, minute->len);
  FILE *file = fopen (test_path ("night.au"), "w");

  for (guint i = 0; i < minute->len; i++)
    samples[i] = GINT16_TO_BE ((gint16) lroundf (16000 * SAMPLES (minute)[i]));
  g_assert_cmpuint (fwrite (header, sizeof header, 1, file), ==, 1);
  for (guint i = 0; i < n_minutes; i++)
    g_assert_cmpuint (fwrite (samples, sizeof (gint16), minute->len, file), ==, minute->len);
  fclose (file);

  return test_measure_cost ("exec \"$AUSCULT_CLI\" cough --json \"$1\" >/dev/null",
                            test_path ("night.au"), 1);
}

static void
test_eight_hours (void)
{
  g_autoptr (GArray) minute = make_busy_minute ();
  Cost cost = count_minutes (minute, 480);

  g_test_message ("%.0f s, in %.0f MB", cost.cpu_seconds, cost.megabytes);
  g_assert_cmpfloat (cost.cpu_seconds, <, 60);
  g_assert_cmpfloat (cost.megabytes, <, 100);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/coughs/blocks", test_blocks);
  g_test_add_func ("/coughs/live", test_live);
  g_test_add_func ("/coughs/eight-hours", test_eight_hours);

  return g_test_run ();
}
