/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <stdlib.h>

#include "cli/show.h"

#include "report/json.h"
#include "report/words.h"
static void
add_score (GString *json, const char *key, double score)
{
  aus_json_begin_object (json, key);
  aus_json_add_double (json, "score", score);
  aus_json_end_object (json);
}

static void
print_session (AusCommand *command, const AusSession *session)
{
  if (command->json)
    {
      GString *json = aus_result_new ();

      aus_json_add_session (json, session);
      add_score (json, "asthma", session->asthma);
      add_score (json, "pneumonia", session->pneumonia);
      aus_result_print (json);
    }
  else
    {
      g_autofree char *time = aus_words_time (session->started);
      g_autofree char *summary = aus_words_session (session);

      aus_print (_ ("%lld\tPatient %lld\t%s\t%s\n"), (long long) session->id,
                 (long long) session->patient_id, time, summary);
    }
}

int
aus_cli_session_list (AusCommand *command)
{
  g_autofree char *patient_text = NULL;
  const GOptionEntry options[] = { AUS_PATIENT_OPTION (&patient_text), G_OPTION_ENTRY_NULL };
  g_autoptr (AusLibrary) library = NULL;
  g_autoptr (AusPatient) patient = NULL;
  g_autoptr (GPtrArray) sessions = NULL;
  g_autoptr (GError) error = NULL;
  gint64 patient_id = 0;

  if (!aus_command_parse (command, options, 0, 0) ||
      (patient_text != NULL &&
       !aus_command_parse_id (command, "--patient", patient_text, &patient_id)))
    return AUS_EXIT_USAGE;

  library = aus_command_open_library (command);
  if (library == NULL)
    return EXIT_FAILURE;

  if (patient_id != 0)
    patient = aus_patient_load (library, patient_id, &error);
  if (error == NULL)
    sessions = aus_sessions_list (library, patient_id, &error);
  if (sessions == NULL)
    return aus_command_fail (command, NULL, error);

  for (guint i = 0; i < sessions->len; i++)
    print_session (command, sessions->pdata[i]);

  return EXIT_SUCCESS;
}

int
aus_cli_session_show (AusCommand *command)
{
  g_autoptr (AusLibrary) library = NULL;
  gint64 id;

  if (!aus_command_parse_with_id (command, NULL, &id))
    return AUS_EXIT_USAGE;

  library = aus_command_open_library (command);

  return library != NULL ? aus_show_session (command, library, id) : EXIT_FAILURE;
}
