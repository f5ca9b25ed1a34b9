/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <stdlib.h>

#include "cli/batch.h"
#include "cli/command.h"
#include "export/json.h"
#include "wording/findings.h"

typedef struct
{
  AusCommand *command;
  AusMethod method;
  int status;
} Run;

static void
result_cb (AusFileResult *result, gpointer user_data)
{
  Run *run = user_data;
  const AusAnalysis *analysis = result->analyses.by_method[run->method];

  if (result->error != NULL)
    run->status = aus_command_fail (run->command, result->path, result->error);
  else if (run->command->json)
    {
      GString *json = aus_file_result_begin (result);

      aus_json_add_analysis (json, analysis, result->rate_hz);
      aus_result_print (json);
    }
  else
    {
      g_autofree char *findings = aus_words_findings (analysis);

      aus_print (_ ("%s (%.1f s): %s\n"), result->path, analysis->duration, findings);
    }
}

int
aus_cli_analyze (AusCommand *command)
{
  g_autofree char *method = NULL;
  g_autofree char *model = NULL;
  const GOptionEntry options[] = { AUS_METHOD_OPTIONS (&method, &model),
                                   AUS_COUGH_MODEL_OPTION (command), AUS_CHANNEL_OPTION (command),
                                   AUS_RATE_OPTION (command), G_OPTION_ENTRY_NULL };
  Run run = { command, .status = EXIT_SUCCESS };

  if (!aus_command_parse (command, options, 1, G_MAXUINT) ||
      !aus_command_parse_method (command, method, model, &run.method))
    return AUS_EXIT_USAGE;

  aus_batch_analyse (command, 1u << run.method, result_cb, &run);

  return run.status;
}
