/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The CPU time and memory of `auscult-cli analyze` on long files, beside SoX drawing a spectrogram.
 * The sound is real where the reference recordings are at hand, and otherwise synthetic. */

#include <sndfile.h>

#include "support/program.h"

#define MINUTES 50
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
#define ANALYZE_TEN_TIMES "for round in $(seq 10); do (" ANALYZE " \"$1\") || exit; done"
#define SOX "exec sox \"$1\" -n spectrogram -o \"$1.png\""

typedef struct
{
  const char *script;
  const char *path;
  Cost best;
} Runner;

/* The two take turns, so that a spell in which the computer is slow falls on both. */
static void
race (Runner *first, Runner *second, guint n_rounds)
{
  first->best = (Cost){ G_MAXDOUBLE };
  second->best = (Cost){ G_MAXDOUBLE };

  for (guint round = 0; round < n_rounds; round++)
    {
      first->best = test_quicker (first->best, test_measure_cost (first->script, first->path, 1));
      second->best =
          test_quicker (second->best, test_measure_cost (second->script, second->path, 1));
    }
}

static void
bench_against_sox (void)
{
  const char *path = write_long_file ("long.wav", MINUTES);
  Runner sox = { SOX, path };
  Runner ours = { ANALYZE " \"$1\"", path };
  double times_sox;

  race (&sox, &ours, 8);
  times_sox = ours.best.cpu_seconds / sox.best.cpu_seconds;

  g_test_message (
      "%d min: %.2f s of CPU (%.0f times real time) and %.0f MB. SoX: %.2f s. Ratio: %.1f", MINUTES,
      ours.best.cpu_seconds, MINUTES * 60 / ours.best.cpu_seconds, ours.best.megabytes,
      sox.best.cpu_seconds, times_sox);
  g_assert_cmpfloat (times_sox, <=, MAX_TIMES_SOX);
}

/* The shorter file is timed over ten runs. One run may slip between slow spells, which a run ten
 * times as long cannot. */
static void
bench_longer_file (void)
{
  Runner shorter = { ANALYZE_TEN_TIMES, write_long_file ("long.wav", MINUTES) };
  Runner longer = { ANALYZE " \"$1\"", write_long_file ("longer.wav", 10 * MINUTES) };
  double times_time, times_memory;

  race (&shorter, &longer, 2);
  times_time = longer.best.cpu_seconds / (shorter.best.cpu_seconds / 10);
  times_memory = longer.best.megabytes / shorter.best.megabytes;

  g_test_message ("Ten times as long: %.1f times the CPU time and %.2f times the memory",
                  times_time, times_memory);
  g_assert_cmpfloat (times_time, <=, 12);
  g_assert_cmpfloat (times_memory, <=, 2);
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
  g_test_add_func ("/analyze/against-sox", bench_against_sox);
  g_test_add_func ("/analyze/longer-file", bench_longer_file);
  g_test_add_func ("/analyze/many-files", bench_many_files);

  return g_test_run ();
}
