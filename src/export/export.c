/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/export.h"

#include "export/csv.h"
#include "export/fhir.h"
#include "export/folder.h"
#include "export/json-writer.h"
#include "export/json.h"
#include "export/night.h"
#include "export/output.h"
#include "export/report/night-pages.h"
#include "export/report/pages.h"
#include "export/report/pdf.h"

static const struct
{
  const char *name;
  const char *extension;
} formats[AUS_N_EXPORT_FORMATS] = {
  { "pdf", "pdf" },        { "csv", "csv" }, { "json", "json" },
  { "fhir", "fhir.json" }, { "labels" },     { "audio" },
};

gboolean
aus_export_format_parse (const char *name, AusExportFormat *format)
{
  for (*format = 0; *format < AUS_N_EXPORT_FORMATS; (*format)++)
    if (g_str_equal (name, formats[*format].name))
      return TRUE;

  return FALSE;
}

const char *
aus_export_format_get_extension (AusExportFormat format)
{
  g_return_val_if_fail (format < AUS_N_EXPORT_FORMATS, NULL);

  return formats[format].extension;
}

/* Every format is made from what this returns, so none can leak what it has left out. */
static AusExamination *
load (const AusExport *self, AusLibrary *library, gint64 session_id, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin_reading (library, error);
  g_autoptr (AusExamination) examination = NULL;
  gboolean is_drawn = self->format == AUS_EXPORT_PDF || self->format == AUS_EXPORT_FHIR;

  if (transaction == NULL)
    return NULL;

  if (self->signed_version != 0)
    examination = aus_examination_load_signed (library, session_id, self->signed_version, error);
  else
    examination = aus_examination_load (library, session_id, error);
  if (examination == NULL ||
      (is_drawn && !aus_examination_add_spectrograms (examination, library, error)))
    return NULL;

  if (self->deidentify)
    aus_examination_deidentify (examination);
  return g_steal_pointer (&examination);
}

static GBytes *
render_library (const AusExport *self, AusLibrary *library, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin_reading (library, error);
  g_autoptr (GPtrArray) sessions =
      transaction != NULL ? aus_sessions_list (library, 0, error) : NULL;
  g_autoptr (GString) csv = g_string_new (NULL);

  if (sessions == NULL)
    return NULL;

  aus_csv_add_header (csv);
  for (guint i = 0; i < sessions->len; i++)
    {
      g_autoptr (AusExamination) examination =
          load (self, library, ((AusSession *) sessions->pdata[i])->id, error);

      if (examination == NULL)
        return NULL;
      aus_csv_add_examination (csv, examination);
    }

  return g_string_free_to_bytes (g_steal_pointer (&csv));
}

static GBytes *
render_text (AusExportFormat format, const AusExamination *examination)
{
  GString *text = g_string_new (NULL);

  if (format == AUS_EXPORT_CSV)
    {
      aus_csv_add_header (text);
      aus_csv_add_examination (text, examination);
    }
  else
    {
      aus_json_begin_object (text, NULL);
      aus_json_add_examination (text, examination);
      aus_json_end_object (text);
      g_string_append_c (text, '\n');
    }

  return g_string_free_to_bytes (text);
}

static GBytes *
render_report (AusReport report, GError **error)
{
  g_autoptr (AusPages) pages = aus_report_lay_out (report);

  return aus_pdf_render (pages, error);
}

static GBytes *
render_session (const AusExport *self, const AusExamination *examination, GError **error)
{
  g_autoptr (GBytes) pdf = NULL;

  if (self->format == AUS_EXPORT_CSV || self->format == AUS_EXPORT_JSON)
    return render_text (self->format, examination);

  pdf = render_report (
      aus_report_of_examination (examination, self->deidentify ? NULL : self->clinic), error);

  return pdf != NULL && self->format == AUS_EXPORT_FHIR ? aus_fhir_render (examination, pdf)
                                                        : g_steal_pointer (&pdf);
}

static GBytes *
render_night (const AusExport *self, AusLibrary *library, GError **error)
{
  g_autoptr (AusNightReview) review = aus_night_review_load (library, self->night_id, error);
  GString *text;

  if (review == NULL)
    return NULL;

  if (self->deidentify)
    aus_night_review_deidentify (review);
  if (self->format == AUS_EXPORT_PDF)
    return render_report (aus_report_of_night (review, self->deidentify ? NULL : self->clinic),
                          error);

  text = g_string_new (NULL);
  if (self->format == AUS_EXPORT_CSV)
    aus_csv_add_night_review (text, review);
  else
    {
      aus_json_begin_object (text, NULL);
      aus_json_add_night_review (text, review);
      aus_json_end_object (text);
      g_string_append_c (text, '\n');
    }

  return g_string_free_to_bytes (text);
}

/* The sound is read at the same moment as the examination, so a deletion cannot leave it empty. */
static gboolean
write_positions (const AusExport *self, AusLibrary *library, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin_reading (library, error);
  g_autoptr (AusExamination) examination =
      transaction != NULL ? load (self, library, self->session_id, error) : NULL;

  return examination != NULL &&
         aus_export_folder_write (self->path, self->format, examination, library, error);
}

gboolean
aus_export_run (const AusExport *self, AusLibrary *library, GError **error)
{
  g_autoptr (AusExamination) examination = NULL;
  g_autoptr (GBytes) bytes = NULL;

  g_return_val_if_fail (self->night_id != 0
                            ? self->format <= AUS_EXPORT_JSON
                            : self->session_id != 0 || self->format == AUS_EXPORT_CSV,
                        FALSE);

  if (!aus_library_check_other_file (library, self->path, error))
    return FALSE;
  if (formats[self->format].extension == NULL)
    return write_positions (self, library, error);

  if (self->night_id != 0)
    bytes = render_night (self, library, error);
  else if (self->session_id == 0)
    bytes = render_library (self, library, error);
  else
    examination = load (self, library, self->session_id, error);

  if (examination != NULL)
    bytes = render_session (self, examination, error);

  return bytes != NULL && aus_output_write_file (self->path, bytes, error);
}
