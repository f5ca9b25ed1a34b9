/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib-unix.h>
#include <glib/gi18n.h>
#include <math.h>
#include <stdlib.h>

#include "cli/show.h"

#include "examination/recorder.h"
#include "wording/words.h"

#define DEFAULT_SECONDS 10
#define MIN_SECONDS 0.1
#define MAX_SECONDS 3600

typedef struct
{
  AusRecorder *recorder;
  GCancellable *cancellable;
  guint n_running;
  AusExamination *examination;
  GError *source_error;
  GError *take_error;
} Run;

static void
listened_cb (GObject *object, GAsyncResult *result, gpointer user_data)
{
  Run *run = user_data;

  aus_recorder_listen_finish (run->recorder, result, &run->source_error);
  run->n_running--;
}

static void
recorded_cb (GObject *object, GAsyncResult *result, gpointer user_data)
{
  Run *run = user_data;

  run->examination = aus_recorder_record_finish (run->recorder, result, &run->take_error);
  g_cancellable_cancel (run->cancellable);
  run->n_running--;
}

static void
updated_cb (AusRecorder *recorder)
{
  const AusLiveView *view = aus_recorder_get_view (recorder);
  g_autofree char *text = g_strdup_printf (_ ("Recording: %.1f s, level %.0f dB"), view->take_end,
                                           20 * log10 (MAX (view->peak, 1e-6)));

  aus_show_progress (text);
}

static gboolean
interrupt_cb (gpointer user_data)
{
  aus_recorder_stop_early (user_data);

  return G_SOURCE_CONTINUE;
}

static void
warn_of_unused_take (const AusRecording *take)
{
  g_autofree char *findings = aus_words_findings (aus_recording_get_analysis (take));
  g_autofree char *warning =
      g_strdup_printf (_ ("%s. %s To use this one all the same, give the command: take use %lld"),
                       findings, aus_words_take_not_used (), (long long) take->id);

  aus_command_warn (NULL, warning);
}

static int
record (AusCommand *command, AusLibrary *library, const AusSession *session, const AusSite *site,
        double seconds, AusSource *source)
{
  g_autoptr (AusRecorder) recorder = aus_recorder_new (source);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  guint on_interrupt = g_unix_signal_add (SIGINT, interrupt_cb, recorder);
  guint on_terminate = g_unix_signal_add (SIGTERM, interrupt_cb, recorder);
  Run run = { recorder, cancellable, 2 };
  int status = EXIT_FAILURE;

  g_signal_connect (recorder, "updated", G_CALLBACK (updated_cb), NULL);
  aus_recorder_record_async (recorder, library, session, site, seconds, recorded_cb, &run);
  aus_recorder_listen_async (recorder, cancellable, listened_cb, &run);
  while (run.n_running > 0)
    g_main_context_iteration (NULL, TRUE);
  g_source_remove (on_interrupt);
  g_source_remove (on_terminate);

  if (aus_recorder_get_view (recorder)->warning != NULL)
    aus_command_warn (NULL, aus_recorder_get_view (recorder)->warning);

  if (run.examination != NULL)
    {
      const AusRecording *take = aus_examination_get_newest_take (run.examination, site);
      const char *trouble = aus_recorder_get_view (recorder)->trouble;
      g_autofree char *mishaps = take != NULL ? aus_words_mishaps (take) : NULL;

      status = aus_show_session (command, library, run.examination->session->id);
      if (mishaps != NULL)
        aus_command_warn (NULL, mishaps);
      if (take != NULL && !take->in_use)
        warn_of_unused_take (take);
      if (trouble != NULL)
        run.take_error = g_error_new_literal (G_IO_ERROR, G_IO_ERROR_FAILED, trouble);
      aus_examination_unref (run.examination);
    }

  if (run.source_error != NULL || run.take_error != NULL)
    status = aus_command_fail (command, NULL,
                               run.source_error != NULL ? run.source_error : run.take_error);

  g_clear_error (&run.source_error);
  g_clear_error (&run.take_error);

  return status;
}

static const AusProtocol *
choose_protocol (AusPatient *patient, guint position)
{
  const AusProtocol *suggested = aus_patient_suggest_protocol (patient);

  return position <= aus_protocol_get_sites (suggested).length ? suggested
                                                               : aus_protocol_get_default ();
}

static AusSession *
find_session (AusLibrary *library, gint64 patient_id, gint64 session_id, guint position,
              const char *clinician, GError **error)
{
  g_autoptr (AusPatient) patient = aus_patient_load (library, patient_id, error);
  g_autoptr (AusSession) session = NULL;

  if (patient == NULL)
    return NULL;

  if (session_id == 0)
    return aus_session_new (patient_id, choose_protocol (patient, position), clinician);

  session = aus_session_load (library, session_id, error);
  if (session == NULL)
    return NULL;

  if (session->patient_id != patient_id)
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_INVALID,
                 _ ("Session %lld belongs to another patient"), (long long) session_id);
  else if (position > session->sites.length)
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_INVALID,
                 _ ("Session %lld has only %u positions"), (long long) session_id,
                 session->sites.length);
  else if (clinician == NULL || aus_session_save_clinician (library, session_id, clinician, error))
    return g_steal_pointer (&session);

  return NULL;
}

int
aus_cli_session_record (AusCommand *command)
{
  g_autofree char *patient_text = NULL;
  g_autofree char *session_text = NULL;
  g_autofree char *clinician = NULL;
  g_autofree char *spec = NULL;
  double seconds = DEFAULT_SECONDS;
  int position = 0;
  const GOptionEntry options[] = {
    AUS_PATIENT_OPTION (&patient_text),
    AUS_TEXT_OPTION ("session", &session_text, N_ ("Add to this session; otherwise start one"),
                     "ID"),
    AUS_OPTION ("position", G_OPTION_ARG_INT, &position, N_ ("The position, from 1 to 6"), "N"),
    AUS_OPTION ("seconds", G_OPTION_ARG_DOUBLE, &seconds, N_ ("How long to record; otherwise 10"),
                "S"),
    AUS_SOURCE_OPTIONS (command, &spec),
    AUS_CLINICIAN_OPTION (&clinician),
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (AusLibrary) library = NULL;
  g_autoptr (AusSession) session = NULL;
  g_autoptr (AusSource) source = NULL;
  g_autoptr (GError) error = NULL;
  gint64 patient_id;
  gint64 session_id = 0;

  if (!aus_command_parse (command, options, 0, 0) ||
      !aus_command_parse_id (command, "--patient", patient_text, &patient_id) ||
      (session_text != NULL &&
       !aus_command_parse_id (command, "--session", session_text, &session_id)))
    return AUS_EXIT_USAGE;
  if (position < 1 || position > 6)
    return aus_command_fail_usage (command, _ ("--position must be from 1 to 6"));
  if (!(seconds >= MIN_SECONDS && seconds <= MAX_SECONDS))
    return aus_command_fail_usage (command, _ ("--seconds must be from %g to %d"), MIN_SECONDS,
                                   MAX_SECONDS);

  source = aus_command_create_source (command, spec);
  if (source == NULL)
    return AUS_EXIT_USAGE;

  library = aus_command_open_library (command);
  if (library == NULL)
    return EXIT_FAILURE;

  session = find_session (library, patient_id, session_id, (guint) position, clinician, &error);

  return session != NULL
             ? record (command, library, session,
                       aus_site_list_get (&session->sites, (guint) position), seconds, source)
             : aus_command_fail (command, NULL, error);
}
