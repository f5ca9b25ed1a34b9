/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* What a clinician measures and sees at the bedside. The machine never fills one in. */
typedef enum
{
  AUS_BEDSIDE_SPO2,
  AUS_BEDSIDE_COUNTED_RATE,
  AUS_BEDSIDE_PULSE,
  AUS_BEDSIDE_TEMPERATURE,
  AUS_BEDSIDE_INDRAWING,
  AUS_BEDSIDE_SUPRASTERNAL,
  AUS_BEDSIDE_SCALENE,
  AUS_BEDSIDE_PRAM_AIR_ENTRY,
  AUS_BEDSIDE_PRAM_WHEEZE,
  AUS_N_BEDSIDE_SIGNS,
} AusBedsideSign;

typedef struct
{
  const char *id;
  const char *name; /* Untranslated. */
  int pram_points;
} AusGrade;

/* A sign is either a number within limits, or one of a few grades. */
typedef struct
{
  const char *id;   /* For libraries and the command line. It never changes. */
  const char *name; /* Untranslated. */
  double lowest;
  double highest;
  const AusGrade *grades; /* Their places are stored: only add to the end. */
  guint n_grades;
} AusBedsideRow;

/* Each value is a number, or the place of a grade; and NAN where the sign is not noted. */
typedef struct
{
  double values[AUS_N_BEDSIDE_SIGNS];
} AusBedside;

const AusBedsideRow *aus_bedside_get_row (AusBedsideSign sign);
/* Translated. */
const char *aus_bedside_get_name (AusBedsideSign sign);
/* Returns whether there is one with that id. */
gboolean aus_bedside_find (const char *id, AusBedsideSign *sign);

/* Fails for a value that no living patient has. NAN passes. */
gboolean aus_bedside_check (AusBedsideSign sign, double value, GError **error);
/* Reads and checks a number as people type it, such as "38,5 °C", or a grade's id. An empty text
 * gives NAN. */
gboolean aus_bedside_parse (AusBedsideSign sign, const char *text, double *value, GError **error);

/* Nothing is noted in it. */
AusBedside aus_bedside_empty (void);
gboolean aus_bedside_is_empty (const AusBedside *self);
gboolean aus_bedside_is_noted (const AusBedside *self, AusBedsideSign sign);
/* Whether two have the same value of a sign, or both have none. */
gboolean aus_bedside_agree (const AusBedside *a, const AusBedside *b, AusBedsideSign sign);
/* NULL where it is not noted, or is a number. */
const AusGrade *aus_bedside_get_grade (const AusBedside *self, AusBedsideSign sign);
