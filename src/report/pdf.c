/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/pdf.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>
#include <string.h>

#include "config.h"
#include "library/dates.h"
#include "report/marks.h"
#include "report/summary-page.h"
#include "report/words.h"

#define MARGIN_POINTS 42.0
#define FOOTER_POINTS 34.0
#define TEXT_POINTS 9.0
#define PLOTS_PER_PAGE 3

/* The environment is asked, not the C library, because a named locale is often not installed. */
static cairo_rectangle_t
get_paper (void)
{
  static const char *const variables[] = { "LC_ALL", "LC_PAPER", "LANG" };
  const char *locale = "";

  for (guint i = 0; i < G_N_ELEMENTS (variables) && *locale == '\0'; i++)
    if (g_getenv (variables[i]) != NULL)
      locale = g_getenv (variables[i]);

  if (g_regex_match_simple ("^[a-z]+_(US|CA|MX|PH|PR|CL|CO|CR|GT|NI|PA|SV|VE|BZ)", locale,
                            G_REGEX_RAW, 0))
    return (cairo_rectangle_t){ 0, 0, 612, 792 };

  return (cairo_rectangle_t){ 0, 0, 595.276, 841.89 };
}

static void
finish_page (const AusCanvas *canvas, const AusExamination *examination, cairo_rectangle_t body,
             guint page, guint n_pages)
{
  g_autofree char *time = aus_words_time (examination->session->started);
  g_autofree char *place = g_strdup_printf (_("%s · Page %u of %u"), time, page, n_pages);
  AusTextStyle style = { 0.8, .ink = AUS_INK_DIM, .wrap_width = body.width };
  double y = body.y + body.height + canvas->em;

  aus_canvas_set_ink (canvas, AUS_INK_RULE);
  aus_canvas_draw_line (canvas, body.x, y, body.x + body.width, y, 0.5);
  y += 4 + aus_canvas_draw_text (canvas, body.x, y + 3, aus_words_disclaimer (), style).height;
  aus_canvas_draw_text (canvas, body.x, y, "Auscult " PACKAGE_VERSION, style);
  style.x_align = 1;
  aus_canvas_draw_text (canvas, body.x + body.width, y, place, style);
  cairo_show_page (canvas->cr);
}

/* Pages get separated, so each says whose it is. Returns the height. */
static double
draw_page_head (const AusCanvas *canvas, const AusExamination *examination, cairo_rectangle_t body)
{
  GDate day = aus_date_of (examination->session->started);
  g_autofree char *details = aus_words_patient_details (examination->patient, &day);
  double y = body.y;

  y += aus_canvas_draw_text (canvas, body.x, y, examination->patient->name,
                             (AusTextStyle){ 1.2, TRUE, .wrap_width = body.width })
           .height;
  y += aus_canvas_draw_text (canvas, body.x, y, details,
                             (AusTextStyle){ .ink = AUS_INK_DIM, .wrap_width = body.width })
           .height;
  y += canvas->em / 2;
  y += aus_legend_draw (canvas, body.x, y, body.width);

  return y + canvas->em - body.y;
}

static void
draw_recording (const AusCanvas *canvas, const AusExamination *examination, guint position,
                cairo_rectangle_t area)
{
  const AusAnalysis *analysis = aus_recording_get_analysis (examination->recordings[position - 1]);
  AusPlot plot = aus_plot_of_recording (examination->spectrograms[position - 1], analysis->findings,
                                        analysis->duration);
  g_autofree char *title = aus_words_position (examination->session->protocol, position);
  g_autofree char *findings = aus_words_findings (analysis);
  double em = canvas->em;
  double title_width =
      aus_canvas_draw_text (canvas, area.x, area.y, title, (AusTextStyle){ 1.1, TRUE }).width;

  aus_canvas_draw_text (
      canvas, area.x + area.width - em, area.y + 0.1 * em, findings,
      (AusTextStyle){ .ink = aus_analysis_is_usable (analysis) ? AUS_INK_TEXT : AUS_INK_WARNING,
                      .x_align = 1,
                      .cut_width = area.width - title_width - 2 * em });
  aus_plot_draw (
      &plot, canvas,
      (cairo_rectangle_t){ area.x, area.y + 1.4 * em, area.width, area.height - 2.6 * em });
}

static void
draw_pages (const AusCanvas *canvas, const AusExamination *examination, cairo_rectangle_t body)
{
  guint n_plots = examination->scores.n_recorded;
  guint n_pages = 1 + (n_plots + PLOTS_PER_PAGE - 1) / PLOTS_PER_PAGE;
  cairo_rectangle_t slot = body;
  guint n_drawn = 0;
  guint page = 1;

  aus_summary_page_draw (canvas, examination, body);

  for (guint position = 1; position <= AUS_MAX_POSITIONS; position++)
    {
      if (examination->recordings[position - 1] == NULL)
        continue;

      if (n_drawn++ % PLOTS_PER_PAGE == 0)
        {
          finish_page (canvas, examination, body, page++, n_pages);
          slot.y = body.y + draw_page_head (canvas, examination, body);
          slot.height = (body.y + body.height - slot.y) / PLOTS_PER_PAGE;
        }

      draw_recording (canvas, examination, position, slot);
      slot.y += slot.height;
    }

  finish_page (canvas, examination, body, page, n_pages);
}

static cairo_status_t
write_cb (void *closure, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (closure, data, length);

  return CAIRO_STATUS_SUCCESS;
}

static PangoContext *
create_fonts (cairo_t *cr)
{
  PangoContext *fonts = pango_cairo_create_context (cr);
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

GBytes *
aus_pdf_render (const AusExamination *examination, GError **error)
{
  cairo_rectangle_t paper = get_paper ();
  cairo_rectangle_t body = { MARGIN_POINTS, MARGIN_POINTS, paper.width - 2 * MARGIN_POINTS,
                             paper.height - 2 * MARGIN_POINTS - FOOTER_POINTS / 2 };
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  cairo_surface_t *surface =
      cairo_pdf_surface_create_for_stream (write_cb, bytes, paper.width, paper.height);
  cairo_t *cr = cairo_create (surface);
  AusCanvas canvas = { cr, create_fonts (cr), { 0, 0, 0, 1 }, TEXT_POINTS };
  cairo_status_t status;

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, _("Lung sound examination"));
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Auscult " PACKAGE_VERSION);
  draw_pages (&canvas, examination, body);

  cairo_surface_finish (surface);
  status = cairo_status (cr) != CAIRO_STATUS_SUCCESS ? cairo_status (cr)
                                                     : cairo_surface_status (surface);
  g_object_unref (canvas.fonts);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);

  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED,
               _("The report cannot be drawn: %s"), cairo_status_to_string (status));

  return NULL;
}
