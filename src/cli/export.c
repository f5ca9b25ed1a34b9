/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/export.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#include "cli/command.h"
#include "report/json-writer.h"

int
aus_cli_export (AusCommand *command)
{
  g_autofree char *session_text = NULL;
  g_autofree char *format_name = NULL;
  g_autofree char *output = NULL;
  const GOptionEntry options[] = {
    { "session", 0, 0, G_OPTION_ARG_FILENAME, &session_text, N_("The session to export"), "ID" },
      { "format", 0, 0, G_OPTION_ARG_FILENAME, &format_name, N_("The format"), "pdf|json" },
        { "output", 0, 0, G_OPTION_ARG_FILENAME, &output, N_("Where to write it"), N_("PATH") },
          G_OPTION_ENTRY_NULL,
        };
  g_autoptr (AusLibrary) library = NULL;
  g_autoptr (GError) error = NULL;
  AusExportFormat format;
  gint64 session_id;

  if (!aus_command_parse (command, options, 0, 0) ||
      !aus_command_parse_id (command, "--session", session_text, &session_id))
    return AUS_EXIT_USAGE;
  if (format_name == NULL || output == NULL)
    return aus_command_fail_usage (command, _("%s is missing"),
                                               format_name == NULL ? "--format" : "--output");
  if (!aus_export_format_parse (format_name, &format))
    return aus_command_fail_usage (command, _("There is no format “%s”: give pdf or json"),
                                               format_name);

  library = aus_command_open_library (command);
  if (library == NULL)
    return EXIT_FAILURE;

  if (!aus_export_session (library, session_id, format, output, &error))
    return aus_command_fail (command, NULL, error);

  if (command->json)
    {
      GString *json = aus_result_new ();

      aus_json_add_int (json, "session", session_id);
      aus_json_add_string (json, "format", format_name);
      aus_json_add_string (json, "output", output);
      aus_result_print (json);
    }

  return EXIT_SUCCESS;
}
