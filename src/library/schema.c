/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/schema.h"

#include <glib/gi18n.h>

#include "library/query.h"

/* "AUSC" */
#define APPLICATION_ID 1096110915

/* Script N takes a library from format N to N + 1. A released script never changes. */
static const char *const migrations[] = {
  "PRAGMA application_id = " G_STRINGIFY (
      APPLICATION_ID) ";"

                      "CREATE TABLE patient ("
                      "  id INTEGER PRIMARY KEY AUTOINCREMENT,"
                      "  name TEXT NOT NULL,"
                      "  mrn TEXT UNIQUE COLLATE NOCASE,"
                      "  born TEXT,"
                      "  sex TEXT CHECK (sex IN ('F', 'M', 'X')),"
                      "  notes TEXT,"
                      "  is_demo INTEGER NOT NULL,"
                      "  study_code TEXT NOT NULL DEFAULT ('S-' || hex (randomblob (5))),"
                      "  search_key TEXT NOT NULL) STRICT;"
                      "CREATE INDEX patient_by_name ON patient (search_key);"

                      "CREATE TABLE session ("
                      "  id INTEGER PRIMARY KEY AUTOINCREMENT,"
                      "  patient_id INTEGER NOT NULL REFERENCES patient ON DELETE CASCADE,"
                      "  started TEXT NOT NULL,"
                      "  clinician TEXT,"
                      "  protocol INTEGER NOT NULL CHECK (protocol IN (4, 6)),"
                      "  notes TEXT,"
                      "  diagnosis TEXT,"
                      "  breathing_rate REAL,"
                      "  asthma REAL,"
                      "  pneumonia REAL) STRICT;"
                      "CREATE INDEX session_by_patient ON session (patient_id);"

                      "CREATE TABLE recording ("
                      "  id INTEGER PRIMARY KEY AUTOINCREMENT,"
                      "  session_id INTEGER NOT NULL REFERENCES session ON DELETE CASCADE,"
                      "  position INTEGER NOT NULL CHECK (position BETWEEN 1 AND 6),"
                      "  started TEXT NOT NULL,"
                      "  source TEXT NOT NULL,"
                      "  file_name TEXT,"
                      "  file_hash TEXT,"
                      "  rate_hz REAL NOT NULL CHECK (rate_hz BETWEEN 2000 AND 8000),"
                      "  n_overflows INTEGER NOT NULL DEFAULT 0,"
                      "  state INTEGER NOT NULL DEFAULT 0,"
                      "  in_use INTEGER NOT NULL DEFAULT 0) STRICT;"
                      "CREATE INDEX recording_by_session ON recording (session_id);"
                      "CREATE UNIQUE INDEX one_take_in_use ON recording (session_id, position) "
                      "WHERE in_use;"

                      "CREATE TABLE audio ("
                      "  recording_id INTEGER NOT NULL REFERENCES recording ON DELETE CASCADE,"
                      "  first_sample INTEGER NOT NULL,"
                      "  n_samples INTEGER NOT NULL,"
                      "  data BLOB NOT NULL,"
                      "  PRIMARY KEY (recording_id, first_sample)) STRICT;"

                      "CREATE TABLE analysis ("
                      "  id INTEGER PRIMARY KEY,"
                      "  recording_id INTEGER NOT NULL REFERENCES recording ON DELETE CASCADE,"
                      "  method INTEGER NOT NULL,"
                      "  version TEXT NOT NULL,"
                      "  duration REAL NOT NULL,"
                      "  quality REAL NOT NULL,"
                      "  problems INTEGER NOT NULL,"
                      "  crackle_probability REAL,"
                      "  crackle_present INTEGER NOT NULL,"
                      "  wheeze_probability REAL,"
                      "  wheeze_present INTEGER NOT NULL,"
                      "  breathing_rate REAL,"
                      "  UNIQUE (recording_id, method)) STRICT;"

                      "CREATE TABLE finding ("
                      "  id INTEGER PRIMARY KEY,"
                      "  analysis_id INTEGER NOT NULL REFERENCES analysis ON DELETE CASCADE,"
                      "  kind INTEGER NOT NULL,"
                      "  variety INTEGER NOT NULL,"
                      "  start_seconds REAL NOT NULL,"
                      "  end_seconds REAL NOT NULL,"
                      "  pitch_hz REAL NOT NULL,"
                      "  confidence REAL NOT NULL,"
                      "  track BLOB) STRICT;"
                      "CREATE INDEX finding_by_analysis ON finding (analysis_id);"

                      "CREATE TABLE correction ("
                      "  id INTEGER PRIMARY KEY,"
                      "  recording_id INTEGER NOT NULL REFERENCES recording ON DELETE CASCADE,"
                      "  status INTEGER NOT NULL,"
                      "  kind INTEGER NOT NULL,"
                      "  variety INTEGER NOT NULL,"
                      "  start_seconds REAL NOT NULL,"
                      "  end_seconds REAL NOT NULL,"
                      "  pitch_hz REAL NOT NULL,"
                      "  confidence REAL NOT NULL,"
                      "  track BLOB,"
                      "  original_kind INTEGER NOT NULL,"
                      "  original_start REAL,"
                      "  original_end REAL) STRICT;"
                      "CREATE INDEX correction_by_recording ON correction (recording_id);",
};

#define CURRENT_FORMAT ((gint64) G_N_ELEMENTS (migrations))

/* Returns the format, 0 for a new file, or -1 on an error. */
static gint64
read_format (AusLibrary *library, GError **error)
{
  g_autofree char *name = g_filename_display_name (library->path);
  g_autoptr (AusQuery) query =
      aus_query_new (library,
                     "SELECT application_id, user_version, (SELECT count (*) FROM sqlite_schema)"
                     " FROM pragma_application_id, pragma_user_version",
                     "");
  gint64 application_id, format, n_tables;

  aus_query_next (query);
  if (!aus_query_finish (query, error))
    return -1;

  application_id = aus_query_read_int (query);
  format = aus_query_read_int (query);
  n_tables = aus_query_read_int (query);

  if (application_id == 0 && format == 0 && n_tables == 0)
    return 0;

  if (application_id != APPLICATION_ID || format < 1)
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_A_LIBRARY,
                 _("“%s” is not an Auscult library"), name);
  else if (format > CURRENT_FORMAT)
    g_set_error (
        error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NEWER,
        _("The library “%s” was saved by a newer version of Auscult. Update Auscult to open it"),
           name);
  else
    return format;

  return -1;
}

static gboolean
migrate (AusLibrary *library, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin (library, error);
  g_autofree char *stamp = g_strdup_printf ("PRAGMA user_version = %d", (int) CURRENT_FORMAT);
  /* Another program may have got here first. */
  gint64 format = transaction != NULL ? read_format (library, error) : -1;

  if (format < 0)
    return FALSE;

  for (; format < CURRENT_FORMAT; format++)
    if (!aus_library_run_script (library, migrations[format], error))
      return FALSE;

  return aus_library_run_script (library, stamp, error) &&
         aus_transaction_commit (transaction, error);
}

/* SQLite does not wait for a lock here as it does elsewhere, so two programs that create a library
 * at the same moment must take turns by themselves. */
static gboolean
use_write_ahead_log (AusLibrary *library, GError **error)
{
  for (guint tries = 0;
       sqlite3_exec (library->db, "PRAGMA journal_mode = WAL", NULL, NULL, NULL) != SQLITE_OK;
       tries++)
    {
      if (sqlite3_errcode (library->db) != SQLITE_BUSY || tries == 100)
        return aus_library_fail (library, error);
      g_usleep (20 * G_TIME_SPAN_MILLISECOND);
    }

  return TRUE;
}

gboolean
aus_schema_prepare (AusLibrary *library, GError **error)
{
  gint64 format = read_format (library, error);

  return format >= 0 && use_write_ahead_log (library, error) &&
         (format == CURRENT_FORMAT || migrate (library, error));
}
