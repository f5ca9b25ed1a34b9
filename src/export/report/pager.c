/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/report/pager.h"

#include <glib/gi18n.h>

#include "config.h"
#include "library/dates.h"
#include "wording/words.h"

#define MARGIN_POINTS 42.0
#define FOOTER_POINTS 20.0
#define TEXT_POINTS 9.0
#define PIXELS_PER_POINT 4

/* Where a page begins depends on all before it, so every page is laid out to draw one. The others
 * go onto scrap. */
typedef struct
{
  AusFlow flow;
  AusCanvas canvas;
  const AusReport *report;
  cairo_t *paper;
  cairo_t *scrap;
  guint page;
  guint wanted;
} Pager;

/* Pages get separated, so each says whose it is. */
static void
turn_page (AusFlow *flow)
{
  Pager *self = (Pager *) flow;
  AusPatient *patient = self->report->patient;
  GDate day = aus_date_of (self->report->time);
  g_autofree char *details = aus_words_patient_details (patient, &day);

  self->canvas.cr = ++self->page == self->wanted ? self->paper : self->scrap;
  flow->is_scrap = self->page != self->wanted;
  flow->y = MARGIN_POINTS;
  aus_flow_add_text (flow, patient->name, (AusTextStyle){ 1.2, TRUE }, 0);
  aus_flow_add_text (flow, details, (AusTextStyle){ .ink = AUS_INK_DIM }, 0.8);
}

static void
draw_footer (Pager *self, guint n_pages)
{
  const AusCanvas *canvas = &self->canvas;
  g_autofree char *time = aus_words_time (self->report->time);
  g_autofree char *place =
      g_strdup_printf (_ ("%s · Page %u of %u"), time, self->wanted + 1, n_pages);
  /* Translators: this stands in the report's footer. Where the translation was made by a machine
   * and no clinician has checked it, say so after the version. */
  g_autofree char *maker = g_strdup_printf (_ ("Auscult %s"), PACKAGE_VERSION);
  AusFlow footer = { canvas, self->flow.x, self->flow.bottom + canvas->em, self->flow.width };
  AusTextStyle style = { 0.8, .ink = AUS_INK_DIM };

  aus_flow_add_rule (&footer, 0.3);
  aus_flow_add_text (&footer, aus_words_disclaimer (), style, 0.1);
  aus_canvas_draw_text (canvas, footer.x, footer.y, maker, style);
  style.x_align = 1;
  aus_canvas_draw_text (canvas, footer.x + footer.width, footer.y, place, style);
}

static void
add_heading (const AusReport *report, AusFlow *flow)
{
  const char *clinic = report->clinic;
  g_autofree char *title =
      g_strjoin (" · ", report->title, clinic != NULL && *clinic != '\0' ? clinic : NULL, NULL);
  GDate day = aus_date_of (report->time);
  g_autofree char *details = aus_words_patient_details (report->patient, &day);

  aus_flow_add_text (flow, title, (AusTextStyle){ 1.25, TRUE, AUS_INK_DIM }, 0.4);
  if (report->patient->is_demo)
    aus_flow_add_text (flow,
                       _ ("Demo report: this is not a real patient, and the sounds are synthetic."),
                       (AusTextStyle){ 1.1, TRUE, AUS_INK_WARNING }, 0.4);
  aus_flow_add_text (
      flow, report->patient->name,
      (AusTextStyle){ g_utf8_strlen (report->patient->name, -1) > 40 ? 1.4 : 2.1, TRUE }, 0.2);
  aus_flow_add_text (flow, details, (AusTextStyle){ 1.1 }, 0.2);
}

static PangoContext *
create_fonts (void)
{
  PangoContext *fonts = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  PangoFontDescription *font = pango_font_description_from_string ("Cantarell, Sans");
  cairo_font_options_t *options = cairo_font_options_create ();

  /* Paper has no pixels to snap to. */
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  pango_cairo_context_set_font_options (fonts, options);
  pango_context_set_round_glyph_positions (fonts, FALSE);
  pango_context_set_font_description (fonts, font);
  cairo_font_options_destroy (options);
  pango_font_description_free (font);

  return fonts;
}

/* Returns how many pages there are. */
static guint
lay_out (const AusReport *report, cairo_t *cr, guint wanted, guint n_pages)
{
  cairo_surface_t *nowhere = cairo_recording_surface_create (CAIRO_CONTENT_COLOR, NULL);
  Pager self = { .report = report, .paper = cr, .scrap = cairo_create (nowhere), .wanted = wanted };

  self.canvas = (AusCanvas){ wanted == 0 ? cr : self.scrap,
                             create_fonts (),
                             { 0, 0, 0, 1 },
                             TEXT_POINTS,
                             PIXELS_PER_POINT,
                             TRUE };
  self.flow = (AusFlow){ &self.canvas,  MARGIN_POINTS,
                         MARGIN_POINTS, report->width - 2 * MARGIN_POINTS,
                         turn_page,     report->height - MARGIN_POINTS - FOOTER_POINTS };

  self.flow.is_scrap = wanted != 0;

  add_heading (report, &self.flow);
  report->compose (report, &self.flow);

  self.canvas.cr = cr;
  if (cr != NULL)
    draw_footer (&self, n_pages);

  g_object_unref (self.canvas.fonts);
  cairo_destroy (self.scrap);
  cairo_surface_destroy (nowhere);

  return self.page + 1;
}

guint
aus_report_count_pages (const AusReport *self)
{
  return lay_out (self, NULL, G_MAXUINT, 0);
}

void
aus_report_draw_page (const AusReport *self, cairo_t *cr, guint page, guint n_pages)
{
  lay_out (self, cr, page, n_pages);
}
