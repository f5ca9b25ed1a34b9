/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <cairo.h>

#include "session/examination.h"

/* The report, for a PDF or a printer: a summary, and then the spectrograms. Sizes are in points. */
typedef struct
{
  const AusExamination *examination; /* With its spectrograms. */
  const char *clinic;                /* May be NULL. */
  double width;
  double height;
} AusReport;

guint aus_report_count_pages (const AusReport *self);
/* Pages count from 0. */
void aus_report_draw_page (const AusReport *self, cairo_t *cr, guint page, guint n_pages);
