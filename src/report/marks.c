/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/marks.h"

#include <glib/gi18n.h>

#include "report/colour-map.h"

#define TICK_EM 0.4
#define LINE_EM 0.13
#define LEGEND_SIZE 0.85
#define LEGEND_ROW_EM 1.7

/* A dark edge keeps a mark visible on the brightest sound. */
static void
stroke_mark (const AusCanvas *canvas, AusInk ink, AusVariety variety)
{
  double dashes[] = { 0.15 * canvas->em, 0.3 * canvas->em };
  cairo_t *cr = canvas->cr;

  cairo_save (cr);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_source_rgba (cr, 0, 0, 0, 0.75);
  cairo_set_line_width (cr, 2 * LINE_EM * canvas->em);
  cairo_stroke_preserve (cr);
  aus_canvas_set_bright_ink (canvas, ink);
  cairo_set_line_width (cr, LINE_EM * canvas->em);
  cairo_set_dash (cr, dashes, variety == AUS_VARIETY_RHONCHUS ? 2 : 0, 0);
  cairo_stroke (cr);
  cairo_restore (cr);
}

/* A coarse crackle's tick is twice as long as a fine one's. */
static void
draw_tick (const AusCanvas *canvas, double x, double top, AusVariety variety)
{
  cairo_move_to (canvas->cr, x, top + 0.25 * canvas->em);
  cairo_rel_line_to (canvas->cr, 0, (variety == AUS_VARIETY_COARSE ? 2 : 1) * TICK_EM * canvas->em);
  stroke_mark (canvas, AUS_INK_CRACKLE, AUS_VARIETY_NONE);
}

static void
draw_bracket (const AusCanvas *canvas, double left, double right, double bottom)
{
  double inset = MIN (0.2 * canvas->em, (right - left) / 4);

  cairo_move_to (canvas->cr, left + inset, bottom - 0.55 * canvas->em);
  cairo_rel_line_to (canvas->cr, 0, 0.3 * canvas->em);
  cairo_rel_line_to (canvas->cr, right - left - 2 * inset, 0);
  cairo_rel_line_to (canvas->cr, 0, -0.3 * canvas->em);
  stroke_mark (canvas, AUS_INK_BREATH, AUS_VARIETY_NONE);
}

static void
draw_track (const AusCanvas *canvas, cairo_rectangle_t picture, double left, double right,
            const AusFinding *wheeze)
{
  const GArray *track = wheeze->track;
  guint n_steps = MAX (track->len - 1, 1);

  for (guint i = 0; i <= n_steps; i++)
    cairo_line_to (
        canvas->cr, left + (right - left) * i / n_steps,
        aus_plot_get_y (picture, g_array_index (track, guint16, MIN (i, track->len - 1))));
  stroke_mark (canvas, AUS_INK_WHEEZE, wheeze->variety);
}

void
aus_marks_draw (const AusPlot *plot, const AusCanvas *canvas, cairo_rectangle_t picture)
{
  if (plot->take_seconds > 0)
    {
      aus_canvas_set_bright_ink (canvas, AUS_INK_RECORDING);
      aus_canvas_draw_line (
          canvas, aus_plot_get_x (plot, picture, plot->findings_start), picture.y,
          aus_plot_get_x (plot, picture, plot->findings_start + plot->take_seconds), picture.y,
          0.4 * canvas->em);
    }

  for (guint i = 0; i < plot->findings->len; i++)
    {
      const AusFinding *finding = &g_array_index (plot->findings, AusFinding, i);
      double left = aus_plot_get_x (plot, picture, plot->findings_start + finding->start);
      double right = aus_plot_get_x (plot, picture, plot->findings_start + finding->end);

      if (right < picture.x || left > picture.x + picture.width)
        continue;

      if (finding->kind == AUS_KIND_CRACKLE)
        draw_tick (canvas, (left + right) / 2, picture.y, finding->variety);
      else if (finding->kind == AUS_KIND_BREATH)
        draw_bracket (canvas, left, right, picture.y + picture.height);
      else if (finding->track != NULL)
        draw_track (canvas, picture, left, right, finding);
    }
}

static void
draw_crackle_sample (const AusCanvas *canvas, cairo_rectangle_t swatch, AusVariety variety)
{
  draw_tick (canvas, swatch.x + swatch.width / 2, swatch.y - 0.05 * canvas->em, variety);
}

static void
draw_wheeze_sample (const AusCanvas *canvas, cairo_rectangle_t swatch, AusVariety variety)
{
  double step = swatch.width / 8;

  cairo_move_to (canvas->cr, swatch.x + step, swatch.y + 0.6 * swatch.height);
  cairo_rel_curve_to (canvas->cr, 2 * step, -0.4 * swatch.height, 4 * step, -0.2 * swatch.height,
                      6 * step, 0);
  stroke_mark (canvas, AUS_INK_WHEEZE, variety);
}

static void
draw_breath_sample (const AusCanvas *canvas, cairo_rectangle_t swatch, AusVariety variety)
{
  draw_bracket (canvas, swatch.x + 0.1 * canvas->em, swatch.x + swatch.width - 0.1 * canvas->em,
                swatch.y + 0.85 * swatch.height);
}

static void
draw_level_sample (const AusCanvas *canvas, cairo_rectangle_t swatch, AusVariety variety)
{
  cairo_pattern_t *ramp = cairo_pattern_create_linear (swatch.x, 0, swatch.x + swatch.width, 0);

  for (guint i = 0; i <= 10; i++)
    {
      guint32 rgb = aus_colour_map (i / 10.0);

      cairo_pattern_add_color_stop_rgb (ramp, i / 10.0, (rgb >> 16) / 255.0,
                                        (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0);
    }

  cairo_set_source (canvas->cr, ramp);
  aus_canvas_fill_rounded (canvas, swatch, 0.2 * canvas->em);
  cairo_pattern_destroy (ramp);
}

double
aus_legend_draw (const AusCanvas *canvas, double x, double y, double width)
{
  g_autofree char *levels = g_strdup_printf (_("Quiet to loud, %d dB"), AUS_PLOT_RANGE_DB);
  const struct
  {
    const char *label;
    double width_em;
    void (*draw) (const AusCanvas *canvas, cairo_rectangle_t swatch, AusVariety variety);
    AusVariety variety;
  } entries[] = {
    { _("Fine crackle"), 1, draw_crackle_sample, AUS_VARIETY_FINE },
      { _("Coarse crackle"), 1, draw_crackle_sample, AUS_VARIETY_COARSE },
        { _("Wheeze"), 2, draw_wheeze_sample, AUS_VARIETY_WHEEZE },
          { _("Rhonchus"), 2, draw_wheeze_sample, AUS_VARIETY_RHONCHUS },
            { _("Breath"), 2, draw_breath_sample }, { levels, 3.5, draw_level_sample },
          };
  AusTextStyle style = { LEGEND_SIZE, .ink = AUS_INK_DIM, .y_align = 0.5 };
  double em = canvas->em;
  cairo_rectangle_t swatch = { x, y + 0.25 * em, 0, 1.2 * em };

  for (guint i = 0; i < G_N_ELEMENTS (entries); i++)
    {
      double label_width =
          aus_canvas_measure_text (canvas, entries[i].label, style).width + 0.4 * em;

      swatch.width = entries[i].width_em * em;
      if (swatch.x > x && swatch.x + swatch.width + label_width > x + width)
        {
          swatch.x = x;
          swatch.y += LEGEND_ROW_EM * em;
        }

      if (canvas->cr != NULL)
        {
          cairo_set_source_rgb (canvas->cr, 0.1, 0.05, 0.2);
          aus_canvas_fill_rounded (canvas, swatch, 0.2 * em);
          entries[i].draw (canvas, swatch, entries[i].variety);
          aus_canvas_draw_text (canvas, swatch.x + swatch.width + 0.4 * em,
                                swatch.y + swatch.height / 2, entries[i].label, style);
        }
      swatch.x += swatch.width + label_width + em;
    }

  return swatch.y + swatch.height + 0.25 * em - y;
}
