/* SPDX-License-Identifier: GPL-3.0-or-later */

/* soxr's shared tables grow only once in a process, so each round has a process of its own. */

#include <sys/wait.h>
#include <unistd.h>

#include "support/helpers.h"

#define N_ROUNDS 50
#define N_THREADS 4

static const double rates_hz[N_THREADS] = { 3552, 11025, 44100, 96000 };
static int n_ready;

static gpointer
resample_thread (gpointer data)
{
  double rate_hz = *(const double *) data;
  g_autoptr (GArray) sound = test_tone (700, 0.5, 0.2, rate_hz);

  g_atomic_int_inc (&n_ready);
  while (g_atomic_int_get (&n_ready) < N_THREADS)
    g_thread_yield ();

  return test_resample (sound, rate_hz, 4000);
}

static void
resample_together (void)
{
  GThread *threads[N_THREADS];
  GArray *results[N_THREADS];

  for (guint i = 0; i < N_THREADS; i++)
    threads[i] = g_thread_new (NULL, resample_thread, (gpointer) &rates_hz[i]);
  for (guint i = 0; i < N_THREADS; i++)
    results[i] = g_thread_join (threads[i]);

  for (guint i = 0; i < N_THREADS; i++)
    {
      g_autoptr (GArray) together = results[i];
      g_autoptr (GArray) alone = resample_thread ((gpointer) &rates_hz[i]);

      g_assert_cmpmem (together->data, sizeof (float) * together->len, alone->data,
                       sizeof (float) * alone->len);
    }
}

static void
test_start_together (void)
{
  g_setenv ("SOXR_USE_SIMD", "0", TRUE);

  for (guint round = 0; round < N_ROUNDS; round++)
    {
      pid_t child = fork ();
      int status;

      if (child == 0)
        {
          resample_together ();
          _exit (EXIT_SUCCESS);
        }

      g_assert_cmpint (waitpid (child, &status, 0), ==, child);
      g_assert_cmpint (status, ==, 0);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/resampler-threads/start-together", test_start_together);

  return g_test_run ();
}
