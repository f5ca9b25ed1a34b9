/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/ratio-table.h"
#include "support/helpers.h"

#define HEADER "subject\tposition\tcrackle_ratio\twheeze_ratio\n"
#define PLAIN HEADER "Zoë\t1\t0.015\t0.25\nZoë\t2\t0\t1\n"

static void
assert_reads_plainly (const char *data, gsize size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) subjects =
      aus_ratio_table_load (test_write_bytes ("table", data, size), &error);
  const AusSubject *subject;

  g_assert_no_error (error);
  g_assert_cmpuint (subjects->len, ==, 1);
  subject = subjects->pdata[0];
  g_assert_cmpstr (subject->name, ==, "Zoë");
  g_assert_cmpuint (subject->n_positions, ==, 2);
  g_assert_cmpfloat_with_epsilon (subject->crackle_ratios[0], 0.015, 1e-12);
  g_assert_cmpfloat (subject->wheeze_ratios[0], ==, 0.25);
  g_assert_cmpfloat (subject->wheeze_ratios[1], ==, 1);
}

static void
test_spreadsheet_forms (void)
{
  static const char *const forms[] = {
    PLAIN,
    "\xef\xbb\xbfsubject,position,crackle_ratio,wheeze_ratio\r\nZoë,1,0.015,0.25\r\nZoë,2,0,1",
    "sep=;\rSubject;Position;Crackle ratio;Wheeze ratio;\rZoë;1;0,015;0,25;\r;;;;\rZoë;2;0;1;\r",
    "Trial\n\n\"wheeze_ratio\",note,subject,position,crackle_ratio\n25%,\"a, "
    "\"\"b\"\"\",Zoë,1.0,\"1,5E-2\"\n1,,Zoë,2,0\n",
    "subject  position crackle_ratio wheeze_ratio\n Zoë 1   .015 .25\n Zoë 2 0 1\n",
  };

  for (guint i = 0; i < G_N_ELEMENTS (forms); i++)
    assert_reads_plainly (forms[i], strlen (forms[i]));
}

static void
test_encodings (void)
{
  static const char *const encodings[] = { "UTF-16", "UTF-16LE", "UTF-16BE", "WINDOWS-1252" };

  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      gsize size;
      g_autofree char *data = g_convert (PLAIN, -1, encodings[i], "UTF-8", NULL, &size, NULL);

      assert_reads_plainly (data, size);
    }
}

static GPtrArray *
parse (const char *text, GError **error)
{
  return aus_ratio_table_load (test_write_bytes ("table", text, strlen (text)), error);
}

static void
test_faults_are_named (void)
{
  static const char *const cases[][2] = {
    { "a\tb\n1\t2\n", "needs a header" },
    { HEADER, "no rows" },
    { HEADER "5\t1\tnan\t0\n", "Line 2: crackle_ratio is “nan”" },
    { HEADER "5\t1\t0\t12\n", "wheeze_ratio is “12”" },
    { HEADER "5\t7\t0\t0\n", "position is “7”" },
    { HEADER "5\t1\t0\t0\n5\t1\t0\t0\n", "Line 3: Subject 5 has position 1 twice" },
    { HEADER "5\t1\t0\n", "wheeze_ratio is empty" },
    { "subject,position,crackle_ratio,wheeze_ratio\n5,1,0,1,0,2\n", "6 cells" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (parse (cases[i][0], &error));
      assert_contains (error->message, cases[i][1]);
    }
}

static void
test_damage_gives_a_table_or_an_error (void)
{
  static const char noise[] = "\t\n\",;.-e%019 ";
  g_autoptr (GRand) rand = test_rand_new ();

  for (guint round = 0; round < 3000; round++)
    {
      char text[] = HEADER "5\t1\t0.015\t0.25\n5\t2\t0\t1\n6\t6\t0.5\t0\n";
      g_autoptr (GPtrArray) subjects = NULL;
      g_autoptr (GError) error = NULL;

      for (guint i = 0; i <= round % 3; i++)
        text[g_rand_int_range (rand, 30, sizeof text - 1)] =
            noise[g_rand_int_range (rand, 0, sizeof noise)];
      subjects = parse (text, &error);

      g_assert_true ((subjects == NULL) != (error == NULL));
      for (guint i = 0; subjects != NULL && i < subjects->len; i++)
        {
          const AusSubject *subject = subjects->pdata[i];

          g_assert_true (subject->crackle_ratios[0] >= 0 && subject->crackle_ratios[0] <= 1);
        }
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/ratio-table/spreadsheet-forms", test_spreadsheet_forms);
  g_test_add_func ("/ratio-table/encodings", test_encodings);
  g_test_add_func ("/ratio-table/faults-are-named", test_faults_are_named);
  g_test_add_func ("/ratio-table/damage-gives-a-table-or-an-error",
                   test_damage_gives_a_table_or_an_error);

  return g_test_run ();
}
