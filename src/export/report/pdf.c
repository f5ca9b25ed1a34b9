/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/report/pdf.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>

#include "config.h"

static cairo_status_t
write_cb (void *closure, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (closure, data, length);

  return CAIRO_STATUS_SUCCESS;
}

GBytes *
aus_pdf_render (const AusPages *pages, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  cairo_surface_t *surface;
  cairo_status_t status;

  cairo_t *cr;

  surface = cairo_pdf_surface_create_for_stream (write_cb, bytes, pages->width, pages->height);
  cr = cairo_create (surface);

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, pages->title);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Auscult " PACKAGE_VERSION);

  for (guint page = 0; page < pages->sheets->len; page++)
    {
      aus_pages_draw (pages, page, cr);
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
