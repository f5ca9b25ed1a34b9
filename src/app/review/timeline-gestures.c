/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/timeline-private.h"

#include <math.h>

#include "app/widgets/widget-canvas.h"
#include "chest/reshape.h"
#include "drawing/marks.h"

#define REACH_EM 0.6
#define DRAG_START_PIXELS 4
#define ZOOM_PER_NOTCH 1.3
#define PIXELS_PER_NOTCH 30

/* The nearest mark within reach. An excluded stretch is taken only where there is no other. */
static int
find_mark (AusTimeline *self, double x, double y, cairo_rectangle_t *found_box)
{
  cairo_rectangle_t picture = aus_timeline_get_picture (self);
  AusPlot plot = aus_timeline_get_plot (self);
  double em = aus_widget_get_em (self);
  double nearest = G_MAXDOUBLE;
  int found = -1;

  for (guint i = 0; i < self->state.marks->len; i++)
    {
      const AusFinding *mark = &g_array_index (self->state.marks, AusFinding, i);
      cairo_rectangle_t box = aus_mark_locate (&plot, em, picture, mark);
      double distance =
          hypot (x - CLAMP (x, box.x, box.x + box.width), y - CLAMP (y, box.y, box.y + box.height));
      double rank = distance + (mark->status == AUS_STATUS_EXCLUDED ? em : 0);

      if (distance <= REACH_EM * em && rank < nearest)
        {
          nearest = rank;
          found = (int) i;
          *found_box = box;
        }
    }

  return found;
}

static double
get_time (AusTimeline *self, double x)
{
  AusPlot plot = aus_timeline_get_plot (self);

  return aus_plot_get_time (&plot, aus_timeline_get_picture (self), x);
}

static void
drag_begin_cb (AusTimeline *self, double x, double y)
{
  double reach = REACH_EM * aus_widget_get_em (self);
  cairo_rectangle_t box;
  int index = find_mark (self, x, y, &box);

  gtk_widget_grab_focus (GTK_WIDGET (self));

  if (index < 0)
    {
      self->drag = AUS_DRAG_STRETCH;
      aus_timeline_select_stretch (self, get_time (self, x), get_time (self, x));
      return;
    }

  aus_timeline_select_mark (self, index);

  /* Only the timeline that takes the focus is there to be corrected. */
  if (!gtk_widget_get_focusable (GTK_WIDGET (self)) ||
      self->state.examination->session->signed_at != NULL)
    self->drag = AUS_DRAG_NOTHING;
  else if (box.width < 4 * reach || (x > box.x + reach && x < box.x + box.width - reach))
    self->drag = AUS_DRAG_MARK;
  else
    self->drag = x < box.x + box.width / 2 ? AUS_DRAG_MARK_START : AUS_DRAG_MARK_END;
}

static void
drag_update_cb (AusTimeline *self, double dx, double dy, GtkGestureDrag *gesture)
{
  cairo_rectangle_t picture = aus_timeline_get_picture (self);
  AusPlot plot = aus_timeline_get_plot (self);
  const AusFinding *mark = aus_timeline_get_selected (self);
  double x, y, shift, pitch_factor;

  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  shift = get_time (self, x + dx) - get_time (self, x);
  if (hypot (dx, dy) < DRAG_START_PIXELS && !self->has_dragged)
    return;

  if (self->drag == AUS_DRAG_STRETCH)
    {
      aus_timeline_select_stretch (self, get_time (self, x), get_time (self, x + dx));
      self->state.pitch_hz = y >= picture.y ? aus_plot_get_hz (&plot, picture, y + dy / 2) : 0;
    }
  else if (self->drag != AUS_DRAG_NOTHING && mark != NULL)
    {
      pitch_factor =
          self->drag == AUS_DRAG_MARK && fabs (dy) >= DRAG_START_PIXELS
              ? aus_plot_get_hz (&plot, picture, y + dy) / aus_plot_get_hz (&plot, picture, y)
              : 1;
      aus_finding_clear (&self->dragged);
      self->dragged = aus_finding_move (mark, self->drag != AUS_DRAG_MARK_END ? shift : 0,
                                        self->drag != AUS_DRAG_MARK_START ? shift : 0, pitch_factor,
                                        aus_timeline_get_duration (self));
      self->has_dragged = TRUE;
      gtk_widget_queue_draw (self->selection_layer);
    }
}

static void
drag_end_cb (AusTimeline *self)
{
  gboolean moved = self->has_dragged && aus_timeline_get_selected (self) != NULL;

  self->drag = AUS_DRAG_NOTHING;
  self->has_dragged = FALSE;
  if (moved)
    g_signal_emit_by_name (self, "mark-dragged", &self->dragged);
}

static void
menu_cb (AusTimeline *self, int n_presses, double x, double y)
{
  cairo_rectangle_t box;
  int index = find_mark (self, x, y, &box);
  double time = get_time (self, x);

  if (index >= 0)
    aus_timeline_select_mark (self, index);
  else if (time < self->state.from || time > self->state.to)
    aus_timeline_select_stretch (self, time, time);

  g_signal_emit_by_name (self, "menu-requested", x, y);
}

static void
motion_cb (AusTimeline *self, double x, double y)
{
  cairo_rectangle_t picture = aus_timeline_get_picture (self);
  AusPlot plot = aus_timeline_get_plot (self);
  gboolean over_sound = x >= picture.x && x <= picture.x + picture.width;
  gboolean over_picture = over_sound && y >= picture.y && y <= picture.y + picture.height;
  cairo_rectangle_t box;

  self->pointer_time = over_sound ? get_time (self, x) : NAN;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), !over_sound ? NULL
                                                      : find_mark (self, x, y, &box) >= 0
                                                          ? "pointer"
                                                          : "crosshair");
  g_signal_emit_by_name (self, "pointer-moved", self->pointer_time,
                         over_picture ? aus_plot_get_hz (&plot, picture, y) : NAN);
}

static void
leave_cb (AusTimeline *self)
{
  self->pointer_time = NAN;
  g_signal_emit_by_name (self, "pointer-moved", (double) NAN, (double) NAN);
}

/* The wheel zooms. Sideways, or with Shift, it pans. */
static gboolean
scroll_cb (AusTimeline *self, double dx, double dy, GtkEventControllerScroll *controller)
{
  gboolean shifted =
      (gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller)) &
       GDK_SHIFT_MASK) != 0;
  double scale = gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL
                     ? 1
                     : 1.0 / PIXELS_PER_NOTCH;

  if (shifted || fabs (dx) > fabs (dy))
    gtk_adjustment_set_value (self->view, gtk_adjustment_get_value (self->view) +
                                              (dx + dy) * scale *
                                                  gtk_adjustment_get_step_increment (self->view));
  else
    aus_timeline_zoom (self, pow (ZOOM_PER_NOTCH, -dy * scale), self->pointer_time);

  return GDK_EVENT_STOP;
}

static void
pinch_begin_cb (AusTimeline *self)
{
  self->pinch_scale = 1;
}

static void
pinch_cb (AusTimeline *self, double scale)
{
  aus_timeline_zoom (self, scale / self->pinch_scale, self->pointer_time);
  self->pinch_scale = scale;
}

static gpointer
listen_to (AusTimeline *self, gpointer controller, const char *signal, GCallback callback)
{
  if (gtk_event_controller_get_widget (controller) == NULL)
    gtk_widget_add_controller (GTK_WIDGET (self), controller);
  g_signal_connect_swapped (controller, signal, callback, self);

  return controller;
}

void
aus_timeline_add_gestures (AusTimeline *self)
{
  gpointer drag =
      listen_to (self, gtk_gesture_drag_new (), "drag-begin", G_CALLBACK (drag_begin_cb));
  gpointer motion =
      listen_to (self, gtk_event_controller_motion_new (), "motion", G_CALLBACK (motion_cb));
  gpointer pinch = listen_to (self, gtk_gesture_zoom_new (), "begin", G_CALLBACK (pinch_begin_cb));
  gpointer menu = listen_to (self, gtk_gesture_click_new (), "pressed", G_CALLBACK (menu_cb));

  listen_to (self, drag, "drag-update", G_CALLBACK (drag_update_cb));
  listen_to (self, drag, "drag-end", G_CALLBACK (drag_end_cb));
  listen_to (self, motion, "enter", G_CALLBACK (motion_cb));
  listen_to (self, motion, "leave", G_CALLBACK (leave_cb));
  listen_to (self, pinch, "scale-changed", G_CALLBACK (pinch_cb));
  listen_to (self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES),
             "scroll", G_CALLBACK (scroll_cb));
  gtk_gesture_single_set_button (menu, GDK_BUTTON_SECONDARY);
}
