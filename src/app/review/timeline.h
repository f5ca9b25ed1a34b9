/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "examination/examination.h"

/* One recording's waveform and spectrogram on one time axis, with its marks and a selection.
 *
 * Signals:
 *   marks-changed
 *   selection-changed
 *   mark-dragged (const AusFinding *)    what the selected mark should become
 *   pointer-moved (double s, double Hz)  NAN for what the pointer is not over
 *   menu-requested (double x, double y)
 */
#define AUS_TYPE_TIMELINE (aus_timeline_get_type ())
G_DECLARE_FINAL_TYPE (AusTimeline, aus_timeline, AUS, TIMELINE, GtkWidget)

typedef struct
{
  AusExamination *examination;
  guint position;
  GArray *samples; /* NULL until they have been read. */

  GArray *marks; /* Every mark but the breaths, in order. */
  int selected;  /* One of them, or -1. */

  /* The selected stretch. Where they are equal, that is the cursor. */
  double from;
  double to;
  double pitch_hz; /* Where the stretch was dragged out, or 0. */
} AusTimelineState;

const AusTimelineState *aus_timeline_get_state (AusTimeline *self);
const AusRecording *aus_timeline_get_recording (AusTimeline *self);
double aus_timeline_get_duration (AusTimeline *self);
const AusFinding *aus_timeline_get_selected (AusTimeline *self);

/* The adjustment's value and page size are the seconds in view. Timelines that share one move
 * together. */
void aus_timeline_set_view (AusTimeline *self, GtkAdjustment *view);
GtkAdjustment *aus_timeline_get_view (AusTimeline *self);
void aus_timeline_show (AusTimeline *self, AusExamination *examination, guint position);
void aus_timeline_set_samples (AusTimeline *self, GArray *samples);
/* Gives two timelines one scale of colours and pitch, or its own to the first where the second is
 * NULL. */
void aus_timeline_share_scales (AusTimeline *self, AusTimeline *other);
/* After a correction. It selects the mark that lies where the given one does, which may be NULL. */
void aus_timeline_reload_marks (AusTimeline *self, const AusFinding *near);

/* Each brings what it selects into view. */
void aus_timeline_select_mark (AusTimeline *self, int index);
void aus_timeline_select_stretch (AusTimeline *self, double from, double to);
void aus_timeline_step (AusTimeline *self, int direction);

/* Above 1 shows less. The anchor is a time that stays where it is, or NAN for the selection. */
void aus_timeline_zoom (AusTimeline *self, double factor, double anchor);
/* NAN hides it. */
void aus_timeline_set_playhead (AusTimeline *self, double time);
