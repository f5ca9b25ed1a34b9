/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "wording/start-up.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>

#include "config.h"

char *
aus_get_build_folder (const char *name)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (program != NULL ? program : ".");

  return g_build_filename (folder, "..", name, NULL);
}

void
aus_start_up (void)
{
  g_autofree char *built = aus_get_build_folder ("po");

  /* A limit on the size of files is then a full disk like any other, and not the end. */
  signal (SIGXFSZ, SIG_IGN);

  /* Standard output is for results. */
  g_log_writer_default_set_use_stderr (TRUE);

  /* A locale that is not installed must not turn typographic quotes into question marks. */
  if (setlocale (LC_ALL, "") == NULL || g_str_equal (setlocale (LC_CTYPE, NULL), "C"))
    setlocale (LC_CTYPE, "C.UTF-8");

  bindtextdomain (GETTEXT_PACKAGE, g_file_test (built, G_FILE_TEST_IS_DIR) ? built : LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
