/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/patient-title.h"

#include "library/dates.h"
#include "report/words.h"

void
aus_patient_title_show (AdwWindowTitle *title, const AusExamination *examination)
{
  GDate day = aus_date_of (examination->session->started);
  g_autofree char *details = aus_words_patient_details (examination->patient, &day);

  adw_window_title_set_title (title, examination->patient->name);
  adw_window_title_set_subtitle (title, details);
}
