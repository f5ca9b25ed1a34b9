/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/patient-headings.h"

#include "library/search-key.h"

/* Each is a heading's letters and digits, folded. Of two that are there, the earlier wins. */
static const char *const spellings[AUS_N_COLUMNS] = {
  [AUS_COLUMN_NAME] = "fullname patientname patientsname patientfullname childname childsname name "
                      "nombrecompleto nombreyapellidos apellidosynombre nombredelpaciente "
                      "nomecompleto nomedopaciente nombre nome patient child paciente",
  [AUS_COLUMN_GIVEN_NAME] = "firstname firstnames givenname givennames forename forenames "
                            "patientfirstname first nombres primeironome nomeproprio",
  [AUS_COLUMN_MIDDLE_NAME] = "middlename middlenames middle segundonombre",
  [AUS_COLUMN_FAMILY_NAME] = "lastname familyname surname patientlastname last apellidos apellido "
                             "primerapellido apellido1 apellidopaterno sobrenome apelido",
  [AUS_COLUMN_SECOND_FAMILY_NAME] = "segundoapellido apellido2 apellidomaterno",
  [AUS_COLUMN_MRN] = "mrn recordnumber recordno medicalrecordnumber medicalrecordno medicalrecord "
                     "record hospitalnumber hospitalno chartnumber chartno chart patientnumber "
                     "patientno patientid nhsnumber nhsno filenumber fileno nhc historiaclinica "
                     "numerodehistoria nodehistoria nohistoria historia expediente prontuario "
                     "numerodoprontuario nodoprontuario nodeprontuario registro id",
  [AUS_COLUMN_BORN] = "dateofbirth birthdate dob born birthday birth fechadenacimiento "
                      "fechanacimiento fnacimiento nacimiento datadenascimento datanascimento "
                      "nascimento",
  [AUS_COLUMN_SEX] = "sex gender sexo genero",
  [AUS_COLUMN_NOTES] = "notes note comments comment remarks notas observaciones comentarios "
                       "observacoes",
};

/* A remark in brackets, as in "Born (DD/MM/YYYY)", is left out. */
static char *
fold (const char *heading)
{
  g_autofree char *key = aus_search_key_new (heading);
  GString *folded = g_string_new (NULL);

  for (const char *c = key; *c != '\0' && *c != '(' && *c != '['; c++)
    if (g_ascii_isalnum (*c))
      g_string_append_c (folded, *c);

  return g_string_free (folded, FALSE);
}

static int
find_column (GPtrArray *folded, AusPatientColumn column)
{
  g_auto (GStrv) known = g_strsplit (spellings[column], " ", -1);
  guint index;

  for (guint i = 0; known[i] != NULL; i++)
    if (g_ptr_array_find_with_equal_func (folded, known[i], g_str_equal, &index))
      return (int) index;

  return -1;
}

guint
aus_patient_headings_read (const GPtrArray *headings, int indices[AUS_N_COLUMNS])
{
  g_autoptr (GPtrArray) folded = g_ptr_array_new_with_free_func (g_free);
  guint n_found = 0;

  for (guint i = 0; i < headings->len; i++)
    g_ptr_array_add (folded, fold (headings->pdata[i]));

  for (AusPatientColumn column = 0; column < AUS_N_COLUMNS; column++)
    {
      indices[column] = find_column (folded, column);
      n_found += indices[column] >= 0;
    }

  /* Beside a family name, "Name" is the given one. */
  if (indices[AUS_COLUMN_FAMILY_NAME] >= 0 && indices[AUS_COLUMN_GIVEN_NAME] < 0)
    {
      indices[AUS_COLUMN_GIVEN_NAME] = indices[AUS_COLUMN_NAME];
      indices[AUS_COLUMN_NAME] = -1;
    }

  return MAX (indices[AUS_COLUMN_NAME],
              MAX (indices[AUS_COLUMN_GIVEN_NAME], indices[AUS_COLUMN_FAMILY_NAME])) >= 0
             ? n_found
             : 0;
}
