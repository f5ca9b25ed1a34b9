/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <pango/pangocairo.h>

#include "drawing/waveform.h"
#include "support/helpers.h"

#define RATE_HZ 4000
#define WIDTH 1000
#define HEIGHT 100

/* The last column with ink in the top quarter of a picture, which only a spike reaches. */
static int
find_spike (cairo_surface_t *surface)
{
  const guchar *row = cairo_image_surface_get_data (surface) +
                      (gsize) cairo_image_surface_get_stride (surface) * (HEIGHT / 4);
  int x = WIDTH - 1;

  while (x > 0 && row[x] < 100)
    x--;

  return x;
}

/* Where a spike is drawn, by the time axis of a plot that is @plot_seconds long. */
static double
draw_spike (double spike_time, double take_seconds, double plot_seconds)
{
  g_autoptr (GArray) samples = g_array_new (FALSE, TRUE, sizeof (float));
  PangoContext *fonts = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, WIDTH, HEIGHT);
  AusCanvas canvas = { cairo_create (surface), fonts, { 0, 0, 0, 1 }, .em = 12, .pixels = 1 };
  cairo_rectangle_t area = { 0, 0, WIDTH, HEIGHT };
  AusPlot plot = { .end = plot_seconds };
  guint spike = (guint) (spike_time * RATE_HZ);
  int x;

  g_array_set_size (samples, (guint) (take_seconds * RATE_HZ));
  g_array_index (samples, float, spike) = 1;
  g_array_index (samples, float, spike + 1) = -1;
  aus_waveform_draw (&plot, &canvas, area, samples, RATE_HZ);
  cairo_surface_flush (surface);
  x = find_spike (surface);
  cairo_destroy (canvas.cr);
  cairo_surface_destroy (surface);
  g_object_unref (fonts);

  return aus_plot_get_time (&plot, aus_plot_get_picture (canvas.em, area), x);
}

static void
test_sound_keeps_its_time_beside_a_longer_take (void)
{
  g_assert_cmpfloat_with_epsilon (draw_spike (9, 10, 10), 9, 0.05);
  g_assert_cmpfloat_with_epsilon (draw_spike (9, 9.2, 10), 9, 0.05);
  g_assert_cmpfloat_with_epsilon (draw_spike (2, 3, 15), 2, 0.05);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/waveform/sound-keeps-its-time-beside-a-longer-take",
                   test_sound_keeps_its_time_beside_a_longer_take);

  return g_test_run ();
}
