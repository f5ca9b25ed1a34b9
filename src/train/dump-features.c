/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Turns clips of sound into the network's features, with the code that the analyser uses.
 *
 * A clip on standard input is a 32-bit count and that many floats at 4 kHz. The answer on standard
 * output is a count and that many frames of floats. Both are in the machine's byte order. */

#include <stdio.h>
#include <stdlib.h>

#include "analysis/features.h"

static void
frame_cb (const float *frame, gpointer user_data)
{
  g_array_append_vals (user_data, frame, 1);
}

int
main (void)
{
  guint32 n_samples;

  while (fread (&n_samples, sizeof n_samples, 1, stdin) == 1)
    {
      g_autofree float *samples = g_new (float, n_samples);
      g_autoptr (GArray) frames = g_array_new (FALSE, FALSE, sizeof (float[AUS_N_FEATURES]));
      g_autoptr (AusFeatures) features = aus_features_new (frame_cb, frames);

      if (fread (samples, sizeof (float), n_samples, stdin) != n_samples)
        {
          g_printerr ("A clip is shorter than its count\n");
          return EXIT_FAILURE;
        }

      aus_features_push (features, samples, samples, n_samples);
      aus_features_finish (features);

      if (fwrite (&frames->len, sizeof frames->len, 1, stdout) != 1 ||
          fwrite (frames->data, sizeof (float[AUS_N_FEATURES]), frames->len, stdout) !=
              frames->len ||
          fflush (stdout) != 0)
        return EXIT_FAILURE;
    }

  return EXIT_SUCCESS;
}
