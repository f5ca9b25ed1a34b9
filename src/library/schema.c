/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/schema.h"

#include <glib/gi18n.h>

#include "library/copy.h"
#include "library/query.h"
#include "schema-resources.h"

/* "AUSC" */
#define APPLICATION_ID 1096110915

/* data/schema/N.sql takes a library from format N - 1 to N. A released script never changes. */
#define CURRENT_FORMAT 5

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
    aus_library_fail_foreign (library, error);
  else if (format > CURRENT_FORMAT)
    g_set_error (
        error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NEWER,
        _ ("The library “%s” was saved by a newer version of Auscult. Update Auscult to open it"),
        name);
  else
    return format;

  return -1;
}

static gboolean
run_migration (AusLibrary *library, gint64 format, GError **error)
{
  g_autofree char *path = g_strdup_printf ("/org/auscult/Auscult/schema/%d.sql", (int) format);
  g_autoptr (GBytes) script = g_resource_lookup_data (aus_schema_get_resource (), path, 0, error);

  return script != NULL && aus_library_run_script (library, g_bytes_get_data (script, NULL), error);
}

static gboolean
back_up_format (AusLibrary *library, gint64 format, GError **error)
{
  g_autofree char *path = g_strdup_printf ("%s.format-%d", library->path, (int) format);
  g_autoptr (AusLibrary) reader = aus_library_open_to_read (library->path, error);

  return reader != NULL && aus_copy_library (reader, path, error);
}

static gboolean
migrate (AusLibrary *library, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin (library, error);
  g_autofree char *stamp = g_strdup_printf ("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                            APPLICATION_ID, CURRENT_FORMAT);
  /* Another program may have got here first. */
  gint64 format = transaction != NULL ? read_format (library, error) : -1;
  gboolean needs_backup = format > 0 && format < CURRENT_FORMAT && !library->is_draft;

  if (format < 0 || (needs_backup && !back_up_format (library, format, error)))
    return FALSE;

  for (; format < CURRENT_FORMAT; format++)
    if (!run_migration (library, format + 1, error))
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
aus_schema_recognise (AusLibrary *library, GError **error)
{
  gint64 format = read_format (library, error);

  return format != 0 ? format > 0 : aus_library_fail_missing (library->path, error);
}

gboolean
aus_schema_prepare (AusLibrary *library, GError **error)
{
  gint64 format = read_format (library, error);

  if (format < 0 || (!library->is_draft && !use_write_ahead_log (library, error)))
    return FALSE;

  return format == CURRENT_FORMAT || migrate (library, error);
}
