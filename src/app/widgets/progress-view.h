/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "input/progress.h"

/* A label and a bar that follow long work on another thread. The work is cancelled when the widget
 * leaves the screen for good. */
#define AUS_TYPE_PROGRESS_VIEW (aus_progress_view_get_type ())
G_DECLARE_FINAL_TYPE (AusProgressView, aus_progress_view, AUS, PROGRESS_VIEW, GtkBox)

/* Returns the progress for the work to report to. It lasts as long as the widget, so whoever gives
 * it to another thread holds a reference. */
AusProgress *aus_progress_view_begin (AusProgressView *self, const char *label);
void aus_progress_view_cancel (AusProgressView *self);
