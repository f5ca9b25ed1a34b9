/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/show.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#include "report/json.h"
#include "report/words.h"

static void
show_score (const AusScores *scores, AusKind kind)
{
  g_autofree char *figure = aus_words_score (aus_scores_get (scores, kind)->score);
  g_autofree char *classic = aus_words_score (aus_scores_get (scores, kind)->classic);
  g_autofree char *reason = aus_words_score_reason (scores, kind);

  aus_print (_ ("%s: %s out of 10 (classic: %s). %s\n"), aus_words_score_name (kind), figure,
             classic, reason);
}

void
aus_show_scores (const AusScores *scores)
{
  show_score (scores, AUS_KIND_WHEEZE);
  show_score (scores, AUS_KIND_CRACKLE);
  aus_print ("%s\n", aus_words_disclaimer ());
}

static void
show_examination (const AusExamination *examination)
{
  const AusSession *session = examination->session;
  g_autofree char *time = aus_words_time (session->started);
  g_autofree char *breathing = aus_words_breathing (examination);

  aus_print (_ ("Session %lld: %s, %s\n"), (long long) session->id, examination->patient->name,
             time);

  for (guint position = 1; position <= session->protocol; position++)
    {

      g_autofree char *name = aus_words_position (session->protocol, position);
      g_autofree char *findings = aus_words_recording (examination->recordings[position - 1]);

      aus_print ("  %s: %s\n", name, findings);
    }

  aus_print ("%s\n", breathing);
  aus_show_scores (&examination->scores);
}

int
aus_show_session (AusCommand *command, AusLibrary *library, gint64 session_id)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusExamination) examination = aus_examination_load (library, session_id, &error);

  if (examination == NULL)
    return aus_command_fail (command, NULL, error);

  if (command->json)
    {
      GString *json = aus_result_new ();

      aus_json_add_examination (json, examination);
      aus_result_print (json);
    }
  else
    show_examination (examination);

  return EXIT_SUCCESS;
}
