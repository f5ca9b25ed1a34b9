/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/patient-import.h"

#include <glib/gi18n.h>

#include "library/dates.h"
#include "library/search-key.h"

#define ROWS_PER_TRANSACTION 1000

/* The library's patients, and those of the rows so far. */
typedef struct
{
  GHashTable *by_mrn;
  GHashTable *by_person;
} Register;

const char *
aus_row_fate_to_string (AusRowFate fate)
{
  static const char *const ids[AUS_N_ROW_FATES] = { "added", "known", "refused" };

  return ids[fate];
}

static char *
make_person_key (AusPatient *patient)
{
  g_autofree char *name = aus_search_key_new (patient->name);
  g_autofree char *born = aus_date_to_iso (&patient->born);

  return g_strjoin ("\n", name, born, NULL);
}

static void
enter (Register *self, AusPatient *patient)
{
  if (patient->mrn != NULL)
    g_hash_table_insert (self->by_mrn, g_ascii_strdown (patient->mrn, -1), g_object_ref (patient));
  g_hash_table_insert (self->by_person, make_person_key (patient), g_object_ref (patient));
}

static gboolean
register_load (Register *self, AusLibrary *library, GError **error)
{
  g_autoptr (GPtrArray) patients = aus_patients_search (library, NULL, AUS_ALL_PATIENTS, error);

  self->by_mrn = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  self->by_person = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  for (guint i = 0; patients != NULL && i < patients->len; i++)
    enter (self, patients->pdata[i]);

  return patients != NULL;
}

static void
register_clear (Register *self)
{
  g_clear_pointer (&self->by_mrn, g_hash_table_unref);
  g_clear_pointer (&self->by_person, g_hash_table_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Register, register_clear)

static char *
compare_with_holder (AusPatient *patient, AusPatient *holder)
{
  g_autofree char *name = aus_search_key_new (patient->name);
  g_autofree char *holder_name = aus_search_key_new (holder->name);
  gboolean both_have_birth = g_date_valid (&patient->born) && g_date_valid (&holder->born);

  if (!aus_search_keys_alike (name, holder_name, TRUE))
    return g_strdup_printf (_ ("The record number “%s” already belongs to %s"), patient->mrn,
                            holder->name);
  if (both_have_birth && g_date_compare (&patient->born, &holder->born) != 0)
    return g_strdup (_ ("Already in the library, with another birth date"));

  return NULL;
}

/* A spreadsheet drops the zeros before a number. */
static gboolean
may_share_number (AusPatient *a, AusPatient *b)
{
  if (a->mrn == NULL || b->mrn == NULL)
    return TRUE;

  return g_str_equal (a->mrn + strspn (a->mrn, "0"), b->mrn + strspn (b->mrn, "0"));
}

static AusRowOutcome
judge (const Register *known, const AusSheetRow *row)
{
  AusPatient *patient = row->patient;
  g_autofree char *mrn = g_ascii_strdown (patient->mrn != NULL ? patient->mrn : "", -1);
  g_autofree char *person = NULL;
  AusPatient *holder = g_hash_table_lookup (known->by_mrn, mrn);
  AusPatient *namesake;

  if (row->error != NULL)
    return (AusRowOutcome){ AUS_ROW_REFUSED, .remark = g_strdup (row->error->message) };
  if (holder != NULL)
    return (AusRowOutcome){ AUS_ROW_KNOWN, holder->id, compare_with_holder (patient, holder) };

  person = make_person_key (patient);
  namesake = g_hash_table_lookup (known->by_person, person);
  if (namesake == NULL)
    return (AusRowOutcome){ AUS_ROW_ADDED };
  if (may_share_number (patient, namesake))
    return (AusRowOutcome){ AUS_ROW_KNOWN, namesake->id };

  return (AusRowOutcome){
    AUS_ROW_ADDED, .remark = g_strdup_printf (
                       _ ("Record number %s has the same name and birth date"), namesake->mrn)
  };
}

/* Without a library, nobody is added to one. */
static gboolean
take_row (Register *known, const AusSheetRow *row, AusLibrary *library, GArray *outcomes,
          GError **error)
{
  AusRowOutcome outcome = judge (known, row);
  AusPatient *read = row->patient;
  g_autoptr (AusPatient) added = NULL;

  g_array_append_val (outcomes, outcome);
  if (outcome.fate != AUS_ROW_ADDED)
    return TRUE;

  added = aus_patient_new (read->name, read->mrn, &read->born, read->sex, read->notes);
  if (library != NULL && !aus_patient_add (added, library, error))
    return FALSE;

  g_array_index (outcomes, AusRowOutcome, outcomes->len - 1).patient_id = added->id;
  enter (known, added);
  return TRUE;
}

static void
outcome_clear (gpointer data)
{
  g_free (((AusRowOutcome *) data)->remark);
}

static GArray *
outcomes_new (void)
{
  GArray *outcomes = g_array_new (FALSE, FALSE, sizeof (AusRowOutcome));

  g_array_set_clear_func (outcomes, outcome_clear);
  return outcomes;
}

GArray *
aus_patient_import_preview (const AusPatientSheet *sheet, AusLibrary *library, GError **error)
{
  g_auto (Register) known = { 0 };
  GArray *outcomes;

  if (!register_load (&known, library, error))
    return NULL;

  outcomes = outcomes_new ();
  for (guint i = 0; i < sheet->rows->len; i++)
    take_row (&known, &g_array_index (sheet->rows, AusSheetRow, i), NULL, outcomes, NULL);

  return outcomes;
}

static gboolean
add_batch (Register *known, const AusPatientSheet *sheet, AusLibrary *library, GArray *outcomes,
           GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_transaction_begin (library, error);
  guint end = MIN (outcomes->len + ROWS_PER_TRANSACTION, sheet->rows->len);

  if (transaction == NULL)
    return FALSE;

  for (guint i = outcomes->len; i < end; i++)
    if (!take_row (known, &g_array_index (sheet->rows, AusSheetRow, i), library, outcomes, error))
      return FALSE;

  return aus_transaction_commit (transaction, error);
}

GArray *
aus_patient_import_run (const AusPatientSheet *sheet, AusLibrary *library, GError **error)
{
  g_autoptr (GArray) outcomes = outcomes_new ();
  g_auto (Register) known = { 0 };

  if (!register_load (&known, library, error))
    return NULL;

  while (outcomes->len < sheet->rows->len)
    if (!add_batch (&known, sheet, library, outcomes, error))
      return NULL;

  return g_steal_pointer (&outcomes);
}
