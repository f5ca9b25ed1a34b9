/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/backup.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#include "library/claim.h"
#include "library/copy.h"
#include "library/query.h"
#include "library/schema.h"

/* As one transaction, so that other programs see the old library or the new. */
static gboolean
copy_in (AusLibrary *library, AusLibrary *backup, GError **error)
{
  sqlite3_backup *copying = sqlite3_backup_init (library->db, "main", backup->db, "main");
  gboolean done = copying != NULL && sqlite3_backup_step (copying, -1) == SQLITE_DONE;

  return (sqlite3_backup_finish (copying) == SQLITE_OK && done) ||
         aus_library_fail (library, error);
}

static gboolean
replace_sound (AusLibrary *library, AusLibrary *backup, const char *kept, GError **error)
{
  g_autoptr (AusLocks) locks = aus_claims_new (library, error);

  return locks != NULL && aus_claims_check_none (locks, error) &&
         aus_copy_library (library, kept, error) && copy_in (library, backup, error) &&
         aus_schema_prepare (library, error);
}

/* The copy is made first, so that a full disk changes nothing. */
static gboolean
replace_damaged (const char *library_path, AusLibrary *backup, const char *kept, GError **error)
{
  static const char *const suffixes[] = { "-shm", "-wal", "" };
  g_autofree char *fresh = g_strconcat (library_path, ".restored", NULL);

  if (!aus_copy_library (backup, fresh, error))
    return FALSE;

  for (guint i = 0; i < G_N_ELEMENTS (suffixes); i++)
    {
      g_autofree char *from = g_strconcat (library_path, suffixes[i], NULL);
      g_autofree char *to = g_strconcat (kept, suffixes[i], NULL);

      if (g_rename (from, to) != 0 && errno != ENOENT)
        return aus_copy_fail (to, error);
    }

  return g_rename (fresh, library_path) == 0 || aus_copy_fail (library_path, error);
}

static char *
name_kept (const char *library_path)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *day = g_date_time_format (now, "%F");

  for (guint i = 1;; i++)
    {
      g_autofree char *path = g_strdup_printf ("%s.replaced-%s-%u", library_path, day, i);

      if (!g_file_test (path, G_FILE_TEST_EXISTS))
        return g_steal_pointer (&path);
    }
}

static char *
restore (const char *library_path, AusLibrary *backup, GError **error)
{
  g_autofree char *kept = name_kept (library_path);
  g_autoptr (AusLibrary) library = NULL;
  g_autoptr (GError) cause = NULL;

  if (!aus_library_check_other_file (backup, library_path, error))
    return NULL;

  library = aus_library_open_or_create (library_path, &cause);
  if (library != NULL && aus_library_check_pages (library, &cause))
    return replace_sound (library, backup, kept, error) ? g_steal_pointer (&kept) : NULL;

  g_clear_object (&library);
  if (aus_library_error_is_damage (cause))
    return replace_damaged (library_path, backup, kept, error) ? g_steal_pointer (&kept) : NULL;

  g_propagate_error (error, g_steal_pointer (&cause));

  return NULL;
}

char *
aus_backup_restore (const char *library_path, const char *path, GError **error)
{
  g_autofree char *staged = g_strconcat (library_path, AUS_STAGED_SUFFIX, NULL);
  g_autoptr (GError) cause = NULL;
  g_autoptr (AusLibrary) backup = aus_copy_open_sound (path, &cause);
  char *kept;

  if (g_error_matches (cause, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_UNWRITABLE))
    backup = aus_copy_bytes (path, staged, error) ? aus_copy_open_sound (staged, error) : NULL;
  else if (backup == NULL)
    g_propagate_error (error, g_steal_pointer (&cause));

  kept = backup != NULL ? restore (library_path, backup, error) : NULL;
  g_clear_object (&backup);
  g_unlink (staged);

  return kept;
}
