/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/patient-title.h"

#include "library/dates.h"
#include "report/words.h"

void
aus_patient_title_show (AdwWindowTitle *title, AusPatient *patient, GDateTime *time)
{
  GDate day = aus_date_of (time);
  g_autofree char *details = aus_words_patient_details (patient, &day);

  adw_window_title_set_title (title, patient->name);
  adw_window_title_set_subtitle (title, details);
}
