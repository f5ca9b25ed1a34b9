/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/loading.h"

#include "examination/examination.h"
#include "night/review.h"

gpointer
aus_load_patient (const AusJob *job, GError **error)
{
  return aus_patient_load (job->library, job->id, error);
}

gpointer
aus_load_examination (const AusJob *job, GError **error)
{
  return aus_examination_load (job->library, job->id, error);
}

gpointer
aus_load_examination_with_spectrograms (const AusJob *job, GError **error)
{
  return aus_examination_load_with_spectrograms (job->library, job->id, error);
}

gpointer
aus_load_night_review (const AusJob *job, GError **error)
{
  return aus_night_review_load (job->library, job->id, error);
}
