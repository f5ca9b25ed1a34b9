/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/chest-map.h"

#include <glib/gi18n.h>
#include <math.h>

/* The drawing's own units: x runs from the spine, and y down from the neck. */
#define HALF_WIDTH 50.0
#define HEIGHT 104.0
#define RADIUS 7.2
#define SPOT_X 12.5
#define SIGN_X 25.5

/* Below the drawing: the view, and a key to the signs. */
#define CAPTION_EM 4.2
#define CAPTION_SIZE 0.85

typedef struct
{
  double x, y, scale;
} Frame;

static Frame
fit (double em, cairo_rectangle_t area)
{
  double scale =
      MAX (MIN (area.width / (2 * HALF_WIDTH), (area.height - CAPTION_EM * em) / HEIGHT), 0.1);

  return (Frame){ area.x + area.width / 2,
                  area.y + (area.height - CAPTION_EM * em - HEIGHT * scale) / 2, scale };
}

/* Away from the midline, as the viewer sees it. */
static double
get_direction (const AusSite *site)
{
  return site->x < 0 ? -1 : 1;
}

cairo_rectangle_t
aus_chest_map_locate (double em, cairo_rectangle_t area, const AusSite *site)
{
  Frame frame = fit (em, area);

  return (cairo_rectangle_t){ frame.x + (site->x - RADIUS) * frame.scale,
                              frame.y + (site->y - RADIUS) * frame.scale, 2 * RADIUS * frame.scale,
                              2 * RADIUS * frame.scale };
}

static void
draw_half_back (const AusCanvas *canvas, Frame frame, double direction)
{
  cairo_t *cr = canvas->cr;
  cairo_path_t *outline;

  cairo_save (cr);
  cairo_translate (cr, frame.x, frame.y);
  cairo_scale (cr, direction * frame.scale, frame.scale);
  cairo_set_line_width (cr, 0.6);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);

  /* Neck, shoulder, arm and flank. */
  cairo_move_to (cr, 9.5, 1);
  cairo_curve_to (cr, 9, 9, 10, 12, 17, 14.5);
  cairo_curve_to (cr, 24, 17, 31, 18, 36, 20);
  cairo_curve_to (cr, 44, 23, 46, 32, 46.5, 42);
  cairo_curve_to (cr, 47, 52, 48.5, 62, 49, 72);
  cairo_line_to (cr, 38, 73.5);
  cairo_curve_to (cr, 37, 64, 35, 54, 33.5, 45);
  cairo_curve_to (cr, 33.5, 60, 32, 72, 30.5, 84);
  cairo_curve_to (cr, 30, 91, 30.5, 97, 31.5, 102);
  outline = cairo_copy_path (cr);
  cairo_line_to (cr, 0, 102);
  cairo_line_to (cr, 0, 1);
  aus_canvas_set_ink (canvas, AUS_INK_WASH);
  cairo_fill (cr);
  cairo_append_path (cr, outline);
  cairo_path_destroy (outline);
  aus_canvas_set_ink (canvas, AUS_INK_DIM);
  cairo_stroke (cr);

  /* The lung. */
  cairo_move_to (cr, 3.5, 30);
  cairo_curve_to (cr, 4, 18, 16, 17, 22, 28);
  cairo_curve_to (cr, 29, 42, 30, 66, 28, 90);
  cairo_curve_to (cr, 20, 88, 10, 89, 3.5, 86);
  aus_canvas_set_ink (canvas, AUS_INK_WASH);
  cairo_fill (cr);

  /* The spine. */
  aus_canvas_set_ink (canvas, AUS_INK_RULE);
  for (int y = 12; direction > 0 && y < 100; y += 4)
    aus_canvas_draw_line (canvas, 0, y, 0, y + 2.4, 1.2);

  cairo_restore (cr);
}

static void
draw_sign (const AusCanvas *canvas, AusKind kind, double x, double y, double size)
{
  cairo_t *cr = canvas->cr;

  cairo_save (cr);
  cairo_translate (cr, x, y);
  cairo_scale (cr, size, size);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_width (cr, 0.15);
  aus_canvas_set_ink (canvas, aus_ink_of_kind (kind));

  if (kind == AUS_KIND_CRACKLE)
    for (int i = -1; i <= 1; i++)
      aus_canvas_draw_line (canvas, 0.33 * i, i == 0 ? -0.35 : -0.22, 0.33 * i,
                            i == 0 ? 0.35 : 0.22, 0.15);
  else
    for (int i = 0; i <= 24; i++)
      cairo_line_to (cr, i / 24.0 - 0.5, -0.2 * sin (i * G_PI / 8));

  cairo_stroke (cr);
  cairo_restore (cr);
}

static void
draw_badge (const AusCanvas *canvas, double x, double y, double radius, gboolean usable)
{
  cairo_t *cr = canvas->cr;

  cairo_save (cr);
  cairo_translate (cr, x, y);
  cairo_scale (cr, radius, radius);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_arc (cr, 0, 0, 1, 0, 2 * G_PI);
  aus_canvas_set_ink (canvas, AUS_INK_PAPER);
  cairo_fill_preserve (cr);
  aus_canvas_set_ink (canvas, usable ? AUS_INK_TEXT : AUS_INK_WARNING);
  cairo_fill (cr);
  aus_canvas_set_ink (canvas, AUS_INK_PAPER);

  if (usable)
    {
      aus_canvas_draw_line (canvas, -0.45, 0.05, -0.12, 0.38, 0.25);
      aus_canvas_draw_line (canvas, -0.12, 0.38, 0.45, -0.32, 0.25);
    }
  else
    {
      aus_canvas_draw_line (canvas, 0, -0.55, 0, 0.1, 0.3);
      aus_canvas_draw_line (canvas, 0, 0.55, 0, 0.56, 0.3);
    }

  cairo_restore (cr);
}

/* A possible sound has a smaller sign and a question mark. */
static void
draw_finding (const AusCanvas *canvas, AusKind kind, AusLevel level, double x, double y,
              double size)
{
  if (level == AUS_LEVEL_LIKELY)
    draw_sign (canvas, kind, x, y, size);
  else if (level == AUS_LEVEL_POSSIBLE)
    {
      draw_sign (canvas, kind, x - 0.25 * size, y, 0.6 * size);
      aus_canvas_draw_text (
          canvas, x + 0.38 * size, y, "?",
          (AusTextStyle){ 0.85 * size / canvas->em, TRUE, AUS_INK_TEXT, 0.5, 0.5 });
    }
}

static void
draw_findings (const AusCanvas *canvas, const AusAnalysis *analysis, double x, double y,
               double scale)
{
  AusLevel crackle = aus_verdict_get_level (&analysis->verdicts[AUS_KIND_CRACKLE]);
  AusLevel wheeze = aus_verdict_get_level (&analysis->verdicts[AUS_KIND_WHEEZE]);
  double spread = crackle != AUS_LEVEL_NONE && wheeze != AUS_LEVEL_NONE ? 3.6 * scale : 0;

  draw_finding (canvas, AUS_KIND_CRACKLE, crackle, x, y - spread, 7 * scale);
  draw_finding (canvas, AUS_KIND_WHEEZE, wheeze, x, y + spread, 7.5 * scale);
}

static void
draw_position (const AusChestMap *self, const AusCanvas *canvas, cairo_rectangle_t area,
               guint position)
{
  const AusSite *site = aus_site_list_get (&self->examination->session->sites, position);
  const AusRecording *recording = self->examination->recordings[position - 1];
  const AusAnalysis *analysis = recording != NULL ? aus_recording_get_analysis (recording) : NULL;
  cairo_rectangle_t spot = aus_chest_map_locate (canvas->em, area, site);
  double scale = fit (canvas->em, area).scale;
  double radius = spot.width / 2;
  double x = spot.x + radius;
  double y = spot.y + radius;
  double dashes[] = { 1.6 * scale, 1.2 * scale };
  gboolean current = site == self->current;
  g_autofree char *number = g_strdup_printf ("%u", position);
  cairo_t *cr = canvas->cr;

  cairo_arc (cr, x, y, radius, 0, 2 * G_PI);
  aus_canvas_set_ink (canvas, AUS_INK_PAPER);
  cairo_fill_preserve (cr);
  aus_canvas_set_ink (canvas, current && self->recording ? AUS_INK_RECORDING : AUS_INK_TEXT);
  if (current)
    {
      cairo_fill (cr);
      cairo_arc (cr, x, y, radius + 1.5 * scale, 0, 2 * G_PI);
    }
  cairo_set_dash (cr, dashes, analysis == NULL && !current ? 2 : 0, 0);
  cairo_set_line_width (cr, (current ? 0.9 : 0.6) * scale);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);

  aus_canvas_draw_text (canvas, x, y, number,
                        (AusTextStyle){ 1.1 * radius / canvas->em, TRUE,
                                        current ? AUS_INK_PAPER : AUS_INK_TEXT, 0.5, 0.5 });

  if (analysis == NULL)
    return;

  draw_badge (canvas, x - get_direction (site) * 0.8 * radius, y - 0.8 * radius, 0.42 * radius,
              aus_analysis_is_usable (analysis));
  if (aus_analysis_is_usable (analysis))
    draw_findings (canvas, analysis, x + get_direction (site) * (SIGN_X - SPOT_X) * scale, y,
                   scale);
}

static void
draw_caption (const AusCanvas *canvas, double middle, double top)
{
  const char *labels[] = { _ ("Crackles"), _ ("Wheeze"), _ ("Recorded"), _ ("Unusable") };
  AusTextStyle style = { CAPTION_SIZE, .ink = AUS_INK_DIM, .y_align = 0.5 };
  double em = canvas->em;
  double first_width = MAX (aus_canvas_measure_text (canvas, labels[0], style).width,
                            aus_canvas_measure_text (canvas, labels[2], style).width);

  aus_canvas_draw_text (canvas, middle, top, _ ("Seen from behind"),
                        (AusTextStyle){ CAPTION_SIZE, .ink = AUS_INK_DIM, .x_align = 0.5 });

  for (guint i = 0; i < G_N_ELEMENTS (labels); i++)
    {
      double x = i % 2 == 0 ? middle - first_width - 1.5 * em : middle + em;
      double y = top + (i < 2 ? 2.1 : 3.5) * em;

      if (i < 2)
        draw_sign (canvas, i == 0 ? AUS_KIND_CRACKLE : AUS_KIND_WHEEZE, x, y, 1.1 * em);
      else
        draw_badge (canvas, x, y, 0.5 * em, i == 2);
      aus_canvas_draw_text (canvas, x + 0.9 * em, y, labels[i], style);
    }
}

void
aus_chest_map_draw (const AusChestMap *self, const AusCanvas *canvas, cairo_rectangle_t area)
{
  Frame frame = fit (canvas->em, area);

  for (int direction = -1; direction <= 1; direction += 2)
    {
      draw_half_back (canvas, frame, direction);
      aus_canvas_draw_text (canvas, frame.x + direction * 32 * frame.scale,
                            frame.y + 15 * frame.scale,
                            direction < 0 ? _ ("Patient’s\nleft") : _ ("Patient’s\nright"),
                            (AusTextStyle){ MIN (CAPTION_SIZE, 5.6 * frame.scale / canvas->em),
                                            TRUE, AUS_INK_DIM, 0.5, 1 });
    }

  for (guint position = 1; position <= self->examination->session->sites.length; position++)
    draw_position (self, canvas, area, position);

  draw_caption (canvas, frame.x, frame.y + HEIGHT * frame.scale);
}
