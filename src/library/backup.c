/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/backup.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#include "library/claim.h"
#include "library/query.h"
#include "library/schema.h"

/* A damaged library cannot say where its backups are, so a file beside it does. */
#define LAST_SUFFIX "-last-backup"
#define STAGED_SUFFIX ".staged"

static gboolean
fail (const char *path, GError **error)
{
  int code = errno;
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code), _ ("“%s” cannot be written: %s"),
               name, g_strerror (code));

  return FALSE;
}

/* Some file systems cannot sync a folder, and need not. */
static gboolean
sync_path (const char *path)
{
  int fd = open (path, O_RDONLY | O_CLOEXEC);
  gboolean synced = fd >= 0 && fsync (fd) == 0;

  if (fd >= 0)
    close (fd);

  return synced;
}

static AusLibrary *
open_sound (const char *path, GError **error)
{
  g_autoptr (AusLibrary) library = aus_library_open_to_read (path, error);

  return library != NULL && aus_library_check_pages (library, error) ? g_steal_pointer (&library)
                                                                     : NULL;
}

static gboolean
write_draft (AusLibrary *library, const char *draft, const char *path, GError **error)
{
  g_autoptr (AusLibrary) copy = NULL;
  g_autoptr (GError) cause = NULL;
  int fd;

  g_unlink (draft);
  fd = open (draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  if (fd < 0 || close (fd) != 0)
    return fail (path, error);

  /* This leaves out the free pages, with whatever was once in them. */
  if (aus_query_run (library, &cause, "VACUUM INTO ?", "s", draft) >= 0)
    return (copy = open_sound (draft, error)) != NULL;

  /* Nothing was written but the copy. */
  errno = sqlite3_errcode (library->db) == SQLITE_FULL ? ENOSPC : EIO;
  if (g_error_matches (cause, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_UNWRITABLE))
    return fail (path, error);

  g_propagate_error (error, g_steal_pointer (&cause));

  return FALSE;
}

static gboolean
copy_bytes (const char *from, const char *to, GError **error)
{
  g_autoptr (GFile) source = g_file_new_for_path (from);
  g_autoptr (GFile) target = g_file_new_for_path (to);
  g_autoptr (GFileInputStream) in = g_file_read (source, NULL, error);
  g_autoptr (GFileOutputStream) out = NULL;

  g_unlink (to);
  out = in != NULL ? g_file_create (target, G_FILE_CREATE_PRIVATE, NULL, error) : NULL;

  return out != NULL &&
         g_output_stream_splice (G_OUTPUT_STREAM (out), G_INPUT_STREAM (in),
                                 G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET, NULL, error) >= 0;
}

/* SQLite cannot open a file behind a Flatpak's portal, or on some network drives. Those are reached
 * through a copy beside the library. That is the second choice, since its disk may be the full one.
 */
static gboolean
write_draft_anyhow (AusLibrary *library, const char *draft, const char *path, GError **error)
{
  g_autofree char *staged = g_strconcat (library->path, STAGED_SUFFIX, NULL);
  g_autoptr (GError) cause = NULL;
  gboolean written = write_draft (library, draft, path, &cause);

  if (!written && g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_FAILED))
    {
      written = write_draft (library, staged, path, error) && copy_bytes (staged, draft, error);
      g_unlink (staged);
    }
  else if (!written)
    g_propagate_error (error, g_steal_pointer (&cause));

  return written;
}

static gboolean
copy_out (AusLibrary *library, const char *path, GError **error)
{
  g_autofree char *draft = g_strconcat (path, ".partial", NULL);
  g_autofree char *log = g_strconcat (path, "-wal", NULL);
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *name = g_filename_display_name (path);
  gboolean copied;

  if (aus_library_owns_path (library, path) || g_file_test (log, G_FILE_TEST_EXISTS) ||
      (g_file_test (path, G_FILE_TEST_EXISTS) && !g_file_test (path, G_FILE_TEST_IS_REGULAR)))
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                   _ ("“%s” is a library in use, or is not a file. Choose another name"), name);
      return FALSE;
    }

  copied = write_draft_anyhow (library, draft, path, error) &&
           ((sync_path (draft) && g_rename (draft, path) == 0) || fail (path, error));
  g_unlink (draft);
  sync_path (folder);

  return copied;
}

gboolean
aus_backup_make (const char *library_path, const char *path, GError **error)
{
  g_autoptr (AusLibrary) library = open_sound (library_path, error);
  g_autofree char *whole_path = g_canonicalize_filename (path, NULL);
  g_autofree char *note = g_strconcat (library_path, LAST_SUFFIX, NULL);

  if (library == NULL || !copy_out (library, whole_path, error))
    return FALSE;

  g_file_set_contents_full (note, whole_path, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);

  return TRUE;
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

/* Today's stays even if the clock has been set back. */
static void
delete_oldest (const char *folder, const char *prefix, const char *today)
{
  g_autofree char *pattern = g_strconcat (prefix,
                                          "????"
                                          "-??"
                                          "-??.sqlite",
                                          NULL);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    if (g_pattern_match_simple (pattern, name) && !g_str_equal (name, today))
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));

  g_ptr_array_sort (paths, compare_names);
  for (guint i = 0; i + AUS_DAILY_BACKUPS_KEPT - 1 < paths->len; i++)
    g_unlink (paths->pdata[i]);
}

/* The names tell libraries apart, since several may share the folder. */
char *
aus_backup_make_daily (const char *library_path, const char *folder, GError **error)
{
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, library_path, -1);
  g_autofree char *prefix = g_strdup_printf ("auscult-%.6s-", hash);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *ending = g_date_time_format (now, "%F.sqlite");
  g_autofree char *name = g_strconcat (prefix, ending, NULL);
  g_autofree char *path = g_build_filename (folder, name, NULL);

  if (!g_file_test (path, G_FILE_TEST_EXISTS) && !aus_backup_make (library_path, path, error))
    return NULL;

  delete_oldest (folder, prefix, name);

  return g_steal_pointer (&path);
}

char *
aus_backup_find_last (const char *library_path)
{
  g_autofree char *note = g_strconcat (library_path, LAST_SUFFIX, NULL);
  g_autofree char *path = NULL;

  return g_file_get_contents (note, &path, NULL, NULL) && g_file_test (path, G_FILE_TEST_IS_REGULAR)
             ? g_steal_pointer (&path)
             : NULL;
}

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
  if (!aus_claims_exist (library))
    return copy_out (library, kept, error) && copy_in (library, backup, error) &&
           aus_schema_prepare (library, error);

  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_BUSY,
                       _ ("A recording or a night is in progress in this library. End it first"));

  return FALSE;
}

/* The copy is made first, so that a full disk changes nothing. */
static gboolean
replace_damaged (const char *library_path, AusLibrary *backup, const char *kept, GError **error)
{
  static const char *const suffixes[] = { "-shm", "-wal", "" };
  g_autofree char *fresh = g_strconcat (library_path, ".restored", NULL);

  if (!copy_out (backup, fresh, error))
    return FALSE;

  for (guint i = 0; i < G_N_ELEMENTS (suffixes); i++)
    {
      g_autofree char *from = g_strconcat (library_path, suffixes[i], NULL);
      g_autofree char *to = g_strconcat (kept, suffixes[i], NULL);

      if (g_rename (from, to) != 0 && errno != ENOENT)
        return fail (to, error);
    }

  return g_rename (fresh, library_path) == 0 || fail (library_path, error);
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

  if (aus_library_owns_path (backup, library_path))
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                           _ ("That file is the library itself. Choose another name"));
      return NULL;
    }

  library = aus_library_open (library_path, &cause);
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
  g_autofree char *staged = g_strconcat (library_path, STAGED_SUFFIX, NULL);
  g_autoptr (GError) cause = NULL;
  g_autoptr (AusLibrary) backup = open_sound (path, &cause);
  char *kept;

  if (g_error_matches (cause, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_UNWRITABLE))
    backup = copy_bytes (path, staged, error) ? open_sound (staged, error) : NULL;
  else if (backup == NULL)
    g_propagate_error (error, g_steal_pointer (&cause));

  kept = backup != NULL ? restore (library_path, backup, error) : NULL;
  g_clear_object (&backup);
  g_unlink (staged);

  return kept;
}
