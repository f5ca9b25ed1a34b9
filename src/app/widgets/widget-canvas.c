/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/widget-canvas.h"

double
aus_widget_get_em (gpointer widget)
{
  PangoContext *fonts = gtk_widget_get_pango_context (widget);
  const PangoFontDescription *font = pango_context_get_font_description (fonts);
  double size = pango_units_to_double (pango_font_description_get_size (font));
  double dpi = pango_cairo_context_get_resolution (fonts);

  return pango_font_description_get_size_is_absolute (font) ? size
                                                            : size * (dpi > 0 ? dpi : 96) / 72;
}

AusCanvas
aus_widget_get_canvas (gpointer widget, cairo_t *cr)
{
  GdkRGBA text;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &text);

  return (AusCanvas){ cr,
                      gtk_widget_get_pango_context (widget),
                      { text.red, text.green, text.blue, text.alpha },
                      aus_widget_get_em (widget),
                      gtk_widget_get_scale_factor (widget) };
}

int
aus_widget_measure_em (gpointer widget, GtkOrientation orientation, double width_em,
                       double height_em)
{
  return (int) (aus_widget_get_em (widget) *
                (orientation == GTK_ORIENTATION_HORIZONTAL ? width_em : height_em));
}

void
aus_widget_place (GtkWidget *child, GtkAllocation allocation)
{
  int width, height;

  gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
  gtk_widget_measure (child, GTK_ORIENTATION_VERTICAL, -1, &height, NULL, NULL, NULL);
  allocation.width = MAX (allocation.width, width);
  allocation.height = MAX (allocation.height, height);
  gtk_widget_size_allocate (child, &allocation, -1);
}

AusCanvas
aus_widget_begin_drawing (gpointer widget, GtkSnapshot *snapshot)
{
  graphene_rect_t bounds = { .size = { (float) gtk_widget_get_width (widget),
                                       (float) gtk_widget_get_height (widget) } };

  return aus_widget_get_canvas (widget, gtk_snapshot_append_cairo (snapshot, &bounds));
}

cairo_rectangle_t
aus_widget_get_area (gpointer widget)
{
  return (cairo_rectangle_t){ 0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget) };
}
