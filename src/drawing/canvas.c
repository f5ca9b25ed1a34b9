/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/canvas.h"

/* Pango takes more than proportionally longer over more. */
#define MAX_FITTED_BYTES 2000

/* For light backgrounds and for dark ones. */
static const guint32 shades[][2] = {
  [AUS_INK_PAPER] = { 0xffffff, 0x242424 },     [AUS_INK_WARNING] = { 0x9c5500, 0xf8c045 },
  [AUS_INK_RECORDING] = { 0xc01c28, 0xff7b63 }, [AUS_INK_GREY] = { 0x5e5c64, 0xffffff },
  [AUS_INK_REJECTED] = { 0x77767b, 0x9a9996 },
};

static const double text_opacities[] = {
  [AUS_INK_TEXT] = 1,      [AUS_INK_DIM] = 0.75,  [AUS_INK_RULE] = 0.3,
  [AUS_INK_TROUGH] = 0.15, [AUS_INK_WASH] = 0.07,
};

static void
set_ink (const AusCanvas *self, AusInk ink, gboolean on_dark)
{
  const guint32 *pair = ink < AUS_INK_FIRST_KIND
                            ? shades[ink]
                            : aus_kind_get_row (ink - AUS_INK_FIRST_KIND)->style.colours;
  guint32 rgb = pair[on_dark];

  if (ink < G_N_ELEMENTS (text_opacities))
    cairo_set_source_rgba (self->cr, self->text.red, self->text.green, self->text.blue,
                           self->text.alpha * text_opacities[ink]);
  else
    cairo_set_source_rgb (self->cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0,
                          (rgb & 0xff) / 255.0);
}

void
aus_canvas_set_ink (const AusCanvas *self, AusInk ink)
{
  set_ink (self, ink, self->text.green > 0.5);
}

void
aus_canvas_set_plot_ink (const AusCanvas *self, AusInk ink)
{
  set_ink (self, ink, !self->is_paper);
}

void
aus_canvas_set_plot_ground (const AusCanvas *self)
{
  if (self->is_paper)
    cairo_set_source_rgb (self->cr, 1, 1, 1);
  else
    cairo_set_source_rgb (self->cr, 0.02, 0.02, 0.07);
}

static PangoLayout *
lay_out (const AusCanvas *self, const char *text, AusTextStyle style, cairo_rectangle_t *room)
{
  PangoFontDescription *font =
      pango_font_description_copy (pango_context_get_font_description (self->fonts));
  PangoLayout *layout = pango_layout_new (self->fonts);
  PangoRectangle extents;

  pango_font_description_set_absolute_size (font, (style.size > 0 ? style.size : 1) * self->em *
                                                      PANGO_SCALE);
  pango_font_description_set_weight (font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description (layout, font);
  pango_font_description_free (font);

  pango_layout_set_text (layout, text, -1);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  if (style.x_align == 0.5)
    pango_layout_set_alignment (layout, PANGO_ALIGN_CENTER);
  if (style.wrap_width > 0)
    pango_layout_set_width (layout, pango_units_from_double (style.wrap_width));

  pango_layout_get_extents (layout, NULL, &extents);
  *room = (cairo_rectangle_t){ pango_units_to_double (extents.x), pango_units_to_double (extents.y),
                               pango_units_to_double (extents.width),
                               pango_units_to_double (extents.height) };

  return layout;
}

cairo_rectangle_t
aus_canvas_measure_text (const AusCanvas *self, const char *text, AusTextStyle style)
{
  cairo_rectangle_t room;

  g_object_unref (lay_out (self, text, style, &room));

  return room;
}

static char *
copy_start (const char *text)
{
  gsize length = strnlen (text, MAX_FITTED_BYTES);

  while ((text[length] & 0xc0) == 0x80)
    length--;

  return g_strndup (text, length);
}

gsize
aus_canvas_fit_text (const AusCanvas *self, const char *text, AusTextStyle style, double height)
{
  g_autofree char *start = copy_start (text);
  gboolean is_whole = text[strlen (start)] == '\0';
  cairo_rectangle_t room;
  g_autoptr (PangoLayout) layout = lay_out (self, start, style, &room);
  g_autoptr (PangoLayoutIter) lines = pango_layout_get_iter (layout);
  int line_start, bottom;

  do
    {
      line_start = pango_layout_iter_get_line_readonly (lines)->start_index;
      pango_layout_iter_get_line_yrange (lines, NULL, &bottom);
      if (pango_units_to_double (bottom) > height)
        return (gsize) line_start;
    }
  while (pango_layout_iter_next_line (lines));

  /* Otherwise the last line may go on. */
  return is_whole || line_start == 0 ? strlen (start) : (gsize) line_start;
}

cairo_rectangle_t
aus_canvas_draw_text (const AusCanvas *self, double x, double y, const char *text,
                      AusTextStyle style)
{
  cairo_rectangle_t room;
  g_autoptr (PangoLayout) layout = lay_out (self, text, style, &room);

  x -= style.x_align * room.width;
  y -= style.y_align * room.height;

  aus_canvas_set_ink (self, style.ink);
  cairo_move_to (self->cr, x - room.x, y - room.y);
  pango_cairo_show_layout (self->cr, layout);
  cairo_new_path (self->cr);

  return (cairo_rectangle_t){ x, y, room.width, room.height };
}

void
aus_canvas_draw_line (const AusCanvas *self, double x0, double y0, double x1, double y1,
                      double width)
{
  cairo_set_line_width (self->cr, width);
  cairo_move_to (self->cr, x0, y0);
  cairo_line_to (self->cr, x1, y1);
  cairo_stroke (self->cr);
}

void
aus_canvas_draw_frame (const AusCanvas *self, cairo_rectangle_t box)
{
  aus_canvas_set_ink (self, AUS_INK_RULE);
  cairo_set_line_width (self->cr, 0.06 * self->em);
  cairo_rectangle (self->cr, box.x, box.y, box.width, box.height);
  cairo_stroke (self->cr);
}

void
aus_canvas_hatch (const AusCanvas *self, cairo_rectangle_t box)
{
  double step = 0.6 * self->em;

  cairo_save (self->cr);
  cairo_rectangle (self->cr, box.x, box.y, box.width, box.height);
  cairo_clip (self->cr);
  for (guint i = 1; i * step < box.width + box.height; i++)
    aus_canvas_draw_line (self, box.x + i * step, box.y, box.x + i * step - box.height,
                          box.y + box.height, 0.06 * self->em);
  cairo_restore (self->cr);
}

void
aus_canvas_fill_rounded (const AusCanvas *self, cairo_rectangle_t area, double radius)
{
  double r = MIN (radius, MIN (area.width, area.height) / 2);

  cairo_new_sub_path (self->cr);
  cairo_arc (self->cr, area.x + area.width - r, area.y + r, r, -G_PI_2, 0);
  cairo_arc (self->cr, area.x + area.width - r, area.y + area.height - r, r, 0, G_PI_2);
  cairo_arc (self->cr, area.x + r, area.y + area.height - r, r, G_PI_2, G_PI);
  cairo_arc (self->cr, area.x + r, area.y + r, r, G_PI, 3 * G_PI_2);
  cairo_fill (self->cr);
}
