/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "analysis/lungs/model.h"
#include "support/helpers.h"

#define N_FRAMES 400
#define N_RHYTHM_STEPS 399

static void
collect_cb (const float *logits, gpointer user_data)
{
  g_array_append_vals (user_data, logits, AUS_N_OUTPUTS);
}

/* As make_up() in src/train/lungs/publish.py. */
static double
make_up (guint row, guint column)
{
  return 1.5 * sin (0.05 * row * (column % 7 + 1) + 0.11 * column * column) * sin (0.04 * row);
}

static void
assert_as_recorded (const char *name, const float *numbers, guint n_numbers)
{
  const char *path = g_test_get_filename (G_TEST_DIST, "data", name, NULL);
  g_autofree char *text = NULL;
  char *next;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  next = text;
  for (guint i = 0; i < n_numbers; i++)
    g_assert_cmpfloat_with_epsilon (numbers[i], g_ascii_strtod (next, &next), 0.001);
  g_assert_cmpstr (next, ==, "\n");
}

static GArray *
run_network (AusKernel *kernel, guint frames_per_run)
{
  GArray *logits = g_array_new (FALSE, FALSE, sizeof (float));
  g_autoptr (AusInference) inference =
      aus_inference_new (aus_model_get ()->files.network, kernel, collect_cb, logits);

  for (guint frame = 0; frame < N_FRAMES; frame++)
    {
      float features[AUS_N_FEATURES];

      for (guint i = 0; i < AUS_N_FEATURES; i++)
        features[i] = (float) make_up (frame, i);
      aus_model_feed (inference, features);
      if (frame % frames_per_run == 0)
        aus_inference_run (inference);
    }
  aus_inference_finish (inference);

  return logits;
}

static void
test_every_kernel_matches_pytorch (void)
{
  for (AusKernel *const *kernel = aus_inference_list_kernels (); *kernel != NULL; kernel++)
    {
      g_autoptr (GArray) logits = run_network (*kernel, 64);

      assert_as_recorded ("pytorch-logits.txt", SAMPLES (logits), logits->len);
    }
}

static void
test_rate_finders_match_pytorch (void)
{
  const AusModel *model = aus_model_get ();
  float powers[N_RHYTHM_STEPS * AUS_N_RHYTHM_BANDS];
  float chances[AUS_RHYTHM_MAX_CANDIDATES];

  for (guint i = 0; i < G_N_ELEMENTS (powers); i++)
    powers[i] = (float) exp (make_up (i / AUS_N_RHYTHM_BANDS, i % AUS_N_RHYTHM_BANDS));

  aus_rate_finder_find (&model->breaths, powers, N_RHYTHM_STEPS, chances);
  assert_as_recorded ("pytorch-breaths.txt", chances, aus_rhythm_breaths.n_candidates);
  aus_rate_finder_find (&model->beats, powers, N_RHYTHM_STEPS, chances);
  assert_as_recorded ("pytorch-beats.txt", chances, aus_rhythm_beats.n_candidates);
}

static void
test_answers_ignore_batching (void)
{
  for (AusKernel *const *kernel = aus_inference_list_kernels (); *kernel != NULL; kernel++)
    {
      g_autoptr (GArray) one_by_one = run_network (*kernel, 1);
      g_autoptr (GArray) at_once = run_network (*kernel, N_FRAMES);

      g_assert_cmpmem (one_by_one->data, 4 * one_by_one->len, at_once->data, 4 * at_once->len);
    }
}

static void
test_damaged_weights_are_refused (void)
{
  static const AusShape shapes[] = { { AUS_N_NARROW_BANDS, 2 }, { 1, AUS_N_WIDE_BANDS } };
  g_autoptr (GFile) file =
      g_file_new_for_path (g_test_get_filename (G_TEST_DIST, "../data/model/lungs.weights", NULL));
  g_autoptr (GBytes) weights = g_file_load_bytes (file, NULL, NULL, NULL);
  g_autoptr (AusNetwork) whole = aus_network_new (weights, shapes, NULL);
  g_autoptr (GRand) rand = test_rand_new ();
  gsize size = g_bytes_get_size (weights);

  g_assert_nonnull (whole);
  g_assert_cmpuint (size, <, 2000000);

  for (guint round = 0; round < 100; round++)
    {
      guint8 *data = g_memdup2 (g_bytes_get_data (weights, NULL), size);
      gboolean cut = round >= 52;
      g_autoptr (GBytes) damaged =
          g_bytes_new_take (data, cut ? (gsize) g_rand_int_range (rand, 0, (int) size) : size);
      g_autoptr (GError) error = NULL;

      /* The top byte of each word of the signature and of the first layer's header. */
      if (!cut)
        data[round | 3] ^= 0x90;
      g_assert_null (aus_network_new (damaged, shapes, &error));
      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/network/every-kernel-matches-pytorch", test_every_kernel_matches_pytorch);
  g_test_add_func ("/network/rate-finders-match-pytorch", test_rate_finders_match_pytorch);
  g_test_add_func ("/network/answers-ignore-batching", test_answers_ignore_batching);
  g_test_add_func ("/network/damaged-weights-are-refused", test_damaged_weights_are_refused);

  return g_test_run ();
}
