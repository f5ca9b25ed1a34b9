/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/backup.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#include "library/copy.h"
#include "library/library-private.h"

/* A damaged library cannot say where its backups are, so a file beside it does. */
#define LAST_SUFFIX "-last-backup"

gboolean
aus_backup_make (const char *library_path, const char *path, GError **error)
{
  g_autoptr (AusLibrary) library = aus_library_open_to_read (library_path, error);
  g_autofree char *whole_path = g_canonicalize_filename (path, NULL);
  g_autofree char *note = g_strconcat (library_path, LAST_SUFFIX, NULL);

  if (library == NULL || !aus_library_check_pages (library, error) ||
      !aus_copy_library (library, whole_path, error))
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
