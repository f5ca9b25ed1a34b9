/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "session/demo.h"

#include <glib/gi18n.h>

#include "input/replay.h"
#include "input/synth.h"
#include "library/dates.h"
#include "session/import.h"

#define AGE_MONTHS 75

/* Wheezes over most of the chest, and crackles toward the base of the right lung. */
static const AusSynthRecipe recipes[AUS_MAX_POSITIONS] = {
  { 1, 10, 24, 0, 430 }, { 2, 10, 24, 0, 520 }, { 3, 10, 24, 5, 380 },
  { 4, 10, 24, 0, 340 }, { 5, 10, 24, 0, 0 },   { 6, 10, 24, 9, 0 },
};

static AusPatient *
add_demo (AusLibrary *library, GError **error)
{
  g_autoptr (AusPatient) patient = NULL;
  g_autoptr (AusSession) session = NULL;
  GDate born = aus_date_today ();

  g_date_subtract_months (&born, AGE_MONTHS);
  patient = aus_patient_new (_ ("Demo Patient"), NULL, &born, NULL,
                             _ ("Not a real person. Auscult synthesised these breath sounds."));
  patient->is_demo = TRUE;
  if (!aus_patient_add (patient, library, error))
    return NULL;

  session = aus_session_new (patient->id, AUS_PROTOCOL_STANDARD, NULL);
  for (guint i = 0; i < AUS_MAX_POSITIONS; i++)
    {
      g_autoptr (AusSource) source = aus_synth_new (&recipes[i]);

      if (!aus_source_open (source, error) ||
          !aus_import_source (library, session, i + 1, source, NULL, error))
        return NULL;
    }

  return g_steal_pointer (&patient);
}

AusPatient *
aus_demo_ensure (AusLibrary *library, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin (library, error);
  g_autoptr (GPtrArray) patients =
      transaction != NULL ? aus_patients_list_demos (library, error) : NULL;
  g_autoptr (AusPatient) patient = NULL;

  if (patients == NULL)
    return NULL;

  if (patients->len > 0)
    return g_object_ref (patients->pdata[0]);

  patient = add_demo (library, error);

  return patient != NULL && aus_transaction_commit (transaction, error) ? g_steal_pointer (&patient)
                                                                        : NULL;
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
