/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How fast large files are read, and in how much memory. */

#include <glib/gstdio.h>
#include <math.h>
#include <stdio.h>

#include "support/files.h"
#include "support/program.h"

#define FILE_MB 512
#define MIN_TEXT_MB_PER_SECOND 100
#define MAX_MEMORY_MB 100

#define INFO "exec \"$AUSCULT_CLI\" info --rate 3552 \"$1\" >/dev/null 2>&1"
#define ANALYZE "exec \"$AUSCULT_CLI\" analyze --json \"$1\" >/dev/null"

static const char *
write_repeated (const char *name, const char *head, const GString *body)
{
  FILE *file = fopen (test_path (name), "w");

  fputs (head, file);
  for (gsize size = 0; size < (gsize) FILE_MB * 1000000; size += body->len)
    g_assert_cmpuint (fwrite (body->str, body->len, 1, file), ==, 1);
  fclose (file);

  return test_path (name);
}

static void
check_text (const char *path)
{
  Cost cost = test_measure_cost (INFO, path, 2);

  g_test_message ("%.0f MB/s, in %.0f MB", FILE_MB / cost.cpu_seconds, cost.megabytes);
  g_assert_cmpfloat (FILE_MB / cost.cpu_seconds, >=, MIN_TEXT_MB_PER_SECOND);
  g_assert_cmpfloat (cost.megabytes, <, MAX_MEMORY_MB);
}

static void
test_text_export (void)
{
  g_autoptr (GArray) sound = test_breathing (1, 20, 4, 400);
  g_autoptr (GString) rows = g_string_new (NULL);

  for (guint i = 0; i < sound->len; i++)
    g_string_append_printf (rows, "%G\t%.5G\t%.5G\t\r\n", i / 240000., sin (i / 2000.),
                            10. * SAMPLES (sound)[i]);

  check_text (write_repeated ("export.txt",
                              "a.acq\r\n0.25 msec/sample\r\n2 "
                              "channels\r\nBelt\r\nVolts\r\nMic\r\nVolts\r\nmin\tCH1\tCH2\t\r\n",
                              rows));
}

static void
test_console_dump (void)
{
  g_autoptr (GArray) sound = test_breathing (1, 20, 4, 400);
  g_autoptr (GString) rows = g_string_new (NULL);

  for (guint i = 0; i < sound->len; i++)
    g_string_append_printf (rows, "%.0f\r\n", 350 + 500 * SAMPLES (sound)[i]);

  check_text (write_repeated ("console.txt", "", rows));
}

/* At a byte to a sample, it is the longest recording of its size: 18 hours. */
static void
test_logger_file_analysed (void)
{
  g_autoptr (GArray) sound = test_breathing (1, 20, 4, 400);
  g_autoptr (GString) bytes = g_string_new (NULL);
  Cost cost;

  for (guint i = 0; i < sound->len; i++)
    g_string_append_c (bytes, (char) lroundf (128 + 250 * SAMPLES (sound)[i]));
  cost = test_measure_cost (ANALYZE, write_repeated ("X_000001.dat", "", bytes), 1);

  g_test_message ("%.0f s, in %.0f MB", cost.cpu_seconds, cost.megabytes);
  g_assert_cmpfloat (cost.megabytes, <, MAX_MEMORY_MB);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/files/text-export", test_text_export);
  g_test_add_func ("/files/console-dump", test_console_dump);
  g_test_add_func ("/files/logger-file-analysed", test_logger_file_analysed);

  return g_test_run ();
}
