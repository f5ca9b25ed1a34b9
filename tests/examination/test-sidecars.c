/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gstdio.h>

#include "support/files.h"
#include "support/program.h"

static void
test_annotations_never_stop_a_folder (void)
{
  static const char *const sidecars[][2] = {
    { "in/1.txt", "0.05\t1.4\t0\t1\n1.4\t2.9\t0\t0\n" },
    { "in/2.txt", "0.5\t0.9\twheeze\n1.5\t1.9\tcrackle\n" },
    { "in/3.csv", "Time (s),kind\n0.1,1\n0.7,2\n1.3,1\n" },
    { "in/4.hea", "4 1 8000 24000\n4.wav 16+44 1 16 0 0 0 0 Lung\n" },
    { "in/5.json", "{\"events\": [{\"start\": 100, \"end\": 900}]}\n" },
    { "in/diagnoses.csv", "101,3\n102,1\n" },
  };
  g_autoptr (GString) long_table = g_string_new (NULL);

  g_mkdir (test_path ("in"), 0700);
  for (guint i = 0; i < G_N_ELEMENTS (sidecars); i++)
    {
      g_autoptr (GArray) sound = test_breathing (i, 3, 0, 0);
      g_autofree char *name = g_strdup_printf ("in/%u.wav", i + 1);

      test_write_sound (name, sound, 8000, 0);
      test_write_text (sidecars[i][0], sidecars[i][1]);
    }

  for (guint i = 0; i < 3000; i++)
    g_string_append_printf (long_table, "%u\t%u\n", i, i / 100 % 2);
  test_write_text ("in/6.labels.tsv", long_table->str);

  CLI ("patient", "add", "--name", "Test");
  g_assert_cmpstr (STRING (CLI ("session", "import", "--json", "--patient", "1", test_path ("in")),
                           "0.recordings.5.file"),
                   ==, "6.wav");
  g_assert_cmpstr (STRING (CLI ("session", "import", "--json", "--patient", "1", "--rate", "4000",
                                test_path ("in")),
                           "0.recordings.0.file"),
                   ==, "1.wav");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/sidecars/annotations-never-stop-a-folder",
                   test_annotations_never_stop_a_folder);

  return g_test_run ();
}
