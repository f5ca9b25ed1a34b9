/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What one program does must not lose or misfile the work of another. */

#include <glib/gstdio.h>

#include "files.h"
#include "program.h"
#include "session/import-file.h"

static void
add_patient (AusLibrary *library, const char *name)
{
  g_object_unref (test_add_patient (library, name, NULL, NULL));
}

/* As GTK's file chooser does with the files that it lists. */
static void
test_reading_the_files_drops_no_lock (void)
{
  static const char *const names[] = { "library.sqlite", "library.sqlite-shm" };
  g_autoptr (AusLibrary) library = test_open_library ();

  add_patient (library, "First");
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *bytes = NULL;

      g_assert_true (g_file_get_contents (test_path (names[i]), &bytes, NULL, NULL));
    }

  CLI ("patient", "add", "--name", "Second");
  g_assert_true (g_file_test (test_path ("library.sqlite-wal"), G_FILE_TEST_EXISTS));
  add_patient (library, "Third");
  g_assert_cmpuint (output_count (CLI ("patient", "list", "--json")), ==, 3);

  g_clear_object (&library);
  g_assert_false (g_file_test (test_path ("library.sqlite-wal"), G_FILE_TEST_EXISTS));
}

static void
test_import_leaves_the_librarys_files_alone (void)
{
  g_autoptr (AusLibrary) library = test_open_library ();
  g_autoptr (GArray) sound = test_breathing (1, 1, 0, 0);
  const char *paths[] = { test_path (""), test_path ("library.sqlite"), NULL };
  g_autoptr (GPtrArray) files = NULL;

  add_patient (library, "Test");
  test_write_sound ("1.wav", sound, AUS_SYNTH_RATE_HZ, 0);
  files = aus_import_files_inspect (library, paths, &(AusInputOptions){ 0 }, NULL);

  g_assert_cmpuint (files->len, ==, 2);
  g_assert_cmpstr (((AusImportFile *) files->pdata[0])->name, ==, "1.wav");
  assert_contains (((AusImportFile *) files->pdata[1])->error->message, "the library itself");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/two-programs/reading-the-files-drops-no-lock",
                   test_reading_the_files_drops_no_lock);
  g_test_add_func ("/two-programs/import-leaves-the-librarys-files-alone",
                   test_import_leaves_the_librarys_files_alone);

  return g_test_run ();
}
