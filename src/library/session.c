/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/session.h"

#include <glib/gi18n.h>
#include <math.h>

#include "library/claim.h"
#include "library/dates.h"
#include "library/patient.h"
#include "library/query.h"
#include "library/row-change.h"
#include "library/search-key.h"

#define SELECT_SESSIONS                                                                            \
  "SELECT id, patient_id, started, clinician, protocol,"                                           \
  " (SELECT group_concat (site, ' ') FROM"                                                         \
  "   (SELECT site FROM recording WHERE session_id = session.id ORDER BY id)),"                    \
  " (SELECT group_concat (site || ' ' || grade, ' ') FROM air_entry WHERE session_id = "           \
  "session.id),"                                                                                   \
  " notes, diagnosis,"                                                                             \
  " asthma, pneumonia, coalesce (asthma_upper, asthma), coalesce (pneumonia_upper, pneumonia),"    \
  " breathing_rate, heart_rate, heard,"                                                            \
  " (SELECT count (*) FROM recording WHERE session_id = session.id AND in_use) FROM session"       \
  " WHERE state != " G_STRINGIFY (AUS_SESSION_STAGING)
#define OLDEST_FIRST " ORDER BY julianday (started), id"

AusSession *
aus_session_new (gint64 patient_id, const AusProtocol *protocol, const char *clinician)
{
  AusSession *self = g_new0 (AusSession, 1);

  self->patient_id = patient_id;
  self->started = g_date_time_new_now_local ();
  self->clinician = aus_text_tidy (clinician);
  aus_session_set_protocol (self, protocol);
  self->asthma = NAN;
  self->pneumonia = NAN;
  self->asthma_upper = NAN;
  self->pneumonia_upper = NAN;
  self->breathing_rate = NAN;
  self->heart_rate = NAN;

  return self;
}

void
aus_session_set_text (char **field, const char *text)
{
  g_autofree char *old = *field;

  *field = aus_text_tidy (text);
}

void
aus_session_set_protocol (AusSession *self, const AusProtocol *protocol)
{
  self->protocol = protocol;
  self->sites = aus_protocol_get_sites (protocol);
}

void
aus_session_set_time (AusSession *self, GDateTime *time)
{
  g_autoptr (GDateTime) old = self->started;

  self->started = g_date_time_ref (time);
}

AusAirEntry
aus_session_get_air_entry (const AusSession *self, const AusSite *site)
{
  return self->air_entries[aus_site_get_index (site)];
}

void
aus_session_set_air_entry (AusSession *self, const AusSite *site, AusAirEntry air_entry)
{
  aus_site_list_add (&self->sites, site);
  self->air_entries[aus_site_get_index (site)] = air_entry;
}

const AusHeard *
aus_session_get_heard (const AusSession *self, const AusSite *site)
{
  return &self->heard[aus_site_get_index (site)];
}

void
aus_session_set_scores (AusSession *self, const AusScores *scores)
{
  self->asthma = scores->asthma.score;
  self->pneumonia = scores->pneumonia.score;
  self->asthma_upper = scores->asthma.upper;
  self->pneumonia_upper = scores->pneumonia.upper;
  self->breathing_rate = scores->breathing_rate;
  self->heart_rate = scores->heart_rate;
}

AusSession *
aus_session_copy (const AusSession *self)
{
  AusSession *copy = g_memdup2 (self, sizeof *self);

  copy->started = g_date_time_ref (self->started);
  copy->clinician = g_strdup (self->clinician);
  copy->notes = g_strdup (self->notes);
  copy->diagnosis = g_strdup (self->diagnosis);

  return copy;
}

void
aus_session_free (AusSession *self)
{
  g_date_time_unref (self->started);
  g_free (self->clinician);
  g_free (self->notes);
  g_free (self->diagnosis);
  g_free (self);
}

static gboolean
fail_not_found (gint64 id, GError **error)
{
  g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_FOUND,
               _ ("There is no session %lld in the library"), (long long) id);

  return FALSE;
}

gboolean
aus_session_add (AusSession *self, AusLibrary *library, GError **error)
{
  g_autofree char *started = aus_time_to_iso (self->started);
  gint64 id = aus_query_run (
      library, error,
      "INSERT INTO session (patient_id, started, clinician, protocol) VALUES (?, ?, ?, ?)", "xsss",
      self->patient_id, started, self->clinician, self->protocol->id);

  self->id = MAX (id, 0);

  return id > 0;
}

static gboolean
check_present (AusLibrary *library, gint64 id, GError **error)
{
  g_autoptr (AusSession) stored = aus_session_load (library, id, error);

  return stored != NULL;
}

gboolean
aus_session_save_changes (const AusSession *before, const AusSession *after, AusLibrary *library,
                          AusOnConflict on_conflict, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin (library, error);
  g_autofree char *time_before = aus_time_to_iso (before->started);
  g_autofree char *time_after = aus_time_to_iso (after->started);
  const AusFieldChange fields[] = {
    { "started", time_before, time_after },
    { "clinician", before->clinician, after->clinician },
    { "diagnosis", before->diagnosis, after->diagnosis },
    { "notes", before->notes, after->notes },
  };

  if (transaction == NULL || !check_present (library, before->id, error))
    return FALSE;
  if (!aus_row_change (library, "session", before->id, fields, G_N_ELEMENTS (fields), on_conflict,
                       error))
    return FALSE;

  return aus_transaction_commit (transaction, error);
}

gboolean
aus_session_save_clinician (AusLibrary *library, gint64 id, const char *name, GError **error)
{
  g_autofree char *tidy = aus_text_tidy (name);
  gint64 n_changed = aus_query_run (library, error, "UPDATE session SET clinician = ? WHERE id = ?",
                                    "sx", tidy, id);

  return n_changed == 0 ? fail_not_found (id, error) : n_changed > 0;
}

static gint64
write_air_entry (AusLibrary *library, gint64 id, const AusSite *site, AusAirEntry air_entry,
                 GError **error)
{
  if (air_entry == AUS_AIR_ENTRY_NOT_NOTED)
    return aus_query_run (library, error, "DELETE FROM air_entry WHERE session_id = ? AND site = ?",
                          "xs", id, site->id);

  return aus_query_run (library, error,
                        "REPLACE INTO air_entry (session_id, site, grade) VALUES (?, ?, ?)", "xss",
                        id, site->id, aus_air_entry_to_string (air_entry));
}

gboolean
aus_session_save_air_entry (AusLibrary *library, gint64 id, const AusSite *site,
                            AusAirEntry air_entry, GError **error)
{
  g_autoptr (AusTransaction) transaction = NULL;

  if (!aus_site_is_over_lung (site))
    {
      g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_INVALID,
                   _ ("Air entry is noted over the lungs, and “%s” is over neither"),
                   aus_site_get_name (site));
      return FALSE;
    }

  transaction = aus_transaction_begin (library, error);
  if (transaction == NULL || !check_present (library, id, error))
    return FALSE;
  if (write_air_entry (library, id, site, air_entry, error) < 0)
    return FALSE;

  return aus_transaction_commit (transaction, error);
}

static char *
format_heard (const AusSession *self)
{
  GString *pairs = g_string_new (NULL);

  for (guint i = 0; i < aus_sites_count (); i++)
    {
      g_auto (GStrv) words = aus_heard_to_words (&self->heard[i]);

      for (guint k = 0; words[k] != NULL; k++)
        g_string_append_printf (pairs, "%s %s ", aus_site_get (i)->id, words[k]);
    }

  return g_strchomp (g_string_free (pairs, FALSE));
}

gboolean
aus_session_save_summary (const AusSession *self, AusLibrary *library, GError **error)
{
  g_autofree char *heard = format_heard (self);

  return aus_query_run (
             library, error,
             "UPDATE session SET asthma = ?, pneumonia = ?, asthma_upper = ?, pneumonia_upper = ?,"
             " breathing_rate = ?, heart_rate = ?, heard = ?, state = 0 WHERE id = ?",
             "ddddddsx", self->asthma, self->pneumonia, self->asthma_upper, self->pneumonia_upper,
             self->breathing_rate, self->heart_rate, heard, self->id) >= 0;
}

static gboolean
check_same_patient (const AusSession *self, AusLibrary *library, GError **error)
{
  g_autoptr (AusSession) stored = aus_session_load (library, self->id, error);

  if (stored == NULL)
    return FALSE;
  if (stored->patient_id == self->patient_id)
    return TRUE;

  g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_INVALID,
               _ ("Session %lld belongs to another patient"), (long long) self->id);

  return FALSE;
}

AusLocks *
aus_session_claim (const AusSession *self, AusLibrary *library, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin (library, error);
  AusLocks *claims;

  if (transaction == NULL || (self->id != 0 && !check_same_patient (self, library, error)))
    return NULL;

  claims = aus_patient_claim (library, self->patient_id, error);
  if (claims != NULL && self->id != 0)
    aus_locks_share (claims, AUS_LOCK_SESSION, self->id);

  return claims;
}

/* Begins a change to a session that must be there, with nothing being written for it. */
static AusTransaction *
begin_with_idle (AusLibrary *library, gint64 id, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin (library, error);

  if (transaction == NULL || !check_present (library, id, error))
    return NULL;
  if (!aus_claim_check_none (library, AUS_LOCK_SESSION, id, error))
    return NULL;

  return g_steal_pointer (&transaction);
}

gboolean
aus_session_move (AusLibrary *library, gint64 id, gint64 patient_id, GError **error)
{
  g_autoptr (AusTransaction) transaction = begin_with_idle (library, id, error);

  if (transaction == NULL || !aus_patient_check_present (library, patient_id, error))
    return FALSE;
  if (aus_query_run (library, error, "UPDATE session SET patient_id = ? WHERE id = ?", "xx",
                     patient_id, id) < 0)
    return FALSE;

  return aus_transaction_commit (transaction, error);
}

gboolean
aus_session_delete (AusLibrary *library, gint64 id, GError **error)
{
  g_autoptr (AusTransaction) transaction = begin_with_idle (library, id, error);

  if (transaction == NULL ||
      aus_query_run (library, error, "DELETE FROM session WHERE id = ?", "x", id) < 0)
    return FALSE;

  return aus_transaction_commit_deletion (transaction, error);
}

/* Under a protocol that only a newer version knows, the takes are all still there to be seen. */
static void
read_sites (AusSession *self, AusQuery *query)
{
  g_autofree char *protocol_id = aus_query_read_string (query);
  g_autofree char *site_ids = aus_query_read_string (query);
  const AusProtocol *protocol = aus_protocol_find (protocol_id);

  aus_session_set_protocol (self, protocol != NULL ? protocol : aus_protocol_get_default ());
  aus_site_list_add_ids (&self->sites, site_ids);
}

/* Reads a column that holds keys and their values in turn. */
static void
read_pairs (AusSession *self, AusQuery *query,
            void (*take) (AusSession *self, const char *key, const char *value))
{
  g_autofree char *text = aus_query_read_string (query);
  g_auto (GStrv) words = g_strsplit (text != NULL ? text : "", " ", -1);

  for (guint i = 0; words[i] != NULL && words[i + 1] != NULL; i += 2)
    take (self, words[i], words[i + 1]);
}

static void
take_air_entry (AusSession *self, const char *site_id, const char *grade)
{
  const AusSite *site = aus_site_find (site_id);

  if (site != NULL)
    aus_session_set_air_entry (self, site, aus_air_entry_parse (grade));
}

static void
take_heard (AusSession *self, const char *site_id, const char *word)
{
  const AusSite *site = aus_site_find (site_id);

  if (site != NULL)
    aus_heard_add_word (&self->heard[aus_site_get_index (site)], word);
}

static AusSession *
read_session (AusQuery *query)
{
  AusSession *self = g_new0 (AusSession, 1);

  self->id = aus_query_read_int (query);
  self->patient_id = aus_query_read_int (query);
  self->started = aus_query_read_time (query);
  self->clinician = aus_query_read_string (query);
  read_sites (self, query);
  read_pairs (self, query, take_air_entry);
  self->notes = aus_query_read_string (query);
  self->diagnosis = aus_query_read_string (query);
  self->asthma = aus_query_read_double (query);
  self->pneumonia = aus_query_read_double (query);
  self->asthma_upper = aus_query_read_double (query);
  self->pneumonia_upper = aus_query_read_double (query);
  self->breathing_rate = aus_query_read_double (query);
  self->heart_rate = aus_query_read_double (query);
  read_pairs (self, query, take_heard);
  self->n_recorded = (guint) aus_query_read_int (query);

  return self;
}

AusSession *
aus_session_load (AusLibrary *library, gint64 id, GError **error)
{
  g_autoptr (AusQuery) query = aus_query_new (library, SELECT_SESSIONS " AND id = ?", "x", id);
  g_autoptr (AusSession) self = aus_query_next (query) ? read_session (query) : NULL;

  if (!aus_query_finish (query, error) || (self == NULL && !fail_not_found (id, error)))
    return NULL;

  return g_steal_pointer (&self);
}

GPtrArray *
aus_sessions_list (AusLibrary *library, gint64 patient_id, GError **error)
{
  g_autoptr (GPtrArray) sessions =
      g_ptr_array_new_with_free_func ((GDestroyNotify) aus_session_free);
  g_autoptr (AusQuery) query =
      patient_id != 0 ? aus_query_new (library, SELECT_SESSIONS " AND patient_id = ?" OLDEST_FIRST,
                                       "x", patient_id)
                      : aus_query_new (library, SELECT_SESSIONS OLDEST_FIRST, "");

  while (aus_query_next (query))
    g_ptr_array_add (sessions, read_session (query));

  return aus_query_finish (query, error) ? g_steal_pointer (&sessions) : NULL;
}

GArray *
aus_sessions_list_unscored (AusLibrary *library, GError **error)
{
  return aus_query_list_ids (
      library,
      "SELECT id FROM session WHERE state > 0 AND state = " G_STRINGIFY (AUS_SESSION_UNSCORED),
      error);
}
