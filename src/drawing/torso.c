/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/torso.h"

#include <glib/gi18n.h>

#include "wording/sites.h"

#define TEXT_SIZE 0.85
/* The room above each shoulder. */
#define SIDE_NAME_X 31.5
#define SIDE_NAME_FOOT 13.5
#define SIDE_NAME_WIDTH 35.0

/* Neck, shoulder, arm and flank. */
static void
draw_outline (const AusCanvas *canvas)
{
  cairo_t *cr = canvas->cr;
  cairo_path_t *outline;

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
}

static void
draw_lung (const AusCanvas *canvas)
{
  cairo_t *cr = canvas->cr;

  cairo_move_to (cr, 3.5, 30);
  cairo_curve_to (cr, 4, 18, 16, 17, 22, 28);
  cairo_curve_to (cr, 29, 42, 30, 66, 28, 90);
  cairo_curve_to (cr, 20, 88, 10, 89, 3.5, 86);
  aus_canvas_set_ink (canvas, AUS_INK_WASH);
  cairo_fill (cr);
}

static void
draw_half_spine (const AusCanvas *canvas)
{
  for (int y = 12; y < 100; y += 4)
    cairo_rectangle (canvas->cr, 0, y, 0.6, 2.4);
  aus_canvas_set_ink (canvas, AUS_INK_RULE);
  cairo_fill (canvas->cr);
}

/* The collarbone, the edge of the breastbone and the ribs, the nipple and the navel. */
static void
draw_half_front (const AusCanvas *canvas)
{
  cairo_t *cr = canvas->cr;

  cairo_move_to (cr, 3, 22);
  cairo_curve_to (cr, 10, 19, 20, 23, 32, 21);
  cairo_move_to (cr, 2, 26);
  cairo_line_to (cr, 2, 72);
  cairo_curve_to (cr, 3, 86, 14, 90, 27, 93);
  cairo_new_sub_path (cr);
  cairo_arc (cr, 15, 56, 1.1, 0, 2 * G_PI);
  cairo_new_sub_path (cr);
  cairo_arc (cr, 0, 98, 1.1, -G_PI / 2, G_PI / 2);
  aus_canvas_set_ink (canvas, AUS_INK_RULE);
  cairo_set_line_width (cr, 0.8);
  cairo_stroke (cr);
}

/* The direction is 1 for the viewer's right, and -1 for their left. */
static void
draw_half (const AusTorso *self, const AusCanvas *canvas, AusView view, double direction)
{
  cairo_t *cr = canvas->cr;

  cairo_save (cr);
  cairo_translate (cr, self->x, self->y);
  cairo_scale (cr, direction * self->scale, self->scale);
  cairo_set_line_width (cr, 0.6);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);

  draw_outline (canvas);
  draw_lung (canvas);
  if (view == AUS_VIEW_BACK)
    draw_half_spine (canvas);
  else
    draw_half_front (canvas);

  cairo_restore (cr);
}

static void
name_sides (const AusTorso *self, const AusCanvas *canvas, AusView view)
{
  const char *left = _ ("Patient’s\nleft");
  const char *right = _ ("Patient’s\nright");
  AusTextStyle style = { TEXT_SIZE, TRUE, AUS_INK_DIM, 0.5, 1 };
  double width = MAX (aus_canvas_measure_text (canvas, left, style).width,
                      aus_canvas_measure_text (canvas, right, style).width);
  double to_left = (view == AUS_VIEW_BACK ? -SIDE_NAME_X : SIDE_NAME_X) * self->scale;
  double foot = self->y + SIDE_NAME_FOOT * self->scale;

  style.size *= MIN (SIDE_NAME_WIDTH * self->scale / width, 1);
  aus_canvas_draw_text (canvas, self->x + to_left, foot, left, style);
  aus_canvas_draw_text (canvas, self->x - to_left, foot, right, style);
}

void
aus_torso_draw (const AusTorso *self, const AusCanvas *canvas, AusView view)
{
  draw_half (self, canvas, view, -1);
  draw_half (self, canvas, view, 1);
  name_sides (self, canvas, view);
  aus_canvas_draw_text (canvas, self->x, self->y + AUS_TORSO_HEIGHT * self->scale,
                        aus_words_view (view),
                        (AusTextStyle){ TEXT_SIZE, .ink = AUS_INK_DIM, .x_align = 0.5 });
}
