/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/patient-headings.h"

/* A patient list's cells, under the headings that are known. */

typedef struct
{
  gint64 line;
  char *cells[AUS_N_COLUMNS]; /* Empty where the list has no such column. */
  const char *fault;          /* Why the cells cannot be trusted, or NULL. */
} AusSheetCells;

/* Returns an array of those. The headings that are not known are added to the other array. */
GArray *aus_sheet_cells_read (const char *path, GPtrArray *unused_headings, GError **error);
