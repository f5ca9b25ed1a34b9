/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Prints the CPU seconds that the product's inference takes for one network alone.
 *
 * The arguments are a file of weights and the number of frames, and then for each of the two
 * branches the bands and the channels of a row, and the rows in a frame. */

#include <math.h>
#include <stdlib.h>
#include <time.h>

#include "dsp/inference.h"

/* As many as the analyser gives it at a time when it reads a file. */
#define FRAMES_PER_RUN 128
#define N_ARGUMENTS (3 + 3 * AUS_N_BRANCHES)

static void
output_cb (const float *outputs, gpointer user_data)
{
}

static guint
read_number (const char *text)
{
  return (guint) g_ascii_strtoull (text, NULL, 10);
}

static double
time_network (const AusNetwork *network, const AusShape *shapes, const guint *rows_per_frame,
              guint n_frames)
{
  g_autoptr (AusInference) inference =
      aus_inference_new (network, aus_inference_list_kernels ()[0], output_cb, NULL);
  float row[1024];
  clock_t start = clock ();

  for (guint i = 0; i < G_N_ELEMENTS (row); i++)
    row[i] = sinf ((float) i);

  for (guint frame = 1; frame <= n_frames; frame++)
    {
      for (guint branch = 0; branch < AUS_N_BRANCHES; branch++)
        {
          g_assert (aus_shape_get_size (shapes[branch]) * rows_per_frame[branch] <=
                    G_N_ELEMENTS (row));
          aus_inference_feed (inference, branch, row, rows_per_frame[branch]);
        }
      if (frame % FRAMES_PER_RUN == 0)
        aus_inference_run (inference);
    }
  aus_inference_finish (inference);

  return (double) (clock () - start) / CLOCKS_PER_SEC;
}

int
main (int argc, char **argv)
{
  g_autoptr (GFile) file = NULL;
  g_autoptr (GBytes) weights = NULL;
  g_autoptr (AusNetwork) network = NULL;
  g_autoptr (GError) error = NULL;
  AusShape shapes[AUS_N_BRANCHES];
  guint rows_per_frame[AUS_N_BRANCHES];

  if (argc != N_ARGUMENTS)
    {
      g_printerr ("Usage: %s WEIGHTS FRAMES BANDS CHANNELS ROWS BANDS CHANNELS ROWS\n", argv[0]);
      return EXIT_FAILURE;
    }

  for (gsize branch = 0; branch < AUS_N_BRANCHES; branch++)
    {
      char **numbers = argv + 3 + 3 * branch;

      shapes[branch] = (AusShape){ read_number (numbers[0]), read_number (numbers[1]) };
      rows_per_frame[branch] = read_number (numbers[2]);
    }

  file = g_file_new_for_path (argv[1]);
  weights = g_file_load_bytes (file, NULL, NULL, &error);
  if (weights != NULL)
    network = aus_network_new (weights, shapes, &error);
  if (network == NULL)
    {
      g_printerr ("%s\n", error->message);
      return EXIT_FAILURE;
    }

  g_print ("%.3f\n", time_network (network, shapes, rows_per_frame, read_number (argv[2])));

  return EXIT_SUCCESS;
}
