/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/report/pdf.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>

#include "config.h"

/* The environment is asked, not the C library, because a named locale is often not installed. */
static gboolean
uses_letter_paper (void)
{
  static const char *const variables[] = { "LC_ALL", "LC_PAPER", "LANG" };
  const char *locale = "";

  for (guint i = 0; i < G_N_ELEMENTS (variables) && *locale == '\0'; i++)
    if (g_getenv (variables[i]) != NULL)
      locale = g_getenv (variables[i]);

  return g_regex_match_simple ("^[a-z]+_(US|CA|MX|PH|PR|CL|CO|CR|GT|NI|PA|SV|VE|BZ)", locale,
                               G_REGEX_RAW, 0);
}

static cairo_status_t
write_cb (void *closure, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (closure, data, length);

  return CAIRO_STATUS_SUCCESS;
}

GBytes *
aus_pdf_render (AusReport report, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  cairo_surface_t *surface;
  cairo_status_t status;
  guint n_pages;
  cairo_t *cr;

  report.width = uses_letter_paper () ? 612 : 595.276;
  report.height = uses_letter_paper () ? 792 : 841.89;
  n_pages = aus_report_count_pages (&report);
  surface = cairo_pdf_surface_create_for_stream (write_cb, bytes, report.width, report.height);
  cr = cairo_create (surface);

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, report.title);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Auscult " PACKAGE_VERSION);

  for (guint page = 0; page < n_pages; page++)
    {
      aus_report_draw_page (&report, cr, page, n_pages);
      cairo_show_page (cr);
    }

  cairo_surface_finish (surface);
  status = cairo_status (cr) != CAIRO_STATUS_SUCCESS ? cairo_status (cr)
                                                     : cairo_surface_status (surface);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);

  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("The report cannot be drawn: %s"),
               cairo_status_to_string (status));

  return NULL;
}
