/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "chest/position.h"

typedef struct
{
  char *name;
  guint n_positions;
  guint positions[AUS_MAX_POSITIONS];
  double crackle_ratios[AUS_MAX_POSITIONS];
  double wheeze_ratios[AUS_MAX_POSITIONS];
} AusSubject;

/* Reads a table with the columns subject, position, crackle_ratio and wheeze_ratio, as a
 * spreadsheet saves it. Returns AusSubjects in the order of their first rows. */
GPtrArray *aus_ratio_table_load (const char *path, GError **error);
