/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* How far some long work has come, and the way to stop it. One thread works and any other may
 * watch or cancel. It starts as zeros, and every function takes NULL for work that nobody watches.
 */
typedef struct
{
  int n_steps;
  int step;
  int thousandths; /* Of that step. */
  int cancelled;
} AusProgress;

void aus_progress_start (AusProgress *self, guint n_steps);
void aus_progress_next_step (AusProgress *self);
/* Fails with G_IO_ERROR_CANCELLED once the work is no longer wanted. */
gboolean aus_progress_report (AusProgress *self, double share_of_step, GError **error);

/* From 0 to 1. */
double aus_progress_get_share (AusProgress *self);
void aus_progress_cancel (AusProgress *self);
