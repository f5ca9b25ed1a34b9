/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "export/report/flow.h"
#include "library/patient.h"

/* A report about one patient, for a PDF or a printer. Sizes are in points. */
typedef struct _AusReport AusReport;

struct _AusReport
{
  const char *title;
  AusPatient *patient;
  GDateTime *time;
  const char *clinic; /* May be NULL. */

  /* Adds all that follows the title and the patient. */
  void (*compose) (const AusReport *self, AusFlow *flow);
  gconstpointer subject;

  double width;
  double height;
};

guint aus_report_count_pages (const AusReport *self);
/* Pages count from 0. */
void aus_report_draw_page (const AusReport *self, cairo_t *cr, guint page, guint n_pages);
