/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/copy.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#include "library/query.h"

gboolean
aus_copy_fail (const char *path, GError **error)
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

AusLibrary *
aus_copy_open_sound (const char *path, GError **error)
{
  g_autoptr (AusLibrary) library = aus_library_open_to_read (path, error);

  return library != NULL && aus_library_check_pages (library, error) ? g_steal_pointer (&library)
                                                                     : NULL;
}

static gboolean
vacuum_into (AusLibrary *library, const char *path, GError **error)
{
  char *sql = sqlite3_mprintf ("VACUUM INTO %Q", path);
  gboolean written = aus_library_run_script (library, sql, error);

  sqlite3_free (sql);

  return written;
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
    return aus_copy_fail (path, error);

  /* This leaves out the free pages, with whatever was once in them. */
  if (vacuum_into (library, draft, &cause))
    return (copy = aus_copy_open_sound (draft, error)) != NULL;

  /* Nothing was written but the copy. */
  errno = sqlite3_errcode (library->db) == SQLITE_FULL ? ENOSPC : EIO;
  if (g_error_matches (cause, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_UNWRITABLE))
    return aus_copy_fail (path, error);

  g_propagate_error (error, g_steal_pointer (&cause));

  return FALSE;
}

gboolean
aus_copy_bytes (const char *from, const char *to, GError **error)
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
  g_autofree char *staged = g_strconcat (library->path, AUS_STAGED_SUFFIX, NULL);
  g_autoptr (GError) cause = NULL;
  gboolean written = write_draft (library, draft, path, &cause);

  if (!written && g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_FAILED))
    {
      written = write_draft (library, staged, path, error) && aus_copy_bytes (staged, draft, error);
      g_unlink (staged);
    }
  else if (!written)
    g_propagate_error (error, g_steal_pointer (&cause));

  return written;
}

gboolean
aus_copy_library (AusLibrary *library, const char *path, GError **error)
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
           ((sync_path (draft) && g_rename (draft, path) == 0) || aus_copy_fail (path, error));
  g_unlink (draft);
  sync_path (folder);

  return copied;
}
