/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "session/take.h"

#include <glib/gi18n.h>
#include <unistd.h>

#include "analysis/analyser.h"
#include "dsp/fifo.h"
#include "library/audio.h"
#include "session/amend.h"
#include "session/intake.h"

/* What a crash can cost. Shorter chunks would compress worse and wait for the disk more often. */
#define CHUNK_SECONDS 0.5

struct _AusTake
{
  AusLibrary *library;
  AusSession *session;
  AusRecording *recording;
  AusAnalyser *analysers[AUS_N_METHODS];
  AusFifo unsaved;
  AusLocks *claims;
  int reserve;
};

AusTake *
aus_take_new (AusLibrary *library, AusSession *session, guint position, AusSource *source,
              const char *file_hash)
{
  const AusSourceInfo *info = aus_source_get_info (source);
  AusTake *self;

  g_return_val_if_fail (position >= 1 && position <= session->protocol, NULL);

  self = g_new0 (AusTake, 1);
  self->library = g_object_ref (library);
  self->session = session;
  self->reserve = -1;
  aus_fifo_init (&self->unsaved, 1, 0);

  self->recording = g_new0 (AusRecording, 1);
  self->recording->position = position;
  self->recording->started = g_date_time_new_now_local ();
  self->recording->origin = aus_origin_copy (&info->origin);
  self->recording->file_hash = g_strdup (file_hash);
  self->recording->rate_hz = aus_intake_get_rate (source);

  for (AusMethod method = 0; method < AUS_N_METHODS; method++)
    self->analysers[method] = aus_analyser_new (method, self->recording->rate_hz);

  return self;
}

static void
release_reserve (AusTake *self)
{
  if (self->reserve >= 0)
    close (self->reserve);
  self->reserve = -1;
}

void
aus_take_free (AusTake *self)
{
  release_reserve (self);
  g_clear_pointer (&self->claims, aus_locks_free);
  for (AusMethod method = 0; method < AUS_N_METHODS; method++)
    aus_analyser_free (self->analysers[method]);
  aus_fifo_clear (&self->unsaved);
  aus_recording_free (self->recording);
  g_object_unref (self->library);
  g_free (self);
}

gboolean
aus_take_begin (AusTake *self, GError **error)
{
  self->claims = aus_session_claim (self->session, self->library, error);

  return self->claims != NULL;
}

static gboolean
add_rows (AusTake *self, GError **error)
{
  if (self->session->id == 0 && !aus_session_add (self->session, self->library, error))
    return FALSE;

  self->recording->session_id = self->session->id;

  if (!aus_recording_add (self->recording, self->library, error))
    return FALSE;

  aus_locks_share (self->claims, AUS_LOCK_SESSION, self->session->id);
  aus_locks_share (self->claims, AUS_LOCK_RECORDING, self->recording->id);

  return TRUE;
}

static gboolean
save_chunk (AusTake *self, gint64 n_samples, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin (self->library, error);
  gint64 first = self->unsaved.start;
  gint64 session_id = self->session->id;

  if (transaction == NULL || (first == 0 && !add_rows (self, error)) ||
      !aus_audio_append (self->library, self->recording->id, first,
                         aus_fifo_row (&self->unsaved, first), (gsize) n_samples, error) ||
      !aus_recording_save_progress (self->recording, self->library, error) ||
      !aus_transaction_commit (transaction, error))
    {
      self->session->id = session_id;
      return FALSE;
    }

  if (first == 0)
    self->reserve = aus_library_reserve_space (self->library);
  aus_fifo_drop_before (&self->unsaved, first + n_samples);

  return TRUE;
}

gboolean
aus_take_append (AusTake *self, const float *samples, gsize n_samples, guint n_overflows,
                 GError **error)
{
  gint64 chunk_samples = (gint64) (CHUNK_SECONDS * self->recording->rate_hz);

  self->recording->n_overflows = n_overflows;
  aus_fifo_append (&self->unsaved, samples, n_samples);

  for (AusMethod method = 0; method < AUS_N_METHODS; method++)
    aus_analyser_push (self->analysers[method], samples, n_samples);

  while (self->unsaved.end - self->unsaved.start >= chunk_samples)
    if (!save_chunk (self, chunk_samples, error))
      return FALSE;

  return TRUE;
}

gboolean
aus_take_is_stored (AusTake *self)
{
  return self->unsaved.start > 0;
}

GArray *
aus_take_copy_findings (AusTake *self)
{
  return aus_analyser_copy_findings (self->analysers[AUS_METHOD_DEFAULT]);
}

gboolean
aus_take_finish (AusTake *self, AusRecordingState state, GError **error)
{
  AusRecording *recording = self->recording;
  gint64 n_unsaved = self->unsaved.end - self->unsaved.start;

  if (self->unsaved.end == 0)
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                           _ ("There was no sound to keep"));
      return FALSE;
    }

  release_reserve (self);
  if (n_unsaved > 0 && !save_chunk (self, n_unsaved, error))
    return FALSE;

  for (AusMethod method = 0; method < AUS_N_METHODS; method++)
    recording->analyses.by_method[method] = aus_analyser_finish (self->analysers[method]);
  recording->state = state;

  return aus_amend_finish_take (self->library, recording, error);
}
