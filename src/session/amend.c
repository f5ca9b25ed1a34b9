/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "session/amend.h"

#include <glib/gi18n.h>

#include "analysis/analyser.h"
#include "library/analyses.h"
#include "library/audio.h"
#include "session/examination.h"

static gboolean
score_and_commit (AusTransaction *transaction, AusLibrary *library, gint64 session_id,
                  GError **error)
{
  g_autoptr (AusExamination) examination = aus_examination_load (library, session_id, error);

  return examination != NULL &&
         aus_session_save_scores (library, session_id, &examination->scores, error) &&
         aus_transaction_commit (transaction, error);
}

gboolean
aus_amend_use_take (AusLibrary *library, gint64 session_id, gint64 recording_id, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin (library, error);

  return transaction != NULL && aus_recording_use (library, recording_id, error) &&
         score_and_commit (transaction, library, session_id, error);
}

gboolean
aus_amend_corrections (AusLibrary *library, gint64 session_id, gint64 recording_id,
                       const GArray *before, const GArray *after, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin (library, error);
  g_autoptr (GArray) stored =
      transaction != NULL ? aus_corrections_load (library, recording_id, error) : NULL;
  g_autoptr (GArray) merged = NULL;

  if (stored == NULL)
    return FALSE;

  merged = aus_corrections_merge (stored, before, after);
  if (!aus_corrections_save (merged, library, recording_id, error))
    return FALSE;

  return score_and_commit (transaction, library, session_id, error);
}

static gboolean
move_and_use (AusLibrary *library, const AusRecording *take, guint position, GError **error)
{
  return take == NULL || (aus_recording_move (library, take->id, position, error) &&
                          aus_recording_use (library, take->id, error));
}

gboolean
aus_amend_move_take (AusLibrary *library, gint64 session_id, guint from, guint to, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin (library, error);
  g_autoptr (AusExamination) examination =
      transaction != NULL ? aus_examination_load (library, session_id, error) : NULL;
  const AusRecording *successor;

  if (examination == NULL)
    return FALSE;

  if (MIN (from, to) < 1 || MAX (from, to) > examination->session->protocol ||
      examination->recordings[from - 1] == NULL)
    {
      g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_INVALID,
                   _ ("There is no take to move from position %u to position %u"), from, to);
      return FALSE;
    }

  successor = examination->recordings[to - 1];
  for (guint i = examination->takes->len; successor == NULL && i-- > 0;)
    {
      const AusRecording *take = examination->takes->pdata[i];

      if (take->position == from && !take->in_use)
        successor = take;
    }

  return move_and_use (library, examination->recordings[from - 1], to, error) &&
         move_and_use (library, successor, from, error) &&
         score_and_commit (transaction, library, session_id, error);
}

static void
samples_cb (const float *samples, gsize n_samples, gpointer user_data)
{
  aus_analyser_push (user_data, samples, n_samples);
}

static gboolean
analyse_take (AusLibrary *library, AusRecording *take, GError **error)
{
  aus_analyses_clear (&take->analyses);

  for (AusMethod method = 0; method < AUS_N_METHODS; method++)
    {
      g_autoptr (AusAnalyser) analyser = aus_analyser_new (method, take->rate_hz);

      if (!aus_audio_read (library, take->id, samples_cb, analyser, error))
        return FALSE;
      take->analyses.by_method[method] = aus_analyser_finish (analyser);
    }

  return aus_analyses_save (&take->analyses, library, take->id, error);
}

gboolean
aus_amend_finish_interrupted (AusLibrary *library, AusRecording *take, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin (library, error);
  g_autoptr (GPtrArray) others =
      transaction != NULL ? aus_recordings_list (library, take->session_id, error) : NULL;
  gboolean superseded = FALSE;

  for (guint i = 0; others != NULL && i < others->len; i++)
    {
      const AusRecording *other = others->pdata[i];

      superseded |= other->position == take->position && other->in_use && other->id > take->id;
    }

  take->state = AUS_RECORDING_INTERRUPTED;

  return others != NULL && analyse_take (library, take, error) &&
         aus_recording_save_progress (take, library, error) &&
         (superseded || aus_recording_use (library, take->id, error)) &&
         score_and_commit (transaction, library, take->session_id, error);
}

gboolean
aus_amend_analyse_again (AusLibrary *library, gint64 session_id, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin (library, error);
  g_autoptr (GPtrArray) takes =
      transaction != NULL ? aus_recordings_list (library, session_id, error) : NULL;

  for (guint i = 0; takes != NULL && i < takes->len; i++)
    if (!analyse_take (library, takes->pdata[i], error))
      return FALSE;

  return takes != NULL && score_and_commit (transaction, library, session_id, error);
}
