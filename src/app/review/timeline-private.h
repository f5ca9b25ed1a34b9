/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/review/timeline.h"

#include <adwaita.h>

#include "drawing/plot.h"

typedef enum
{
  AUS_DRAG_NOTHING,
  AUS_DRAG_STRETCH,
  AUS_DRAG_MARK,
  AUS_DRAG_MARK_START,
  AUS_DRAG_MARK_END,
} AusDrag;

struct _AusTimeline
{
  GtkWidget parent_instance;

  /* A layer each, so that a selection or the playhead does not draw the sound again. */
  GtkWidget *sound_layer;
  GtkWidget *selection_layer;

  AusTimelineState state;
  GtkAdjustment *view;
  AusBand band;
  double playhead;
  AusSpectrogram *detail; /* Of the part in view, where the whole one is too coarse. */

  AusDrag drag;
  AusFinding dragged;
  gboolean has_dragged;
  double pointer_time;
  double pinch_scale;
};

AusPlot aus_timeline_get_plot (AusTimeline *self);
cairo_rectangle_t aus_timeline_get_picture (AusTimeline *self);

/* timeline-layers.c and timeline-gestures.c */
void aus_timeline_add_layers (AusTimeline *self);
void aus_timeline_add_gestures (AusTimeline *self);
