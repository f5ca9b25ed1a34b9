/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The CPU time and memory of `auscult-cli analyze` on long files, beside SoX drawing a spectrogram.
 * The sound is real where the reference recordings are at hand, and otherwise synthetic. */

#include <sndfile.h>

#include "support/program.h"

#define MINUTES 50
#define ROUNDS 3
#define MAX_TIMES_SOX 6

/* A third wheezing, a third crackling and a third clear. */
static GArray *
make_sound (void)
{
  static const char *const folders[] = { "samples/session-wheeze", "samples/session-crackle",
                                         "samples/session-clear" };
  GArray *sound = g_array_new (FALSE, FALSE, sizeof (float));

  for (guint i = 0; i < 18; i++)
    {
      g_auto (GStrv) files = test_has_shared () ? test_shared_files (folders[i / 6]) : NULL;
      g_autoptr (GArray) piece = files != NULL
                                     ? test_read_sound (files[i % 6])
                                     : test_breathing (i, 10, i / 6 == 1 ? 8 : 0, i < 6 ? 400 : 0);

      g_array_append_vals (sound, piece->data, piece->len);
    }

  return sound;
}

static const char *
write_long_file (const char *name, guint minutes)
{
  g_autoptr (GArray) sound = make_sound ();
  SF_INFO info = { .samplerate = 8000, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16 };
  SNDFILE *file = sf_open (test_path (name), SFM_WRITE, &info);

  for (sf_count_t n_left = (sf_count_t) minutes * 60 * 8000; n_left > 0; n_left -= sound->len)
    g_assert_cmpint (sf_write_float (file, SAMPLES (sound), MIN (n_left, sound->len)), >, 0);
  sf_close (file);

  return test_path (name);
}

#define ANALYZE "exec \"$AUSCULT_CLI\" analyze --json >/dev/null"

static void
bench_long_files (void)
{
  const char *path = write_long_file ("long.wav", MINUTES);
  Cost sox = test_measure_cost ("exec sox \"$1\" -n spectrogram -o \"$1.png\"", path, ROUNDS);
  Cost ours = test_measure_cost (ANALYZE " \"$1\"", path, ROUNDS);
  Cost longer =
      test_measure_cost (ANALYZE " \"$1\"", write_long_file ("longer.wav", 10 * MINUTES), 2);

  g_test_message (
      "%d min: %.2f s of CPU (%.0f times real time) and %.0f MB. SoX: %.2f s. Ratio: %.1f", MINUTES,
      ours.cpu_seconds, MINUTES * 60 / ours.cpu_seconds, ours.megabytes, sox.cpu_seconds,
      ours.cpu_seconds / sox.cpu_seconds);
  g_test_message ("Ten times as long: %.1f times the CPU time and %.2f times the memory",
                  longer.cpu_seconds / ours.cpu_seconds, longer.megabytes / ours.megabytes);

  g_assert_cmpfloat (ours.cpu_seconds, <=, MAX_TIMES_SOX * sox.cpu_seconds);
  g_assert_cmpfloat (longer.cpu_seconds, <=, 12 * ours.cpu_seconds);
  g_assert_cmpfloat (longer.megabytes, <=, 2 * ours.megabytes);
}

static void
bench_many_files (void)
{
  Cost cost = test_measure_cost (ANALYZE " \"$1\" \"$1\" \"$1\" \"$1\" \"$1\" \"$1\" \"$1\" \"$1\"",
                                 write_long_file ("a.wav", 10), 1);
  double n_cores = MIN (g_get_num_processors (), 8);

  g_test_message ("Eight files keep %.2f of %.0f cores busy", cost.cpu_seconds / cost.wall_seconds,
                  n_cores);
  g_assert_cmpfloat (cost.cpu_seconds / cost.wall_seconds, >, 0.6 * n_cores);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/analyze/long-files", bench_long_files);
  g_test_add_func ("/analyze/many-files", bench_many_files);

  return g_test_run ();
}
