/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "session/recover.h"

#include <glib/gi18n.h>

#include "library/claim.h"
#include "library/night.h"
#include "library/session.h"
#include "session/amend.h"

static gboolean
recover_take (AusLibrary *library, gint64 id, AusRecovered *recovered, GError **error)
{
  g_autoptr (AusRecording) take = aus_recording_load_unfinished (library, id, error);
  g_autoptr (AusSession) session =
      take != NULL ? aus_session_load (library, take->session_id, error) : NULL;

  if (session == NULL || !aus_amend_finish_interrupted (library, take, error))
    return FALSE;

  recovered->n_takes++;
  recovered->patient_id = session->patient_id;

  return TRUE;
}

static gboolean
recover_night (AusLibrary *library, gint64 id, AusRecovered *recovered, GError **error)
{
  g_autoptr (AusNight) night = aus_night_load (library, id, error);

  if (night == NULL || !aus_night_mark_interrupted (library, id, error))
    return FALSE;

  recovered->n_nights++;
  recovered->patient_id = night->patient_id;

  return TRUE;
}

static gboolean
recover_row (AusLibrary *library, AusClaimKind kind, gint64 id, AusRecovered *recovered,
             GError **error)
{
  g_autoptr (AusClaim) claim = aus_claim_take (library, kind, id);
  g_autoptr (AusTransaction) transaction = NULL;
  g_autoptr (GArray) ids = NULL;
  gboolean unfinished = FALSE;

  if (claim == NULL)
    return TRUE;

  /* Its program may have finished it since it was listed. */
  transaction = aus_transaction_begin (library, error);
  ids = transaction != NULL ? aus_claims_list_unfinished (library, kind, error) : NULL;
  for (guint i = 0; ids != NULL && i < ids->len; i++)
    unfinished |= g_array_index (ids, gint64, i) == id;

  return ids != NULL &&
         (!unfinished || (kind == AUS_CLAIM_RECORDING ? recover_take : recover_night) (
                             library, id, recovered, error)) &&
         aus_transaction_commit (transaction, error);
}

gboolean
aus_recover (AusLibrary *library, AusRecovered *recovered, GError **error)
{
  *recovered = (AusRecovered){ 0 };

  for (AusClaimKind kind = 0; kind < AUS_N_CLAIM_KINDS; kind++)
    {
      g_autoptr (GArray) ids = aus_claims_list_unfinished (library, kind, error);
      gboolean ok = ids != NULL;

      for (guint i = 0; ok && i < ids->len; i++)
        ok = recover_row (library, kind, g_array_index (ids, gint64, i), recovered, error);

      if (!ok)
        {
          g_prefix_error (error, _ ("An interrupted recording is waiting to be recovered. "));
          return FALSE;
        }
    }

  return TRUE;
}

char *
aus_recovered_describe (const AusRecovered *self)
{
  return self->n_takes + self->n_nights == 0
             ? NULL
             : g_strdup_printf (_ ("Auscult ended in the middle of its work. What it had heard is "
                                   "kept, and marked as interrupted. Takes: %u. Nights: %u."),
                                self->n_takes, self->n_nights);
}
