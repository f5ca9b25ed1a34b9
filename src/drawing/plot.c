/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/plot.h"

#include <glib/gi18n.h>
#include <math.h>

#include "drawing/colour-map.h"
#include "drawing/marks.h"
#include "drawing/time-axis.h"

#define LOWEST_HZ 50.0
#define IMAGE_ROWS 192
#define HEADROOM_DB 7
/* Silence must look dark, not be stretched until it looks like sound. This is -110 dB. */
#define MIN_LOUD_LEVEL 90

AusPlot
aus_plot_of_recording (const AusSpectrogram *spectrogram, const AusAnalysis *analysis)
{
  return (AusPlot){
    .spectrogram = spectrogram,
    .loud_level = aus_spectrogram_find_loud_level (spectrogram),
    .end = analysis->duration,
    .findings = analysis->findings,
    .possible = analysis->possible,
    .set_aside = analysis->set_aside,
  };
}

cairo_rectangle_t
aus_plot_get_picture (double em, cairo_rectangle_t area)
{
  double left = round (3.6 * em);
  double top = round (0.6 * em);

  return (cairo_rectangle_t){ area.x + left, area.y + top, MAX (area.width - left - round (em), 1),
                              MAX (area.height - top - round (1.5 * em), 1) };
}

double
aus_plot_get_x (const AusPlot *self, cairo_rectangle_t picture, double time)
{
  return picture.x + picture.width * (time - self->start) / (self->end - self->start);
}

/* Most of what a lung says is below 800 Hz, so the axis follows the square root of frequency. */
static double
hz_to_height (double hz)
{
  return (sqrt (hz) - sqrt (LOWEST_HZ)) / (sqrt (AUS_SPECTROGRAM_TOP_HZ) - sqrt (LOWEST_HZ));
}

static double
height_to_hz (double height)
{
  return pow (sqrt (LOWEST_HZ) + height * (sqrt (AUS_SPECTROGRAM_TOP_HZ) - sqrt (LOWEST_HZ)), 2);
}

double
aus_plot_get_y (cairo_rectangle_t picture, double hz)
{
  return picture.y + picture.height * (1 - hz_to_height (hz));
}

double
aus_plot_get_time (const AusPlot *self, cairo_rectangle_t picture, double x)
{
  return self->start + (self->end - self->start) * (x - picture.x) / picture.width;
}

double
aus_plot_get_hz (cairo_rectangle_t picture, double y)
{
  return height_to_hz (CLAMP (1 - (y - picture.y) / picture.height, 0, 1));
}

/* Half way between the mean and the loudest, so that a crackle shows however small the picture. */
static void
merge_columns (const guint8 *cells, guint n_columns, guint8 merged[AUS_SPECTROGRAM_BINS])
{
  guint sums[AUS_SPECTROGRAM_BINS] = { 0 };
  guint8 loudest[AUS_SPECTROGRAM_BINS] = { 0 };
  float share = 1.f / (float) n_columns;

  for (guint column = 0; column < n_columns; column++, cells += AUS_SPECTROGRAM_BINS)
    for (guint bin = 0; bin < AUS_SPECTROGRAM_BINS; bin++)
      {
        sums[bin] += cells[bin];
        loudest[bin] = MAX (loudest[bin], cells[bin]);
      }

  for (guint bin = 0; bin < AUS_SPECTROGRAM_BINS; bin++)
    merged[bin] = (guint8) (((float) sums[bin] * share + (float) loudest[bin] + 0.5f) / 2);
}

/* Each pixel across stands for a group of columns. */
static cairo_surface_t *
make_image (const AusPlot *self, gint64 first_column, gint64 n_columns, guint group)
{
  const AusSpectrogram *spectrogram = self->spectrogram;
  const guint8 *cells = (const guint8 *) spectrogram->columns->data +
                        (first_column - spectrogram->first_column) * AUS_SPECTROGRAM_BINS;
  gint64 width = (n_columns + group - 1) / group;
  g_autofree guint8 *merged = g_malloc_n ((gsize) width, AUS_SPECTROGRAM_BINS);
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) width, IMAGE_ROWS);
  double top_level = MAX (self->loud_level, MIN_LOUD_LEVEL) + HEADROOM_DB;
  guint32 colours[G_MAXUINT8 + 1];

  for (guint level = 0; level <= G_MAXUINT8; level++)
    colours[level] = aus_colour_map (CLAMP (1 - (top_level - level) / AUS_PLOT_RANGE_DB, 0, 1));
  for (gint64 x = 0; x < width; x++)
    merge_columns (cells + x * group * AUS_SPECTROGRAM_BINS,
                   (guint) MIN (group, n_columns - x * group), merged + x * AUS_SPECTROGRAM_BINS);

  cairo_surface_flush (image);
  for (gsize row = 0; row < IMAGE_ROWS; row++)
    {
      guint32 *pixels = (gpointer) (cairo_image_surface_get_data (image) +
                                    row * cairo_image_surface_get_stride (image));
      double bin = height_to_hz (1 - (row + 0.5) / IMAGE_ROWS) / AUS_SPECTROGRAM_TOP_HZ *
                   AUS_SPECTROGRAM_BINS;
      guint below = MIN ((guint) bin, AUS_SPECTROGRAM_BINS - 2);
      guint blend = (guint) (256 * MIN (bin - below, 1));

      for (gint64 x = 0; x < width; x++)
        {
          const guint8 *cell = merged + x * AUS_SPECTROGRAM_BINS + below;

          pixels[x] = colours[(cell[0] * (256 - blend) + cell[1] * blend + 128) / 256];
        }
    }
  cairo_surface_mark_dirty (image);

  return image;
}

static void
draw_image (const AusPlot *self, const AusCanvas *canvas, cairo_rectangle_t picture)
{
  const AusSpectrogram *spectrogram = self->spectrogram;
  double step = spectrogram->column_seconds;
  guint group = (guint) MAX (
      round ((self->end - self->start) / step / (picture.width * MAX (canvas->pixels, 1))), 1);
  /* Groups start at fixed columns, so that a picture does not shimmer as it scrolls. */
  gint64 first =
      MAX (((gint64) floor (self->start / step / group) - 1) * group, spectrogram->first_column);
  gint64 end = MIN ((gint64) ceil (self->end / step) + 1,
                    spectrogram->first_column + spectrogram->columns->len);
  cairo_t *cr = canvas->cr;
  cairo_surface_t *image;
  double left, right;

  if (end <= first)
    return;

  image = make_image (self, first, end - first, group);
  left = aus_plot_get_x (self, picture, (double) first * step);
  right = aus_plot_get_x (self, picture, (double) end * step);

  cairo_save (cr);
  cairo_rectangle (cr, floor (left), picture.y, ceil (right) - floor (left), picture.height);
  cairo_translate (cr, left, picture.y);
  cairo_scale (cr, picture.width * step * group / (self->end - self->start),
               picture.height / IMAGE_ROWS);
  cairo_set_source_surface (cr, image, 0, 0);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_BILINEAR);
  cairo_fill (cr);
  cairo_restore (cr);
  cairo_surface_destroy (image);
}

static void
draw_frequency_axis (const AusCanvas *canvas, cairo_rectangle_t picture)
{
  static const int ticks_hz[] = { 2000, 1000, 500, 200, 100 };
  double em = canvas->em;
  double last_y = -G_MAXDOUBLE;

  for (guint i = 0; i < G_N_ELEMENTS (ticks_hz); i++)
    {
      double y = aus_plot_get_y (picture, ticks_hz[i]);
      g_autofree char *label = ticks_hz[i] < 1000
                                   ? g_strdup_printf (_ ("%d Hz"), ticks_hz[i])
                                   : g_strdup_printf (_ ("%d kHz"), ticks_hz[i] / 1000);

      if (y - last_y < em)
        continue;

      aus_canvas_draw_text (
          canvas, picture.x - 0.45 * em, y, label,
          (AusTextStyle){ AUS_AXIS_LABEL_SIZE, .ink = AUS_INK_DIM, .x_align = 1, .y_align = 0.5 });
      aus_canvas_draw_line (canvas, picture.x - 0.3 * em, y, picture.x, y, 0.07 * em);
      last_y = y;
    }
}

/* The least of 1, 2, 5, 10, 20 and so on, at any scale, that is at least the given one. */
void
aus_plot_draw (const AusPlot *self, const AusCanvas *canvas, cairo_rectangle_t area)
{
  cairo_rectangle_t picture = aus_plot_get_picture (canvas->em, area);
  cairo_t *cr = canvas->cr;

  g_return_if_fail (self->end > self->start);

  cairo_save (cr);
  cairo_rectangle (cr, picture.x, picture.y, picture.width, picture.height);
  cairo_clip (cr);
  cairo_set_source_rgb (cr, 0.02, 0.02, 0.07);
  cairo_paint (cr);

  if (self->spectrogram != NULL)
    draw_image (self, canvas, picture);
  if (self->findings != NULL)
    aus_marks_draw (self, canvas, picture);
  cairo_restore (cr);

  draw_frequency_axis (canvas, picture);
  aus_time_axis_draw (canvas, picture, self->start - self->zero, self->end - self->zero);
}
