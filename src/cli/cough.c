/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <stdlib.h>

#include "cli/batch.h"
#include "export/night.h"
#include "night/cough-files.h"
#include "wording/night.h"

typedef struct
{
  AusCommand *command;
  const AusCoughTemplate *template;
  int status;
} Run;

static void
count (AusFileResult *result, AusSource *source, gpointer user_data)
{
  const Run *run = user_data;

  aus_tally_init (&result->tally, (guint) run->command->alarm_coughs);
  aus_coughs_count (source, run->template, &result->tally, &result->error);
}

static void
result_cb (AusFileResult *result, gpointer user_data)
{
  Run *run = user_data;

  if (result->error != NULL)
    run->status = aus_command_fail (run->command, result->path, result->error);
  else if (run->command->json)
    {
      GString *json = aus_file_result_begin (result);

      aus_json_add_tally (json, &result->tally, TRUE);
      aus_result_print (json);
    }
  else
    {
      g_autofree char *summary = aus_night_words_summary (&result->tally);

      aus_print ("%s: %s\n", result->path, summary);
    }
}

int
aus_cli_cough (AusCommand *command)
{
  g_auto (GStrv) examples = NULL;
  const GOptionEntry options[] = {
    AUS_ALARM_OPTION (command),
    AUS_OPTION ("like", G_OPTION_ARG_FILENAME_ARRAY, &examples,
                N_ ("Say of each cough whether it is like those in this file"), N_ ("FILE")),
    AUS_CHANNEL_OPTION (command),
    AUS_RATE_OPTION (command),
    AUS_COUGH_MODEL_OPTION (command),
    G_OPTION_ENTRY_NULL,
  };
  Run run = { command, .status = EXIT_SUCCESS };
  AusCoughTemplate template;

  if (!aus_command_parse (command, options, 1, G_MAXUINT))
    return AUS_EXIT_USAGE;

  if (examples != NULL)
    {
      AusInputOptions input = aus_command_get_input (command);
      g_autoptr (GError) error = NULL;
      g_autoptr (GArray) sketches =
          aus_coughs_collect_own ((const char *const *) examples, &input, &error);

      if (sketches == NULL)
        return aus_command_fail (command, NULL, error);

      template = aus_cough_template_make (sketches);
      run.template = &template;
    }

  aus_batch_run (command, count, &run, result_cb, &run);

  return run.status;
}
