/* SPDX-License-Identifier: GPL-3.0-or-later */

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "analysis/coughs/counter.h"
#include "playback/siren.h"
#include "support/coughing.h"
#include "support/program.h"

/* Without a generator, the sound goes in as one block. */
static void
count (AusTally *tally, GArray *sound, double rate_hz, GRand *rand)
{
  g_autoptr (AusCoughCounter) counter = NULL;

  aus_tally_init (tally, AUS_DEFAULT_ALARM_COUGHS);
  counter = aus_cough_counter_new (tally, NULL, rate_hz);

  for (guint done = 0, n; done < sound->len; done += n)
    {
      n = rand != NULL ? 1U << g_rand_int_range (rand, 0, 15) : sound->len;
      n = MIN (n, sound->len - done);
      aus_cough_counter_push (counter, SAMPLES (sound) + done, n);
    }

  aus_cough_counter_finish (counter);
}

static void
assert_counted (GArray *sound, double rate_hz, guint n_coughs, double period)
{
  g_auto (AusTally) tally = { 0 };

  count (&tally, sound, rate_hz, NULL);
  g_assert_cmpuint (tally.coughs->len, ==, n_coughs);
  for (guint i = 0; i < n_coughs; i++)
    g_assert_cmpfloat_with_epsilon (g_array_index (tally.coughs, AusCough, i).start,
                                    FIRST_COUGH_SECONDS + i * period, 0.08);
}

static void
test_each_cough_of_a_bout_counts (void)
{
  g_autoptr (GArray) sound = test_coughing (5, 4, 0.45);

  assert_counted (sound, AUS_COUGH_RATE_HZ, 4, 0.45);
}

static void
test_a_sure_cough_vouches_for_the_next (void)
{
  double confidences[12];
  const guint n_coughs = G_N_ELEMENTS (confidences);
  g_autoptr (GArray) sound = test_coughing (8, n_coughs, 0.45);
  const char *file = test_write_sound ("bout.wav", sound, AUS_COUGH_RATE_HZ, 0);
  Output *usual = CLI ("cough", "--json", file);
  const char *model = test_copy_model ("coughs");
  double threshold = 0;
  guint n_sure = 0;

  for (guint i = 0; i < n_coughs; i++)
    {
      g_autofree char *key = g_strdup_printf ("0.events.%u.confidence", i);

      confidences[i] = NUMBER (usual, key);
      threshold = MAX (threshold, confidences[i] - 0.001);
    }
  for (guint i = 0; i < n_coughs; i++)
    n_sure += confidences[i] >= threshold - 0.0005;

  test_set_model_number ("threshold", "room", threshold);
  g_assert_cmpfloat (NUMBER (CLI ("cough", "--json", "--cough-model", model, file), "0.coughs"), >,
                     n_sure);
}

static void
test_a_cough_at_the_very_start_counts (void)
{
  static const double starts[] = { 0.03, 0.1, 0.2, 0.45 };

  for (guint i = 0; i < G_N_ELEMENTS (starts); i++)
    {
      g_autoptr (GArray) sound = test_coughing (4, 1, 1);
      g_auto (AusTally) tally = { 0 };

      g_array_remove_range (sound, 0,
                            (guint) ((FIRST_COUGH_SECONDS - starts[i]) * AUS_COUGH_RATE_HZ));
      count (&tally, sound, AUS_COUGH_RATE_HZ, NULL);

      g_assert_cmpuint (tally.coughs->len, ==, 1);
      g_assert_cmpfloat_with_epsilon (g_array_index (tally.coughs, AusCough, 0).start, starts[i],
                                      0.08);
    }
}

static void
test_long_silence_changes_nothing (void)
{
  g_autoptr (GArray) sound = test_coughing (70, 3, 31.3);

  assert_counted (sound, AUS_COUGH_RATE_HZ, 3, 31.3);
}

static void
test_gain_offset_and_rate_change_nothing (void)
{
  static const double forms[][3] = { { 8000, 1, 0 }, { 44100, 0.01, 0 }, { 16000, 300, 512 } };
  g_autoptr (GArray) sound = test_coughing (7, 3, 1.7);

  for (guint i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autoptr (GArray) changed = test_resample (sound, AUS_COUGH_RATE_HZ, forms[i][0]);

      test_scale (changed, forms[i][1], forms[i][2]);
      assert_counted (changed, forms[i][0], 3, 1.7);
    }
}

static void
test_block_size_changes_nothing (void)
{
  g_autoptr (GRand) rand = test_rand_new ();
  g_autoptr (GArray) sound = test_coughing (16, 3, 6.1);
  g_auto (AusTally) whole = { 0 };

  count (&whole, sound, AUS_COUGH_RATE_HZ, NULL);
  g_assert_cmpuint (whole.coughs->len, ==, 3);

  for (guint round = 0; round < 4; round++)
    {
      g_auto (AusTally) cut = { 0 };

      count (&cut, sound, AUS_COUGH_RATE_HZ, rand);
      g_assert_cmpmem (cut.levels->data, cut.levels->len, whole.levels->data, whole.levels->len);
      g_assert_cmpuint (cut.coughs->len, ==, 3);
      for (guint i = 0; i < 3; i++)
        {
          const AusCough *a = &g_array_index (whole.coughs, AusCough, i);
          const AusCough *b = &g_array_index (cut.coughs, AusCough, i);

          g_assert_cmpfloat (a->start, ==, b->start);
          g_assert_cmpfloat (a->end, ==, b->end);
          g_assert_cmpfloat_with_epsilon (a->confidence, b->confidence, 1e-4);
        }
    }
}

/* In seconds of sound, so that it does not depend on the computer. */
static void
test_counted_within_half_a_second (void)
{
  g_autoptr (GArray) sound = test_coughing (12, 4, 2.31);
  g_auto (AusTally) tally = { 0 };
  g_autoptr (AusCoughCounter) counter = NULL;
  guint n_seen = 0;

  aus_tally_init (&tally, AUS_DEFAULT_ALARM_COUGHS);
  counter = aus_cough_counter_new (&tally, NULL, AUS_COUGH_RATE_HZ);

  for (guint done = 0; done < sound->len; done += 160)
    for (aus_cough_counter_push (counter, SAMPLES (sound) + done, 160); n_seen < tally.coughs->len;
         n_seen++)
      g_assert_cmpfloat (tally.seconds - g_array_index (tally.coughs, AusCough, n_seen).end, <,
                         0.5);

  g_assert_cmpuint (n_seen, ==, 4);
}

static void
test_siren_is_not_counted_and_hides_nothing (void)
{
  for (AusSirenCall call = AUS_SIREN_FAULT; call <= AUS_SIREN_COUGHS; call++)
    for (guint n_coughs = 0; n_coughs <= 3; n_coughs += 3)
      {
        g_autoptr (GArray) siren = aus_siren_render (call);
        g_autoptr (GArray) sound = test_coughing (12, n_coughs, 3.3);

        /* Alone, it is loud enough to clip. */
        for (guint i = 0; i < sound->len; i++)
          SAMPLES (sound)
        [i] += CLAMP ((n_coughs > 0 ? 0.03f : 3) * SAMPLES (siren)[i % siren->len], -1, 1);
        assert_counted (sound, AUS_COUGH_RATE_HZ, n_coughs, 3.3);
      }
}

static gboolean
add (AusTally *tally, double start)
{
  return aus_tally_add_cough (tally, &(AusCough){ start, start + 0.3, 1, NAN });
}

static void
test_measures (void)
{
  static const double starts[] = { 10.1, 10.6, 12.8, 15.2, 100, 200, 201 };
  g_auto (AusTally) tally = { 0 };
  AusCoughMeasures measures;

  aus_tally_init (&tally, AUS_DEFAULT_ALARM_COUGHS);
  for (guint i = 0; i < G_N_ELEMENTS (starts); i++)
    add (&tally, starts[i]);
  g_array_index (tally.coughs, AusCough, 4).struck_out = TRUE;
  g_array_index (tally.coughs, AusCough, 5).unlikeness = 2;
  aus_tally_add_gap (&tally, 1800, 3600);

  measures = aus_tally_measure (&tally, 0, INFINITY);
  g_assert_cmpuint (measures.n_coughs, ==, 6);
  g_assert_cmpuint (measures.n_others, ==, 1);
  g_assert_cmpuint (measures.n_struck_out, ==, 1);
  g_assert_cmpuint (measures.cough_seconds, ==, 5);
  g_assert_cmpuint (measures.n_epochs, ==, 3);
  g_assert_cmpfloat (measures.per_hour, ==, 12);
  g_assert_true (isnan (aus_tally_measure (&tally, 2000, 3000).per_hour));
}

static void
test_alarm_takes_any_minute (void)
{
  g_auto (AusTally) tally = { 0 };

  aus_tally_init (&tally, 20);
  for (guint i = 0; i < 40; i++)
    g_assert_false (add (&tally, i * 3.2));

  /* These lie across the edge of a clock's minute. */
  for (guint i = 1; i <= 30; i++)
    g_assert_cmpint (add (&tally, 570 + 3. * i), ==, i == 20);

  g_array_index (tally.alarms, AusAlarm, 0).acknowledged = 661;
  for (guint i = 1; i <= 20; i++)
    g_assert_cmpint (add (&tally, 661. + i), ==, i == 20);
}

static void
test_logger_file (void)
{
  static const double starts[] = { 0.70, 1.98, 3.16 };
  const char *path = test_shared_path ("samples/devices/X_005038.dat");
  Output *output;

  if (path == NULL)
    return;

  output = CLI ("cough", "--json", path);
  g_assert_cmpfloat (NUMBER (output, "0.coughs"), ==, 3);
  g_assert_cmpfloat (NUMBER (output, "0.cough_seconds"), ==, 3);
  g_assert_cmpfloat (NUMBER (output, "0.epochs"), ==, 1);
  for (guint i = 0; i < 3; i++)
    {
      g_autofree char *key = g_strdup_printf ("0.events.%u.start", i);

      g_assert_cmpfloat_with_epsilon (NUMBER (output, key), starts[i], 0.1);
    }
}

static void
test_cough_on_the_chest_is_no_crackle (void)
{
  g_autoptr (GArray) room = test_coughing (10, 2, 4.2);
  g_autoptr (GArray) low = test_resample (room, AUS_COUGH_RATE_HZ, 2400);
  g_autoptr (GArray) coughs = test_resample (low, 2400, AUS_SYNTH_RATE_HZ);
  g_autoptr (GArray) chest = test_breathing (1, 10, 0, 0);
  g_autoptr (AusAnalysis) analysis = NULL;
  guint counts[AUS_KIND_COUGH + 1] = { 0 };

  for (guint i = 0; i < MIN (chest->len, coughs->len); i++)
    SAMPLES (chest)[i] = 0.15f * SAMPLES (chest)[i] + SAMPLES (coughs)[i];
  analysis = test_analyse (AUS_METHOD_LEARNED, chest, AUS_SYNTH_RATE_HZ);

  for (guint i = 0; i < analysis->findings->len; i++)
    counts[g_array_index (analysis->findings, AusFinding, i).kind]++;
  g_assert_cmpuint (counts[AUS_KIND_COUGH], ==, 2);
  g_assert_cmpuint (counts[AUS_KIND_CRACKLE] + counts[AUS_KIND_WHEEZE], ==, 0);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/coughs/each-cough-of-a-bout-counts", test_each_cough_of_a_bout_counts);
  g_test_add_func ("/coughs/a-sure-cough-vouches-for-the-next",
                   test_a_sure_cough_vouches_for_the_next);
  g_test_add_func ("/coughs/a-cough-at-the-very-start-counts",
                   test_a_cough_at_the_very_start_counts);
  g_test_add_func ("/coughs/long-silence-changes-nothing", test_long_silence_changes_nothing);
  g_test_add_func ("/coughs/gain-offset-and-rate-change-nothing",
                   test_gain_offset_and_rate_change_nothing);
  g_test_add_func ("/coughs/block-size-changes-nothing", test_block_size_changes_nothing);
  g_test_add_func ("/coughs/counted-within-half-a-second", test_counted_within_half_a_second);
  g_test_add_func ("/coughs/siren-is-not-counted-and-hides-nothing",
                   test_siren_is_not_counted_and_hides_nothing);
  g_test_add_func ("/coughs/measures", test_measures);
  g_test_add_func ("/coughs/alarm-takes-any-minute", test_alarm_takes_any_minute);
  g_test_add_func ("/coughs/logger-file", test_logger_file);
  g_test_add_func ("/coughs/cough-on-the-chest-is-no-crackle",
                   test_cough_on_the_chest_is_no_crackle);

  return g_test_run ();
}
