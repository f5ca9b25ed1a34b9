/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/export.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>

#include "report/json.h"
#include "report/pdf.h"

gboolean
aus_export_format_parse (const char *name, AusExportFormat *format)
{
  static const char *const names[AUS_N_EXPORT_FORMATS] = { "pdf", "json" };

  for (*format = 0; *format < AUS_N_EXPORT_FORMATS; (*format)++)
    if (g_str_equal (name, names[*format]))
      return TRUE;

  return FALSE;
}

static GBytes *
render_json (const AusExamination *examination)
{
  GString *json = g_string_new (NULL);

  aus_json_begin_object (json, NULL);
  aus_json_add_examination (json, examination);
  aus_json_end_object (json);

  return g_string_free_to_bytes (g_string_append_c (json, '\n'));
}

static gboolean
write_file (const char *path, GBytes *bytes, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  g_autofree char *target = realpath (path, NULL);
  g_autofree char *name = g_filename_display_name (path);
  gboolean written;

  /* A pipe or a device is written to. Replacing it would destroy it. */
  if (g_file_test (path, G_FILE_TEST_EXISTS) && !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    {
      FILE *stream = fopen (path, "wbe");

      written = stream != NULL && fwrite (data, 1, size, stream) == size;
      written = stream != NULL && fclose (stream) == 0 && written;
    }
  else
    written = g_file_set_contents_full (
        target != NULL ? target : path, data, (gssize) size,
        G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE, 0600, error);

  if (!written && (error == NULL || *error == NULL))
    g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (errno), g_strerror (errno));
  if (!written)
    g_prefix_error (error, _("“%s” cannot be written: "), name);

  return written;
}

gboolean
aus_export_session (AusLibrary *library, gint64 session_id, AusExportFormat format,
                    const char *path, GError **error)
{
  g_autoptr (AusExamination) examination = NULL;
  g_autoptr (GBytes) bytes = NULL;

  if (aus_library_owns_path (library, path))
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                           _("That file is the library itself. Choose another name"));
      return FALSE;
    }

  examination = format == AUS_EXPORT_PDF
                    ? aus_examination_load_with_spectrograms (library, session_id, error)
                    : aus_examination_load (library, session_id, error);
  if (examination == NULL)
    return FALSE;

  bytes =
      format == AUS_EXPORT_PDF ? aus_pdf_render (examination, error) : render_json (examination);

  return bytes != NULL && write_file (path, bytes, error);
}
