/* SPDX-License-Identifier: GPL-3.0-or-later */

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gstdio.h>

#include "input/devices/sandbox.h"
#include "support/coughing.h"
#include "support/files.h"
#include "support/program.h"

static void
test_monitored_speech_leaves_only_levels (void)
{
  const char *path = SPEECH_FOLDER "/sense_and_sensibility_01_austen_64kb-0870.wav";
  g_autoptr (GArray) speech = NULL;
  g_autoptr (GArray) cough = test_coughing (3, 1, 1);
  g_autofree char *source = g_strconcat ("file:", test_path ("room.wav"), NULL);
  GStatBuf before, after;

  if (!test_has_speech ())
    return;

  speech = test_read_sound (path);

  g_array_set_size (speech, 7 * AUS_COUGH_RATE_HZ);
  g_array_append_vals (speech, cough->data, cough->len);
  test_write_sound ("room.wav", speech, AUS_COUGH_RATE_HZ, 0);
  CLI ("patient", "add", "--name", "Test");
  g_stat (test_path ("library.sqlite"), &before);
  g_assert_cmpint (CLI ("monitor", "--patient", "1", "--source", source)->status, ==, 0);
  g_stat (test_path ("library.sqlite"), &after);

  g_assert_cmpint (after.st_size, ==, before.st_size);
  g_assert_cmpint (test_query ("SELECT count (*) FROM audio"), ==, 0);
  g_assert_cmpint (test_query ("SELECT sum (length (levels)) FROM envelope"), ==, 40);
  g_assert_cmpint (test_query ("SELECT count (*) FROM cough"), ==, 1);
  g_assert_cmpint (test_query ("SELECT start_seconds FROM cough"), >=, 7);
  g_assert_cmpint (test_query ("SELECT length (weights) / 2 / 25. <= (end_seconds - start_seconds) "
                               "/ 0.15 + 1 FROM cough"),
                   ==, 1);
}

/* Every socket that the commands make, and every file that they write. */
static void
test_nothing_leaves_the_library (void)
{
  static const char script[] =
      "cd \"$1\" && cli () { \"$AUSCULT_CLI\" --library \"$PWD/library.sqlite\" \"$@\"; } &&"
      "cli patient add --name Secret && cli session import --patient 1 a.wav a.wav a.wav a.wav &&"
      "cli session record --patient 1 --position 1 --seconds 1 --source file:a.wav &&"
      "cli monitor --patient 1 --seconds 1 --source file:a.wav &&"
      "cli export --session 1 --format fhir --output \"$PWD/out\" && cli backup \"$PWD/copy\" &&"
      "cli patient delete 1";
  g_autoptr (GArray) sound = test_breathing (1, 3, 0, 0);
  g_auto (GStrv) calls = NULL;
  guint n_written = 0;
  Output *output;

  test_write_sound ("a.wav", sound, AUS_SYNTH_RATE_HZ, 0);
  output = RUN ("env", "ASAN_OPTIONS=detect_leaks=0", "strace", "-f", "-o", test_path ("trace"),
                "-e", "trace=socket,openat", "sh", "-c", script, "sh", test_path (""));
  if (strstr (output->err, "PTRACE") != NULL || output->status == 127)
    {
      g_test_skip ("strace cannot run here");
      return;
    }

  g_assert_cmpint (output->status, ==, 0);
  g_assert_null (strstr (output->err, "Secret"));
  calls = g_strsplit (RUN ("cat", test_path ("trace"))->out, "\n", -1);

  for (guint i = 0; calls[i] != NULL; i++)
    if (strstr (calls[i], "socket(") != NULL)
      assert_contains (calls[i], "AF_UNIX");
    else if (g_regex_match_simple ("O_CREAT|O_TMPFILE", calls[i], 0, 0) &&
             strstr (calls[i], "fontconfig") == NULL)
      {
        assert_contains (calls[i], test_path (""));
        n_written++;
      }

  g_assert_cmpuint (n_written, >, 5);
}

static void
test_sandbox_names_the_command (void)
{
  const char *info = test_write_text ("info", "[Context]\nshared=ipc;\ndevices=dri;all;\n");
  g_autoptr (GError) error = NULL;

  g_assert_true (aus_sandbox_check (test_path ("absent"), AUS_PERMISSION_NETWORK, NULL));
  g_assert_true (aus_sandbox_check (info, AUS_PERMISSION_SERIAL, NULL));
  g_assert_false (aus_sandbox_check (info, AUS_PERMISSION_NETWORK, &error));
  assert_contains (error->message, "flatpak override --user --share=network org.auscult.Auscult");
}

static void
test_program_is_hardened (void)
{
  const char *facts = RUN ("readelf", "--wide", "--dynamic", "--program-headers", "--dyn-syms",
                           g_getenv ("AUSCULT_CLI"))
                          ->out;

  assert_contains (facts, "NOW PIE");
  assert_contains (facts, "GNU_RELRO");
  assert_contains (facts, "__stack_chk_fail");
  g_assert_true (g_regex_match_simple ("GNU_STACK.* RW ", facts, 0, 0));
}

static void
test_the_log_names_no_patient (void)
{
  g_autoptr (GArray) sound = test_breathing (1, 1, 0, 0);
  g_autofree char *source =
      g_strconcat ("file:", test_write_sound ("Secret.wav", sound, 8000, 0), NULL);
  Output *added, *recorded;

  g_setenv ("G_MESSAGES_DEBUG", "Auscult", TRUE);
  added = CLI ("patient", "add", "--json", "--name", "Secret");
  recorded = CLI ("session", "record", "--json", "--patient", "1", "--position", "2", "--seconds",
                  "1", "--source", source);
  g_unsetenv ("G_MESSAGES_DEBUG");

  assert_contains (added->err, "Bringing the library to format");
  assert_contains (recorded->err, "A take begins at right-upper");
  g_assert_null (strstr (added->err, "Secret"));
  g_assert_null (strstr (recorded->err, "Secret"));
  g_assert_cmpuint (output_count (recorded), ==, 1);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/privacy/monitored-speech-leaves-only-levels",
                   test_monitored_speech_leaves_only_levels);
  g_test_add_func ("/privacy/nothing-leaves-the-library", test_nothing_leaves_the_library);
  g_test_add_func ("/privacy/the-log-names-no-patient", test_the_log_names_no_patient);
  g_test_add_func ("/privacy/sandbox-names-the-command", test_sandbox_names_the_command);
  g_test_add_func ("/privacy/program-is-hardened", test_program_is_hardened);

  return g_test_run ();
}
