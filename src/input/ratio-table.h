/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* The published trial listened at so many. */
#define AUS_TRIAL_POSITIONS 6

typedef struct
{
  char *name;
  guint n_positions;
  guint positions[AUS_TRIAL_POSITIONS];
  double crackle_ratios[AUS_TRIAL_POSITIONS];
  double wheeze_ratios[AUS_TRIAL_POSITIONS];
} AusSubject;

/* Reads a table with the columns subject, position, crackle_ratio and wheeze_ratio, as a
 * spreadsheet saves it. Returns AusSubjects in the order of their first rows. */
GPtrArray *aus_ratio_table_load (const char *path, GError **error);
