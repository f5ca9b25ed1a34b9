/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/generation.h"
#include "library/library-private.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "library/query.h"
#include "library/schema.h"
#include "library/sqlite-locks.h"
#include "library/turn.h"

/* Checking a larger file would hold up each start. */
#define MAX_CHECK_AT_OPENING_BYTES 16000000
/* Enough for a take's last samples and its analysis. */
#define RESERVE_BYTES (1 << 19)

G_DEFINE_FINAL_TYPE (AusLibrary, aus_library, G_TYPE_OBJECT)

static void
aus_library_finalize (GObject *object)
{
  AusLibrary *self = AUS_LIBRARY (object);

  sqlite3_close (self->db);
  g_rec_mutex_clear (&self->lock);
  g_free (self->generation);
  g_free (self->path);

  G_OBJECT_CLASS (aus_library_parent_class)->finalize (object);
}

static void
aus_library_class_init (AusLibraryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = aus_library_finalize;

  aus_sqlite_locks_protect ();
}

static void
aus_library_init (AusLibrary *self)
{
  g_rec_mutex_init (&self->lock);
}

gboolean
aus_library_run_script (AusLibrary *self, const char *sql, GError **error)
{
  g_autoptr (GRecMutexLocker) locker = g_rec_mutex_locker_new (&self->lock);

  return sqlite3_exec (self->db, sql, NULL, NULL, NULL) == SQLITE_OK ||
         aus_library_fail (self, error);
}

gint64
aus_library_get_size (AusLibrary *self)
{
  GStatBuf status;

  return g_stat (self->path, &status) == 0 ? status.st_size : 0;
}

char *
aus_library_get_default_path (void)
{
  return g_build_filename (g_get_user_data_dir (), "auscult", "library.sqlite", NULL);
}

/* A program may still be using the journals of a library that has gone from here. */
static void
forget_journals (const char *path)
{
  g_autofree char *log = g_strconcat (path, "-wal", NULL);
  g_autofree char *log_index = g_strconcat (path, "-shm", NULL);

  g_unlink (log);
  g_unlink (log_index);
}

/* SQLite would create the file readable by all. Its journals copy the file's mode. */
static gboolean
create_private_file (const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (AusLocks) turn = NULL;
  int fd;

  if (g_mkdir_with_parents (folder, 0700) != 0)
    return aus_library_fail_unwritable (path, g_strerror (errno), error);

  turn = aus_turn_wait (path, error);
  if (turn == NULL)
    return FALSE;
  /* Another program may have got here first. */
  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;

  forget_journals (path);
  fd = open (path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  if (fd < 0)
    return aus_library_fail_unwritable (path, g_strerror (errno), error);

  close (fd);

  return TRUE;
}

static gboolean
ensure_file (const char *path, GError **error)
{
  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    return aus_library_fail_unwritable (path, g_strerror (EISDIR), error);

  return g_file_test (path, G_FILE_TEST_EXISTS) || create_private_file (path, error);
}

static gboolean
open_database (AusLibrary *self, const char *name, int flags, GError **error)
{
  if (sqlite3_open_v2 (name, &self->db, flags, NULL) != SQLITE_OK)
    return aus_library_fail (self, error);

  sqlite3_busy_timeout (self->db, AUS_BUSY_TIMEOUT_MS);

  /* Full syncing keeps each committed stretch of audio through a power cut. Temporary tables stay
   * in memory, because they would hold patients' names. */
  return aus_library_run_script (self,
                                 "PRAGMA foreign_keys = ON;"
                                 "PRAGMA secure_delete = ON;"
                                 "PRAGMA synchronous = FULL;"
                                 "PRAGMA cell_size_check = ON;"
                                 "PRAGMA journal_size_limit = 8000000;"
                                 "PRAGMA temp_store = MEMORY;"
                                 "PRAGMA trusted_schema = OFF;",
                                 error);
}

static AusLibrary *
library_new (const char *path)
{
  AusLibrary *self = g_object_new (AUS_TYPE_LIBRARY, NULL);

  self->path = g_canonicalize_filename (path, NULL);

  return self;
}

static gboolean
prepare_to_write (AusLibrary *self, GError **error)
{
  gboolean is_small = aus_library_get_size (self) <= MAX_CHECK_AT_OPENING_BYTES;

  if (sqlite3_db_readonly (self->db, "main"))
    return aus_library_fail_unwritable (self->path, _ ("It or its folder is read-only"), error);
  if (is_small && !aus_library_check_pages (self, error))
    return FALSE;
  if (!aus_schema_prepare (self, error))
    return FALSE;

  self->generation = aus_generation_read (self, error);

  return self->generation != NULL;
}

AusLibrary *
aus_library_open_to_read (const char *path, GError **error)
{
  g_autoptr (AusLibrary) self = library_new (path);
  GStatBuf status;

  if (g_stat (path, &status) == 0 ? !S_ISREG (status.st_mode) : errno != EACCES)
    {
      aus_library_fail_missing (self->path, error);
      return NULL;
    }

  if (!open_database (self, self->path, SQLITE_OPEN_READWRITE, error) ||
      !aus_schema_recognise (self, error))
    return NULL;

  return g_steal_pointer (&self);
}

AusLibrary *
aus_library_open_at_rest (const char *path, GError **error)
{
  g_autoptr (AusLibrary) self = library_new (path);
  g_autofree char *file_uri = g_filename_to_uri (self->path, NULL, NULL);
  g_autofree char *uri = g_strconcat (file_uri, "?immutable=1", NULL);

  if (!open_database (self, uri, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI, error))
    return NULL;

  return aus_schema_recognise (self, error) ? g_steal_pointer (&self) : NULL;
}

AusLibrary *
aus_library_open_draft (const char *path, const char *original, GError **error)
{
  g_autoptr (AusLibrary) self = library_new (original);

  self->is_draft = TRUE;
  if (!open_database (self, path, SQLITE_OPEN_READWRITE, error) ||
      !aus_schema_recognise (self, error))
    return NULL;

  return aus_schema_prepare (self, error) ? g_steal_pointer (&self) : NULL;
}

AusLibrary *
aus_library_open (const char *path, GError **error)
{
  g_autoptr (AusLibrary) self = NULL;

  g_return_val_if_fail (path != NULL, NULL);

  self = aus_library_open_to_read (path, error);

  return self != NULL && prepare_to_write (self, error) ? g_steal_pointer (&self) : NULL;
}

AusLibrary *
aus_library_open_or_create (const char *path, GError **error)
{
  g_autoptr (AusLibrary) self = NULL;

  g_return_val_if_fail (path != NULL, NULL);

  self = library_new (path);
  if (!ensure_file (self->path, error) ||
      !open_database (self, self->path, SQLITE_OPEN_READWRITE, error))
    return NULL;

  return prepare_to_write (self, error) ? g_steal_pointer (&self) : NULL;
}

gboolean
aus_library_read_change_mark (AusLibrary *self, gint64 *mark, GError **error)
{
  g_autoptr (AusQuery) query = aus_query_new (self, "PRAGMA data_version", "");

  if (aus_query_next (query))
    *mark = aus_query_read_int (query);

  return aus_query_finish (query, error);
}

/* The file has no name, so it goes with the program. */
int
aus_library_reserve_space (AusLibrary *self)
{
  g_autofree char *folder = g_path_get_dirname (sqlite3_db_filename (self->db, "main"));
  int fd = open (folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0600);

  if (fd < 0 || fallocate (fd, 0, 0, RESERVE_BYTES) == 0)
    return fd;

  close (fd);

  return -1;
}

gboolean
aus_library_owns_path (AusLibrary *self, const char *path)
{
  static const char *const suffixes[] = { "", "-wal", "-shm", AUS_LOCKS_SUFFIX };
  GStatBuf theirs, ours;

  g_return_val_if_fail (AUS_IS_LIBRARY (self), FALSE);

  if (g_stat (path, &theirs) != 0)
    return FALSE;

  for (guint i = 0; i < G_N_ELEMENTS (suffixes); i++)
    {
      g_autofree char *own =
          g_strconcat (sqlite3_db_filename (self->db, "main"), suffixes[i], NULL);

      if (g_stat (own, &ours) == 0 && ours.st_dev == theirs.st_dev && ours.st_ino == theirs.st_ino)
        return TRUE;
    }

  return FALSE;
}

gboolean
aus_library_check_other_file (AusLibrary *self, const char *path, GError **error)
{
  if (!aus_library_owns_path (self, path))
    return TRUE;

  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                       _ ("That file is the library itself. Choose another"));

  return FALSE;
}
