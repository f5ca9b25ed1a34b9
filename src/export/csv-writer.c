/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/csv-writer.h"

#include <math.h>
#include <string.h>

#include "library/dates.h"

void
aus_csv_begin (GString *csv, const char *heads)
{
  g_string_append_printf (csv, "\ufeff%s\r\n", heads);
}

/* Spreadsheets also take the full-width forms of these signs. */
static gboolean
could_be_formula (const char *text)
{
  g_autofree char *plain = g_strchug (g_utf8_normalize (text, -1, G_NORMALIZE_NFKC));

  return *plain != '\0' && strchr ("=+-@", *plain) != NULL;
}

/* A spreadsheet that splits at semicolons or tabs ignores our quotes, so each piece is guarded. */
void
aus_csv_add_text (GString *csv, const char *text)
{
  if (text != NULL)
    {
      g_string_append_c (csv, '"');
      for (const char *c = text; *c != '\0'; c++)
        {
          if ((c == text || strchr (";\t\r\n", c[-1]) != NULL) && could_be_formula (c))
            g_string_append_c (csv, '\'');
          g_string_append_len (csv, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
        }
      g_string_append_c (csv, '"');
    }

  g_string_append_c (csv, ',');
}

void
aus_csv_add_number (GString *csv, double value, const char *format)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_printf (csv, "%s,",
                          isnan (value) ? "" : g_ascii_formatd (text, sizeof text, format, value));
}

void
aus_csv_add_count (GString *csv, double value)
{
  aus_csv_add_number (csv, value, "%.0f");
}

void
aus_csv_skip (GString *csv, guint n_cells)
{
  for (guint i = 0; i < n_cells; i++)
    g_string_append_c (csv, ',');
}

void
aus_csv_end_row (GString *csv)
{
  g_string_append (g_string_truncate (csv, csv->len - 1), "\r\n");
}

void
aus_csv_add_visit (GString *csv, AusPatient *patient, GDateTime *time)
{
  GDate day = aus_date_of (time);
  int age_months = aus_patient_get_age_months (patient, &day);
  g_autofree char *born = aus_date_to_iso (&patient->born);
  g_autofree char *iso = aus_time_to_iso (time);

  aus_csv_add_text (csv, patient->study_code);
  aus_csv_add_text (csv, patient->name);
  aus_csv_add_text (csv, patient->mrn);
  aus_csv_add_text (csv, born);
  aus_csv_add_count (csv, age_months >= 0 ? (double) age_months : NAN);
  aus_csv_add_text (csv, patient->sex);
  aus_csv_add_count (csv, patient->is_demo);
  aus_csv_add_text (csv, iso);
}
