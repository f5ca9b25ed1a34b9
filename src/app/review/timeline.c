/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/timeline-private.h"

#include <math.h>

#include "app/widgets/widget-canvas.h"

/* Room for one coarse crackle. */
#define MIN_VIEW_SECONDS 0.02
#define MIN_WIDTH_EM 14
#define MIN_HEIGHT_EM 10

G_DEFINE_FINAL_TYPE (AusTimeline, aus_timeline, GTK_TYPE_WIDGET)

static void
redraw (AusTimeline *self)
{
  gtk_widget_queue_draw (self->sound_layer);
  gtk_widget_queue_draw (self->selection_layer);
}

static void
aus_timeline_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                      int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = aus_widget_measure_em (widget, orientation, MIN_WIDTH_EM, MIN_HEIGHT_EM);
}

static void
aus_timeline_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  AusTimeline *self = AUS_TIMELINE (widget);

  aus_widget_place (self->sound_layer, (GtkAllocation){ 0, 0, width, height });
  aus_widget_place (self->selection_layer, (GtkAllocation){ 0, 0, width, height });
}

static void
clear_state (AusTimeline *self)
{
  g_clear_pointer (&self->state.examination, aus_examination_unref);
  g_clear_pointer (&self->state.samples, g_array_unref);
  g_clear_pointer (&self->state.marks, g_array_unref);
  g_clear_pointer (&self->detail, aus_spectrogram_free);
  aus_finding_clear (&self->dragged);
  self->state = (AusTimelineState){ .selected = -1 };
}

static void
aus_timeline_dispose (GObject *object)
{
  AusTimeline *self = AUS_TIMELINE (object);

  g_clear_pointer (&self->sound_layer, gtk_widget_unparent);
  g_clear_pointer (&self->selection_layer, gtk_widget_unparent);
  g_clear_object (&self->view);
  clear_state (self);

  G_OBJECT_CLASS (aus_timeline_parent_class)->dispose (object);
}

static void
add_signal (const char *name, guint n_parameters, GType type)
{
  g_signal_newv (name, AUS_TYPE_TIMELINE, G_SIGNAL_RUN_LAST, NULL, NULL, NULL, NULL, G_TYPE_NONE,
                 n_parameters, (GType[]){ type, type });
}

static void
aus_timeline_class_init (AusTimelineClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = aus_timeline_dispose;
  widget_class->measure = aus_timeline_measure;
  widget_class->size_allocate = aus_timeline_size_allocate;

  gtk_widget_class_set_css_name (widget_class, "timeline");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);

  add_signal ("marks-changed", 0, G_TYPE_NONE);
  add_signal ("selection-changed", 0, G_TYPE_NONE);
  add_signal ("mark-dragged", 1, G_TYPE_POINTER);
  add_signal ("pointer-moved", 2, G_TYPE_DOUBLE);
  add_signal ("menu-requested", 2, G_TYPE_DOUBLE);
}

static void
aus_timeline_init (AusTimeline *self)
{
  self->state.selected = -1;
  self->playhead = NAN;
  self->pointer_time = NAN;
  aus_timeline_add_layers (self);
  aus_timeline_add_gestures (self);
}

const AusTimelineState *
aus_timeline_get_state (AusTimeline *self)
{
  return &self->state;
}

const AusRecording *
aus_timeline_get_recording (AusTimeline *self)
{
  return self->state.examination != NULL
             ? self->state.examination->recordings[self->state.position - 1]
             : NULL;
}

double
aus_timeline_get_duration (AusTimeline *self)
{
  return aus_recording_get_analysis (aus_timeline_get_recording (self))->duration;
}

const AusFinding *
aus_timeline_get_selected (AusTimeline *self)
{
  return self->state.selected >= 0
             ? &g_array_index (self->state.marks, AusFinding, self->state.selected)
             : NULL;
}

void
aus_timeline_set_view (AusTimeline *self, GtkAdjustment *view)
{
  g_return_if_fail (self->view == NULL);

  self->view = g_object_ref (view);
  g_signal_connect_object (view, "value-changed", G_CALLBACK (redraw), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (view, "changed", G_CALLBACK (redraw), self, G_CONNECT_SWAPPED);
}

GtkAdjustment *
aus_timeline_get_view (AusTimeline *self)
{
  return self->view;
}

void
aus_timeline_show (AusTimeline *self, AusExamination *examination, guint position)
{
  aus_examination_ref (examination);
  clear_state (self);
  self->state.examination = examination;
  self->state.position = position;
  self->drag = AUS_DRAG_NOTHING;
  aus_timeline_share_scales (self, NULL);
  aus_timeline_reload_marks (self, NULL);
}

void
aus_timeline_set_samples (AusTimeline *self, GArray *samples)
{
  g_clear_pointer (&self->state.samples, g_array_unref);
  self->state.samples = g_array_ref (samples);
  redraw (self);
}

void
aus_timeline_share_scales (AusTimeline *self, AusTimeline *other)
{
  self->band = aus_band_of_position (self->state.examination, self->state.position);
  if (other != NULL)
    {
      self->band.loud_level = other->band.loud_level =
          MAX (self->band.loud_level, other->band.loud_level);
      self->band.top_hz = other->band.top_hz = MAX (self->band.top_hz, other->band.top_hz);
    }

  redraw (self);
}

void
aus_timeline_reload_marks (AusTimeline *self, const AusFinding *near)
{
  g_autoptr (GArray) old = self->state.marks;
  GArray *marks =
      aus_analysis_list_marks (aus_recording_get_analysis (aus_timeline_get_recording (self)));
  int found = -1;

  for (guint i = marks->len; i-- > 0;)
    if (!aus_kind_get_row (g_array_index (marks, AusFinding, i).kind)->is_markable)
      g_array_remove_index (marks, i);

  for (guint i = 0; near != NULL && i < marks->len; i++)
    {
      const AusFinding *mark = &g_array_index (marks, AusFinding, i);

      if (mark->kind == near->kind && mark->start == near->start && mark->end == near->end)
        found = (int) i;
    }

  /* A mark may have been moved up beyond the axis. */
  self->band.top_hz =
      MAX (self->band.top_hz,
           aus_band_of_position (self->state.examination, self->state.position).top_hz);
  self->state.marks = marks;
  self->state.selected = -1;
  g_signal_emit_by_name (self, "marks-changed");
  aus_timeline_select_mark (self, found);
  redraw (self);
}

static void
reveal (AusTimeline *self, double from, double to)
{
  double start = gtk_adjustment_get_value (self->view);
  double span = gtk_adjustment_get_page_size (self->view);

  if (to < start || from > start + span ||
      (to - from < span && (from < start || to > start + span)))
    gtk_adjustment_set_value (self->view, MIN ((from + to - span) / 2, from - span / 10));
}

static void
set_selection (AusTimeline *self, int index, double from, double to)
{
  self->state.selected = index;
  self->state.from = from;
  self->state.to = to;
  self->state.pitch_hz = 0;
  gtk_widget_queue_draw (self->selection_layer);
  g_signal_emit_by_name (self, "selection-changed");
}

void
aus_timeline_select_mark (AusTimeline *self, int index)
{
  const AusFinding *mark =
      index >= 0 ? &g_array_index (self->state.marks, AusFinding, index) : NULL;
  double cursor = mark != NULL ? mark->start : self->state.from;

  if (mark != NULL)
    reveal (self, mark->start, mark->end);
  set_selection (self, index, cursor, cursor);
}

void
aus_timeline_select_stretch (AusTimeline *self, double from, double to)
{
  double duration = aus_timeline_get_duration (self);
  double first = CLAMP (MIN (from, to), 0, duration);
  double last = CLAMP (MAX (from, to), 0, duration);

  if (self->drag == AUS_DRAG_NOTHING)
    reveal (self, first, last);
  set_selection (self, -1, first, last);
}

void
aus_timeline_step (AusTimeline *self, int direction)
{
  const GArray *marks = self->state.marks;
  int index = self->state.selected + direction;

  if (self->state.selected < 0)
    {
      for (index = 0; index < (int) marks->len &&
                      g_array_index (marks, AusFinding, index).start < self->state.from;)
        index++;
      index -= direction < 0;
    }

  if (index >= 0 && index < (int) marks->len)
    aus_timeline_select_mark (self, index);
  else
    gtk_widget_error_bell (GTK_WIDGET (self));
}

void
aus_timeline_zoom (AusTimeline *self, double factor, double anchor)
{
  const AusFinding *mark = aus_timeline_get_selected (self);
  double start = gtk_adjustment_get_value (self->view);
  double old_span = gtk_adjustment_get_page_size (self->view);
  double end = gtk_adjustment_get_upper (self->view);
  double span = MIN (MAX (old_span / factor, MIN_VIEW_SECONDS), end);
  double selection =
      mark != NULL ? (mark->start + mark->end) / 2 : (self->state.from + self->state.to) / 2;

  if (!isnan (anchor))
    start = anchor - (anchor - start) * span / old_span;
  else
    start =
        (selection >= start && selection <= start + old_span ? selection : start + old_span / 2) -
        span / 2;

  gtk_adjustment_configure (self->view, start, 0, end, span / 10, 0.9 * span, span);
}

void
aus_timeline_set_playhead (AusTimeline *self, double time)
{
  double start = gtk_adjustment_get_value (self->view);
  double span = gtk_adjustment_get_page_size (self->view);

  /* The view turns its page with the sound, unless that is too quick to follow. */
  if (span >= 1 && self->playhead <= start + span && time > start + span)
    gtk_adjustment_set_value (self->view, time);

  self->playhead = time;
  gtk_widget_queue_draw (self->selection_layer);
}
