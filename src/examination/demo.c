/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "examination/demo.h"

#include <glib/gi18n.h>

#include "examination/import-batch.h"
#include "input/replay.h"
#include "input/synth.h"
#include "library/claim.h"
#include "library/dates.h"

#define AGE_MONTHS 75

/* Wheezes over most of the chest, and crackles toward the base of the right lung. */
static const AusSynthRecipe recipes[AUS_MAX_POSITIONS] = {
  { 1, 10, 24, 0, 430 }, { 2, 10, 24, 0, 520 }, { 3, 10, 24, 5, 380 },
  { 4, 10, 24, 0, 340 }, { 5, 10, 24, 0, 0 },   { 6, 10, 24, 9, 0 },
};

static AusPatient *
make_patient (void)
{
  GDate born = aus_date_today ();
  AusPatient *patient;

  g_date_subtract_months (&born, AGE_MONTHS);
  patient = aus_patient_new (_ ("Demo Patient"), NULL, &born, NULL,
                             _ ("Not a real person. Auscult synthesised these breath sounds."));
  patient->is_demo = TRUE;

  return patient;
}

static gboolean
add_sounds (AusImportBatch *batch, GError **error)
{
  for (guint i = 0; i < AUS_MAX_POSITIONS; i++)
    {
      g_autoptr (AusSource) source = aus_synth_new (&recipes[i]);

      if (!aus_source_open (source, error) ||
          !aus_import_batch_add (batch, i + 1, source, NULL, error))
        return FALSE;
    }

  return TRUE;
}

/* Its sounds are short enough to wait in memory, so the patient is added only once they are ready.
 */
static AusPatient *
add_demo (AusLibrary *library, GError **error)
{
  g_autoptr (AusLocks) claims = aus_claims_new (library, error);
  g_autoptr (AusPatient) patient = make_patient ();
  g_autoptr (AusSession) session = aus_session_new (0, AUS_PROTOCOL_STANDARD, NULL);
  g_autoptr (AusImportBatch) batch = aus_import_batch_new (library, session, claims);
  g_autoptr (AusTransaction) transaction = NULL;

  if (claims != NULL && add_sounds (batch, error))
    transaction = aus_transaction_begin (library, error);
  if (transaction == NULL || !aus_patient_add (patient, library, error))
    return NULL;

  session->patient_id = patient->id;
  if (!aus_import_batch_commit (batch, error))
    return NULL;

  return aus_transaction_commit (transaction, error) ? g_steal_pointer (&patient) : NULL;
}

AusPatient *
aus_demo_ensure (AusLibrary *library, GError **error)
{
  g_autoptr (GPtrArray) patients = aus_patients_list_demos (library, error);

  if (patients == NULL)
    return NULL;

  return patients->len > 0 ? g_object_ref (patients->pdata[0]) : add_demo (library, error);
}

AusSource *
aus_demo_source_new (guint position)
{
  g_autoptr (AusSource) synth = NULL;
  AusSynthRecipe recipe;

  g_return_val_if_fail (position >= 1 && position <= AUS_MAX_POSITIONS, NULL);

  recipe = recipes[position - 1];
  recipe.seed = g_random_int ();
  recipe.seconds = 60;
  synth = aus_synth_new (&recipe);

  return aus_replay_new (synth);
}
