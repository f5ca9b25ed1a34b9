/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "examination/examination.h"

#include <math.h>

#include "analysis/assessment.h"
#include "examination/measures.h"
#include "library/audio.h"
#include "library/dates.h"

/* More than any screen or page can show of a whole recording. */
#define MAX_COLUMNS 8000

static void
clear (gpointer data)
{
  AusExamination *self = data;

  for (guint i = 0; i < AUS_MAX_SITES; i++)
    g_clear_pointer (&self->spectrograms[i], aus_spectrogram_free);
  g_clear_pointer (&self->takes, g_ptr_array_unref);
  g_clear_pointer (&self->history, g_ptr_array_unref);
  g_clear_pointer (&self->session, aus_session_free);
  g_clear_object (&self->patient);
}

AusExamination *
aus_examination_ref (AusExamination *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
aus_examination_unref (AusExamination *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

static void
summarise (AusExamination *self)
{
  AusSession *session = self->session;

  aus_session_set_scores (session, &self->scores);
  memset (session->heard, 0, sizeof session->heard);
  for (guint i = 0; i < AUS_MAX_SITES; i++)
    {
      const AusRecording *take = self->recordings[i];

      if (take != NULL)
        session->heard[aus_site_get_index (take->site)] =
            aus_heard_of_analysis (take->corrected, take->state == AUS_RECORDING_INTERRUPTED);
    }
}

static void
score (AusExamination *self)
{
  AusSiteAnalyses positions[AUS_MAX_SITES];
  guint n_positions = 0;

  for (guint i = 0; i < self->takes->len; i++)
    {
      AusRecording *take = self->takes->pdata[i];

      if (take->in_use)
        self->recordings[aus_site_list_find (&self->session->sites, take->site) - 1] = take;
    }

  for (guint i = 0; i < AUS_MAX_SITES; i++)
    if (self->recordings[i] != NULL)
      positions[n_positions++] =
          (AusSiteAnalyses){ self->recordings[i]->site, self->recordings[i]->analyses };

  self->machine_scores = aus_assess (AUS_METHOD_DEFAULT, positions, n_positions);

  for (guint i = 0, n = 0; i < AUS_MAX_SITES; i++)
    if (self->recordings[i] != NULL)
      positions[n++].analyses.by_method[AUS_METHOD_DEFAULT] = self->recordings[i]->corrected;
  self->scores = aus_assess (AUS_METHOD_DEFAULT, positions, n_positions);
  summarise (self);
}

/* A file that is replayed as the input has no hash. */
static void
count_imports (AusExamination *self)
{
  for (guint i = 0; i < self->takes->len; i++)
    {
      const AusRecording *take = self->takes->pdata[i];

      if (take->in_use && take->file_hash != NULL)
        {
          self->n_imported++;
          self->imported = take->started;
        }
    }
}

AusExamination *
aus_examination_new (AusPatient *patient, const AusProtocol *protocol, const char *clinician)
{
  AusExamination *self = g_atomic_rc_box_new0 (AusExamination);

  self->patient = g_object_ref (patient);
  self->session = aus_session_new (patient->id, protocol, clinician);
  self->takes = g_ptr_array_new ();
  self->history = g_ptr_array_new ();
  score (self);

  return self;
}

AusExamination *
aus_examination_load (AusLibrary *library, gint64 session_id, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin_reading (library, error);
  g_autoptr (AusExamination) self = g_atomic_rc_box_new0 (AusExamination);

  if (transaction != NULL)
    self->session = aus_session_load (library, session_id, error);
  if (self->session != NULL)
    self->patient = aus_patient_load (library, self->session->patient_id, error);
  if (self->patient != NULL)
    self->history = aus_sessions_list (library, self->patient->id, error);
  if (self->history != NULL)
    self->takes = aus_recordings_list (library, session_id, error);
  if (self->takes == NULL)
    return NULL;

  score (self);
  count_imports (self);

  return g_steal_pointer (&self);
}

static void
samples_cb (const float *samples, gsize n_samples, gpointer user_data)
{
  aus_spectrograph_push (user_data, samples, n_samples);
}

static gboolean
draw_recording (AusSpectrogram *spectrogram, const AusRecording *recording, AusLibrary *library,
                GError **error)
{
  double column_seconds = aus_recording_get_analysis (recording)->duration / MAX_COLUMNS;
  g_autoptr (AusSpectrograph) spectrograph =
      aus_spectrograph_new (spectrogram, recording->rate_hz, column_seconds);

  if (!aus_audio_read (library, recording->id, samples_cb, spectrograph, error))
    return FALSE;

  aus_spectrograph_finish (spectrograph);

  return TRUE;
}

AusExamination *
aus_examination_load_with_spectrograms (AusLibrary *library, gint64 session_id, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin_reading (library, error);
  g_autoptr (AusExamination) self =
      transaction != NULL ? aus_examination_load (library, session_id, error) : NULL;

  for (guint i = 0; self != NULL && i < AUS_MAX_SITES; i++)
    if (self->recordings[i] != NULL)
      {
        self->spectrograms[i] = aus_spectrogram_new ();
        if (!draw_recording (self->spectrograms[i], self->recordings[i], library, error))
          return NULL;
      }

  return g_steal_pointer (&self);
}

const AusRecording *
aus_examination_get_take (const AusExamination *self, const AusSite *site)
{
  guint position = aus_site_list_find (&self->session->sites, site);

  return position != 0 ? self->recordings[position - 1] : NULL;
}

const AusSite *
aus_examination_find_missing (const AusExamination *self, const AusSite *after,
                              const AusSiteList *skipped)
{
  const AusSiteList *sites = &self->session->sites;
  guint first = aus_site_list_find (sites, after);

  for (guint step = 0; step < sites->length; step++)
    {
      guint index = (first + step) % sites->length;

      if (self->recordings[index] == NULL && aus_site_list_find (skipped, sites->items[index]) == 0)
        return sites->items[index];
    }

  return NULL;
}

const AusRecording *
aus_examination_get_newest_take (const AusExamination *self, const AusSite *site)
{
  for (guint i = self->takes->len; i-- > 0;)
    {
      const AusRecording *take = self->takes->pdata[i];

      if (take->site == site)
        return take;
    }

  return NULL;
}

int
aus_examination_get_age_months (const AusExamination *self)
{
  return aus_measure_age_months (self->session, self->patient);
}

gboolean
aus_examination_has_fast_breathing (const AusExamination *self)
{
  return aus_measure_who_signs (self->session, self->patient).fast_breathing;
}

const AusSession *
aus_examination_get_previous (const AusExamination *self)
{
  const AusSession *previous = NULL;

  for (guint i = 0; i < self->history->len; i++)
    {
      const AusSession *session = self->history->pdata[i];

      if (session->id == self->session->id)
        break;
      if (!isnan (session->asthma))
        previous = session;
    }

  return previous;
}

gboolean
aus_examination_is_corrected (const AusExamination *self)
{
  for (guint i = 0; i < AUS_MAX_SITES; i++)
    if (self->recordings[i] != NULL && self->recordings[i]->corrections->len > 0)
      return TRUE;

  return FALSE;
}

static gboolean
is_same_take (const AusRecording *a, const AusRecording *b)
{
  return a->id == b->id && a->site == b->site && a->in_use == b->in_use &&
         g_str_equal (a->corrected->version, b->corrected->version) &&
         aus_corrections_are_same (a->corrections, b->corrections);
}

gboolean
aus_examination_has_same_takes (const AusExamination *self, const AusExamination *other)
{
  if (self->takes->len != other->takes->len)
    return FALSE;
  if (!aus_site_list_equal (&self->session->sites, &other->session->sites))
    return FALSE;

  for (guint i = 0; i < self->takes->len; i++)
    if (!is_same_take (self->takes->pdata[i], other->takes->pdata[i]))
      return FALSE;

  return TRUE;
}

void
aus_examination_copy_details (AusExamination *self, const AusExamination *newer)
{
  g_set_object (&self->patient, newer->patient);
  aus_session_free (self->session);
  self->session = aus_session_copy (newer->session);
  g_ptr_array_unref (self->history);
  self->history = g_ptr_array_ref (newer->history);
}

void
aus_examination_set_corrections (AusExamination *self, guint position, GArray *corrections)
{
  aus_recording_set_corrections (self->recordings[position - 1], corrections);
  score (self);
}

static void
deidentify_session (gpointer data, gpointer user_data)
{
  AusSession *session = data;

  session->patient_id = 0;
  g_clear_pointer (&session->clinician, g_free);
  g_clear_pointer (&session->notes, g_free);
  g_clear_pointer (&session->diagnosis, g_free);
}

void
aus_examination_deidentify (AusExamination *self)
{
  g_autoptr (AusPatient) named = self->patient;
  GDate day = aus_date_of (self->session->started);

  self->patient = aus_patient_deidentify (named, &day);
  deidentify_session (self->session, NULL);
  g_ptr_array_foreach (self->history, deidentify_session, NULL);

  for (guint i = 0; i < self->takes->len; i++)
    {
      AusRecording *take = self->takes->pdata[i];

      /* A hash finds the file that it came from. */
      aus_origin_deidentify (&take->origin);
      g_clear_pointer (&take->file_hash, g_free);
    }
}
