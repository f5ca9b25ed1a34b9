/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* What a column of a clinic's patient list can hold. */
typedef enum
{
  AUS_COLUMN_NAME,
  AUS_COLUMN_GIVEN_NAME,
  AUS_COLUMN_MIDDLE_NAME,
  AUS_COLUMN_FAMILY_NAME,
  AUS_COLUMN_SECOND_FAMILY_NAME,
  AUS_COLUMN_MRN,
  AUS_COLUMN_BORN,
  AUS_COLUMN_SEX,
  AUS_COLUMN_NOTES,
  AUS_N_COLUMNS,
} AusPatientColumn;

/* Finds each among headings in English, Spanish or Portuguese, and gives its index or -1. Returns
 * how many there are, or 0 where none holds a name. */
guint aus_patient_headings_read (const GPtrArray *headings, int indices[AUS_N_COLUMNS]);
