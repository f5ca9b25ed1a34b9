/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/command.h"

#include <glib/gi18n.h>

#include "export/json.h"
#include "library/date-column.h"
#include "library/dates.h"
#include "library/patient-import.h"
#include "wording/words.h"

static void
print_json (const AusSheetRow *row, const AusRowOutcome *outcome)
{
  GString *json = aus_result_new ();

  aus_json_add_int (json, "line", row->line);
  aus_json_add_string (json, "result", aus_row_fate_to_string (outcome->fate));
  row->patient->id = outcome->patient_id;
  aus_json_add_patient (json, row->patient);
  if (outcome->remark != NULL)
    aus_json_add_string (json, outcome->fate == AUS_ROW_REFUSED ? "error" : "warning",
                         outcome->remark);
  aus_result_print (json);
}

static void
print_text (const AusSheetRow *row, const AusRowOutcome *outcome, gboolean dry_run)
{
  /* Translators: what was done with a row of a list of patients. */
  static const char *const fates[AUS_N_ROW_FATES] = { N_ ("Added"), N_ ("Already in the library"),
                                                      N_ ("Not added") };
  const char *fate =
      dry_run && outcome->fate == AUS_ROW_ADDED ? _ ("New") : _ (fates[outcome->fate]);
  GDate today = aus_date_today ();
  g_autofree char *details = aus_words_patient_details (row->patient, &today);

  aus_print ("%lld\t%s\t%s\t%s\n", (long long) row->line, fate,
             row->patient->name != NULL ? row->patient->name : "",
             outcome->fate != AUS_ROW_REFUSED ? details : "");
}

/* Returns the exit status. */
static int
report (AusCommand *command, const AusPatientSheet *sheet, const GArray *outcomes, gboolean dry_run)
{
  g_autofree char *unused = aus_patient_sheet_describe_unused (sheet);
  const char *path = command->args[0];
  int status = EXIT_SUCCESS;

  for (guint i = 0; i < outcomes->len; i++)
    {
      const AusSheetRow *row = &g_array_index (sheet->rows, AusSheetRow, i);
      const AusRowOutcome *outcome = &g_array_index (outcomes, AusRowOutcome, i);
      g_autofree char *line = g_strdup_printf (_ ("Line %lld: "), (long long) row->line);
      g_autofree char *remark = g_strconcat (line, outcome->remark, NULL);

      if (command->json)
        print_json (row, outcome);
      else
        print_text (row, outcome, dry_run);

      if (outcome->remark != NULL)
        aus_command_warn (path, remark);
      if (outcome->fate == AUS_ROW_REFUSED)
        status = EXIT_FAILURE;
    }

  if (unused != NULL)
    aus_command_warn (path, unused);
  if (sheet->lacks_order)
    aus_command_warn (path,
                      _ ("To say how the dates are written, give --date-order dmy, mdy or ymd"));

  return status;
}

int
aus_cli_patient_import (AusCommand *command)
{
  g_autofree char *order_id = NULL;
  gboolean dry_run = FALSE;
  const GOptionEntry options[] = {
    AUS_TEXT_OPTION ("date-order", &order_id,
                     N_ ("How the dates are written, where they do not show it"), "dmy|mdy|ymd"),
    AUS_FLAG_OPTION ("dry-run", &dry_run, N_ ("Only show what would be done with each row")),
    G_OPTION_ENTRY_NULL,
  };
  AusDateOrder order = AUS_DATE_ORDER_ANY;
  g_autoptr (AusPatientSheet) sheet = NULL;
  g_autoptr (AusLibrary) library = NULL;
  g_autoptr (GArray) outcomes = NULL;
  g_autoptr (GError) error = NULL;

  if (!aus_command_parse (command, options, 1, 1))
    return AUS_EXIT_USAGE;
  if (order_id != NULL && !aus_date_order_parse (order_id, &order))
    return aus_command_fail_usage (command, _ ("--date-order must be dmy, mdy or ymd"));

  sheet = aus_patient_sheet_read (command->args[0], order, &error);
  if (sheet == NULL)
    return aus_command_fail (command, command->args[0], error);

  library = aus_command_open_or_create_library (command);
  if (library == NULL)
    return EXIT_FAILURE;

  outcomes = dry_run ? aus_patient_import_preview (sheet, library, &error)
                     : aus_patient_import_run (sheet, library, &error);
  return outcomes != NULL ? report (command, sheet, outcomes, dry_run)
                          : aus_command_fail (command, NULL, error);
}
