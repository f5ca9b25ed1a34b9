/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gstdio.h>
#include <sys/xattr.h>

#include "support/program.h"

#define FORMULA "=HYPERLINK(\"x\",\"y\")"

static const char *const secrets[] = { "Secretname", "MRN-7731",   "2019-03-24",  "24 Mar 2019",
                                       "Secretnote", "secretfile", "Secretclinic" };

static void
add_session (const char *patient)
{
  g_autoptr (GArray) sound = test_breathing (1, 8, 5, 300);
  g_autoptr (GArray) silence = test_tone (0, 0, 3, 8000);
  const char *file = test_write_sound ("secretfile.wav", sound, 8000, 0);

  g_assert_cmpint (CLI ("session", "import", "--patient", patient, file, file, file,
                        test_write_sound ("silent.wav", silence, 8000, 0))
                       ->status,
                   ==, 0);
}

static void
make_library (const char *name)
{
  CLI ("patient", "add", "--name", name, "--mrn", "MRN-7731", "--born", "2019-03-24", "--sex", "F",
       "--notes", "Secretnote");
  add_session ("1");
  CLI ("session", "edit", "1", "--notes", "Secretnote, \"quoted\"\nsecond line;=1+1", "--diagnosis",
       "-Secretname wheezes", "--clinician", "@Secretname");
}

/* Every place that takes a typed text has one. */
static void
sign_and_amend (void)
{
  CLI ("session", "repeat", "1", "--treatment", "Secretnote");
  CLI ("session", "sign", "1", "--clinician", "Secretname");
  CLI ("session", "amend", "1", "--clinician", "Secretname", "--reason", "Secretnote");
  g_assert_cmpint (CLI ("session", "sign", "1", "--clinician", "Secretname")->status, ==, 0);
}

static const char *export(const char *format, const char *name, const char *option)
{
  Output *output = CLI ("export", "--session", "1", "--clinic", "Secretclinic", "--format", format,
                        "--output", test_path (name), option);

  g_assert_cmpstr (output->err, ==, "");
  g_assert_cmpint (output->status, ==, 0);

  return test_path (name);
}

static void
test_csv_opens_safely (void)
{
  Output *rows;

  make_library (FORMULA);
  rows = test_read_independently ("csv", export("csv", "a.csv", NULL));
  if (rows == NULL)
    return;

  g_assert_true (g_str_has_prefix (RUN ("cat", test_path ("a.csv"))->out, "\xef\xbb\xbfsession,"));
  g_assert_cmpuint (output_count (rows), ==, 4);
  g_assert_cmpstr (STRING (rows, "0.name"), ==, "'" FORMULA);
  g_assert_cmpstr (STRING (rows, "0.clinician"), ==, "'@Secretname");
  g_assert_cmpstr (STRING (rows, "0.diagnosis"), ==, "'-Secretname wheezes");
  g_assert_cmpstr (STRING (rows, "0.notes"), ==, "Secretnote, \"quoted\"\nsecond line;'=1+1");
  g_assert_cmpstr (STRING (rows, "2.place"), ==, "right-lower");
  g_assert_cmpfloat_with_epsilon (g_ascii_strtod (STRING (rows, "0.asthma"), NULL),
                                  NUMBER (CLI ("session", "show", "1", "--json"), "0.asthma.score"),
                                  0.005);
  g_assert_cmpstr (STRING (rows, "3.usable"), ==, "0");
  g_assert_cmpstr (STRING (rows, "3.crackles"), ==, "");

  CLI ("patient", "add", "--name", AWKWARD_NAME);
  add_session ("2");
  CLI ("export", "--all", "--format", "csv", "--output", test_path ("all.csv"));
  rows = test_read_independently ("csv", test_path ("all.csv"));
  g_assert_cmpuint (output_count (rows), ==, 8);
  g_assert_cmpstr (STRING (rows, "4.name"), ==, AWKWARD_NAME);
}

static void
test_fhir_is_valid (void)
{
  Output *resources;

  make_library (AWKWARD_NAME);
  resources = test_read_independently ("fhir", export("fhir", "a.json", NULL));
  if (resources == NULL)
    return;

  g_assert_cmpstr (STRING (resources, "0.name.0.text"), ==, AWKWARD_NAME);
  g_assert_cmpstr (STRING (resources, "0.gender"), ==, "female");
  g_assert_cmpfloat_with_epsilon (NUMBER (resources, "1.valueQuantity.value"),
                                  NUMBER (CLI ("session", "show", "1", "--json"), "0.asthma.score"),
                                  0.05);
  g_assert_cmpstr (STRING (resources, "3.code.coding.0.code"), ==, "9279-1");
  g_assert_cmpstr (STRING (resources, "4.code.coding.0.code"), ==, "8867-4");
  g_assert_cmpstr (STRING (resources, "5.component.3.valueCodeableConcept.coding.0.code"), ==,
                   "likely");
  assert_contains (STRING (resources, "8.dataAbsentReason.text"), "silence");
  g_assert_cmpstr (STRING (resources, "10.resourceType"), ==, "DiagnosticReport");
  assert_contains (test_read_pdf (test_path ("attached.pdf")), "Secretclinic");

  resources = test_read_independently ("fhir", export("fhir", "a.json", "--deidentify"));
  g_assert_cmpstr (STRING (resources, "1.valueQuantity.code"), ==, "a");
  for (guint i = 0; i < G_N_ELEMENTS (secrets); i++)
    g_assert_null (strstr (test_read_pdf (test_path ("attached.pdf")), secrets[i]));
}

static void
test_labels_and_audio (void)
{
  g_autoptr (GArray) original = NULL;
  g_autoptr (GArray) exported = NULL;
  g_auto (GStrv) lines = NULL;
  Output *shown;

  make_library ("Test");
  export("labels", "out", NULL);
  export("audio", "out", NULL);
  g_assert_cmpstr (RUN ("ls", "-A", test_path ("out"))->out, ==,
                   "1-left-upper.txt\n1-left-upper.wav\n2-right-upper.txt\n2-right-upper.wav\n"
                   "3-right-lower.txt\n3-right-lower.wav\n4-left-lower.txt\n4-left-lower.wav\n");

  original = test_read_sound (test_path ("secretfile.wav"));
  exported = test_read_sound (test_path ("out/1-left-upper.wav"));
  g_assert_cmpmem (exported->data, 4 * exported->len, original->data, 4 * original->len);

  shown = CLI ("session", "show", "1", "--json");
  lines = g_strsplit (RUN ("cat", test_path ("out/1-left-upper.txt"))->out, "\n", -1);
  g_assert_cmpuint (g_strv_length (lines) - 1, ==, LENGTH (shown, "0.recordings.0.events"));
  g_assert_cmpfloat_with_epsilon (g_ascii_strtod (lines[0], NULL),
                                  NUMBER (shown, "0.recordings.0.events.0.start"), 1e-4);
  for (guint i = 0; *lines[i] != '\0'; i++)
    g_assert_true (g_regex_match_simple ("^\\d+\\.\\d+\t\\d+\\.\\d+\t[a-z ]+$", lines[i], 0, 0));
}

static void
test_deidentified_exports_name_nobody (void)
{
  static const char *const formats[] = { "pdf",    "csv",  "json", "fhir", "fhir-transaction",
                                         "labels", "audio" };
  g_autoptr (GString) named = g_string_new (NULL);
  const char *code;

  make_library ("Secretname");
  sign_and_amend ();
  code = STRING (CLI ("session", "show", "1", "--json"), "0.patient.study_code");
  g_string_append (named, test_read_pdf (export("pdf", "named.pdf", NULL)));
  g_string_append (named, CLI ("session", "show", "1", "--json")->out);

  /* The code does not follow the name. */
  CLI ("patient", "edit", "1", "--name", "Secretname Junior");
  g_mkdir (test_path ("masked"), 0700);

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      g_autofree char *name = g_build_filename ("masked", formats[i], NULL);

      export(formats[i], name, "--deidentify");
    }
  CLI ("export", "--all", "--deidentify", "--format", "csv", "--output", test_path ("masked/all"));
  CLI ("export", "--session", "2", "--deidentify", "--format", "json", "--output",
       test_path ("masked/repeat"));
  CLI ("export", "--session", "1", "--signed", "1", "--deidentify", "--format", "json", "--output",
       test_path ("masked/first"));
  RUN ("pdftotext", "-htmlmeta", test_path ("masked/pdf"), test_path ("masked/pdf-text"));

  for (guint i = 0; i < G_N_ELEMENTS (secrets); i++)
    {
      assert_contains (named->str, secrets[i]);
      g_assert_cmpstr (RUN ("grep", "-rlai", secrets[i], test_path ("masked"))->out, ==, "");
      g_assert_null (strstr (RUN ("find", test_path ("masked"))->out, secrets[i]));
    }

  g_assert_cmpstr (STRING (RUN ("cat", test_path ("masked/json")), "0.patient.name"), ==, code);
  g_assert_cmpint (
      (int) NUMBER (RUN ("cat", test_path ("masked/json")), "0.patient.age_months") % 12, ==, 0);
  assert_contains (RUN ("cat", test_path ("masked/csv"))->out, code);
  assert_contains (test_read_pdf (test_path ("masked/pdf")), code);
  assert_contains (test_read_pdf (test_path ("masked/pdf")), " years");
}

/* A limit on the size of files makes a write fail part way, as a full disk does. */
static void
test_failed_export_leaves_what_was_there (void)
{
  static const char script[] = "trap '' XFSZ; ulimit -f 100; exec \"$AUSCULT_CLI\" --library "
                               "\"$1\" export --session 1 --format $2 --output \"$3\"";

  make_library ("Test");
  g_mkdir (test_path ("out"), 0700);
  test_write_bytes ("out/a.pdf", "old", 3);

  assert_contains (
      RUN ("sh", "-c", script, "sh", test_path ("library.sqlite"), "pdf", test_path ("out/a.pdf"))
          ->err,
      "File too large");
  assert_contains (
      RUN ("sh", "-c", script, "sh", test_path ("library.sqlite"), "audio", test_path ("out/sound"))
          ->err,
      "File too large");
  g_assert_cmpstr (RUN ("ls", "-A", test_path ("out"))->out, ==, "a.pdf\n");
  g_assert_cmpstr (RUN ("cat", test_path ("out/a.pdf"))->out, ==, "old");
}

static void
test_long_notes_run_on_and_sessions_are_compared (void)
{
  g_autoptr (GString) notes = g_string_new (NULL);
  const char *text;

  make_library ("Test");
  add_session ("1");
  for (guint i = 0; i < 2500; i++)
    g_string_append_printf (notes, "w%u ", i);
  CLI ("session", "edit", "2", "--notes", notes->str);
  CLI ("export", "--session", "2", "--format", "pdf", "--output", test_path ("a.pdf"));
  text = test_read_pdf (test_path ("a.pdf"));

  assert_contains (text, "At the last examination");
  assert_contains (text, "the asthma score was");

  for (guint i = 0; i < 2500; i++)
    {
      g_autofree char *word = g_strdup_printf ("w%u", i);

      assert_contains (text, word);
      text = strstr (text, word);
    }
}

static void
test_other_scripts_print (void)
{
  make_library ("王小明 مريم");
  export("pdf", "a.pdf", NULL);

  assert_contains (test_read_pdf (test_path ("a.pdf")), "王小明");
  /* A missing glyph would be drawn as a box with its code in hexadecimal digits. */
  g_assert_null (strstr (test_read_pdf (test_path ("a.pdf")), "\xef\xbf\xbd"));
  assert_contains (test_read_pdf (test_path ("a.pdf")), "ر");
}

static void
test_translated_reports_and_plain_numbers (void)
{
  static const char *const cases[][4] = {
    { "es_ES", "Puntuación de asma", "traducción automática", "LC_ALL=es_ES.UTF-8" },
    { "pt_BR", "Pontuação de asma", "tradução automática", "LC_ALL=pt_BR.UTF-8" },
  };
  g_autofree char *locales = g_strconcat ("LOCPATH=", test_path (""), NULL);
  const char *cli = g_getenv ("AUSCULT_CLI");
  const char *library = test_path ("library.sqlite");

  make_library ("Test");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      RUN ("localedef", "-i", cases[i][0], "-f", "UTF-8",
           test_path (cases[i][3] + strlen ("LC_ALL=")));
      RUN ("env", "-u", "LANGUAGE", locales, cases[i][3], cli, "--library", library, "export",
           "--session", "1", "--format", "pdf", "--output", test_path ("a.pdf"));
      assert_contains (test_read_pdf (test_path ("a.pdf")), cases[i][1]);
      assert_contains (test_read_pdf (test_path ("a.pdf")), cases[i][2]);

      RUN ("env", locales, cases[i][3], cli, "--library", library, "export", "--session", "1",
           "--format", "csv", "--output", test_path ("b.csv"));
      g_assert_cmpint (RUN ("cmp", export("csv", "a.csv", NULL), test_path ("b.csv"))->status, ==,
                       0);
      g_assert_cmpstr (RUN ("env", locales, cases[i][3], cli, "--library", library, "session",
                            "show", "1", "--json")
                           ->out,
                       ==, CLI ("session", "show", "1", "--json")->out);
    }
}

static void
test_a_folder_holds_one_examination (void)
{
  static const char *const formats[] = { "audio", "labels" };
  g_autoptr (GArray) sound = test_breathing (2, 24, 0, 300);
  const char *folder;

  make_library ("First");
  CLI ("patient", "add", "--name", "Second");
  CLI ("session", "import", "--patient", "2", "--split", "6",
       test_write_sound ("b.wav", sound, 8000, 0));
  folder = export("audio", "out", NULL);

  /* As where it was exported by a release, or copied to another disk. */
  removexattr (folder, "user.auscult.examination");
  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      Output *output = CLI ("export", "--session", "2", "--format", formats[i], "--output", folder);

      g_assert_cmpint (output->status, ==, 1);
      assert_contains (output->err, "another examination");
      export(formats[i], "out", NULL);
    }
  g_assert_cmpstr (RUN ("sh", "-c", "ls \"$1\" | wc -l", "sh", folder)->out, ==, "8\n");

  if (getxattr (folder, "user.auscult.examination", NULL, 0) < 0)
    {
      g_test_skip ("This disk has no extended attributes");
      return;
    }

  CLI ("take", "delete", "2");
  export("audio", "out", NULL);
  g_assert_false (g_file_test (test_path ("out/2-right-upper.wav"), G_FILE_TEST_EXISTS));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/export/csv-opens-safely", test_csv_opens_safely);
  g_test_add_func ("/export/fhir-is-valid", test_fhir_is_valid);
  g_test_add_func ("/export/labels-and-audio", test_labels_and_audio);
  g_test_add_func ("/export/deidentified-exports-name-nobody",
                   test_deidentified_exports_name_nobody);
  g_test_add_func ("/export/failed-export-leaves-what-was-there",
                   test_failed_export_leaves_what_was_there);
  g_test_add_func ("/export/long-notes-run-on-and-sessions-are-compared",
                   test_long_notes_run_on_and_sessions_are_compared);
  g_test_add_func ("/export/other-scripts-print", test_other_scripts_print);
  g_test_add_func ("/export/translated-reports-and-plain-numbers",
                   test_translated_reports_and_plain_numbers);
  g_test_add_func ("/export/a-folder-holds-one-examination", test_a_folder_holds_one_examination);

  return g_test_run ();
}
