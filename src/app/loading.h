/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/job.h"

/* The work of jobs that load the one thing with their id. */
gpointer aus_load_patient (const AusJob *job, GError **error);
gpointer aus_load_examination (const AusJob *job, GError **error);
gpointer aus_load_examination_with_spectrograms (const AusJob *job, GError **error);
gpointer aus_load_night_review (const AusJob *job, GError **error);
