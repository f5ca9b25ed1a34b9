/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/import/cutter.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/widgets/helpers.h"
#include "app/widgets/outline-view.h"
#include "wording/words.h"

#define GRIP_PIXELS 8
#define FIELDS_PER_POSITION 4

struct _AusCutter
{
  GtkBox parent_instance;

  AusOutlineView *view;
  GtkGrid *grid;

  GArray *parts;
  GtkAdjustment *edges[2 * AUS_MAX_SITES]; /* Starts and ends in turn. */

  /* The edges that are being dragged, and where they were. */
  guint first_dragged;
  guint n_dragged;
  double dragged_from[2];
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (AusCutter, aus_cutter, GTK_TYPE_BOX)

static double
get_edge (AusCutter *self, guint index)
{
  return gtk_adjustment_get_value (self->edges[index]);
}

static void
changed_cb (AusCutter *self)
{
  double edges[2 * AUS_MAX_SITES];

  for (guint i = 0; i < self->parts->len; i++)
    {
      g_array_index (self->parts, AusImportPart, i).start = edges[2 * i] = get_edge (self, 2 * i);
      g_array_index (self->parts, AusImportPart, i).end = edges[2 * i + 1] =
          get_edge (self, 2 * i + 1);
    }

  aus_outline_view_set_parts (self->view, edges, self->parts->len);
  g_signal_emit (self, changed_signal, 0);
}

/* Where two parts meet, the one that the pointer is in gives its edge. */
static void
drag_begin_cb (AusCutter *self, double x, double y)
{
  double time = aus_outline_view_get_time (self->view, x);
  double grip = aus_outline_view_get_time (self->view, x + GRIP_PIXELS) - time;
  gboolean inside = FALSE;

  self->n_dragged = 0;
  for (guint i = 0; i < 2 * self->parts->len && !inside; i += 2)
    {
      double from_start = time - get_edge (self, i);
      double from_end = get_edge (self, i + 1) - time;

      if (MIN (from_start, from_end) < -grip)
        continue;

      inside = MIN (from_start, from_end) >= 0;
      self->n_dragged = MIN (from_start, from_end) > grip ? 2 : 1;
      self->first_dragged = i + (self->n_dragged == 1 && from_end < from_start);
    }

  for (guint i = 0; i < self->n_dragged; i++)
    self->dragged_from[i] = get_edge (self, self->first_dragged + i);
}

static void
drag_update_cb (AusCutter *self, double dx, double dy)
{
  double shift =
      aus_outline_view_get_time (self->view, dx) - aus_outline_view_get_time (self->view, 0);

  if (self->n_dragged == 2)
    shift = CLAMP (shift, -self->dragged_from[0],
                   gtk_adjustment_get_upper (self->edges[0]) - self->dragged_from[1]);

  for (guint i = 0; i < self->n_dragged; i++)
    gtk_adjustment_set_value (self->edges[self->first_dragged + i],
                              round (10 * (self->dragged_from[i] + shift)) / 10);
}

static void
aus_cutter_finalize (GObject *object)
{
  g_array_unref (AUS_CUTTER (object)->parts);

  G_OBJECT_CLASS (aus_cutter_parent_class)->finalize (object);
}

static void
aus_cutter_class_init (AusCutterClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = aus_cutter_finalize;

  g_type_ensure (AUS_TYPE_OUTLINE_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/auscult/Auscult/cutter.ui");
  gtk_widget_class_bind_template_child (widget_class, AusCutter, view);
  gtk_widget_class_bind_template_child (widget_class, AusCutter, grid);
  gtk_widget_class_bind_template_callback (widget_class, drag_begin_cb);
  gtk_widget_class_bind_template_callback (widget_class, drag_update_cb);

  changed_signal = g_signal_new ("changed", AUS_TYPE_CUTTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
aus_cutter_init (AusCutter *self)
{
  self->parts = aus_import_plan_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}

static GtkWidget *
create_field (AusCutter *self, guint index, double value, double seconds, const char *place)
{
  g_autofree char *name = g_strdup_printf (
      index % 2 == 0 ? _ ("Start of %s, in seconds") : _ ("End of %s, in seconds"), place);
  GtkWidget *field;

  self->edges[index] = gtk_adjustment_new (value, 0, seconds, 0.1, 1, 0);
  field = gtk_spin_button_new (self->edges[index], 1, 1);
  aus_set_accessible_name (field, name);
  g_signal_connect_object (self->edges[index], "value-changed", G_CALLBACK (changed_cb), self,
                           G_CONNECT_SWAPPED);

  return field;
}

/* The fields lie as the positions do on the drawings, the back above the front. */
GtkWidget *
aus_cutter_new (const AusImportFile *file, guint channel, const AusSiteList *sites)
{
  AusCutter *self = g_object_new (AUS_TYPE_CUTTER, NULL);
  double seconds = aus_channel_get_seconds (file->channels->pdata[channel]);
  guint n_back_rows = aus_site_list_count_rows (sites, AUS_VIEW_BACK);

  aus_import_plan_cut (self->parts, file, channel, sites);
  aus_outline_view_show (self->view, file->channels->pdata[channel]);

  for (guint i = 0; i < sites->length; i++)
    {
      const AusImportPart *part = &g_array_index (self->parts, AusImportPart, i);
      g_autofree char *place = aus_words_site (sites, part->site);
      int left = part->site->x > 0 ? FIELDS_PER_POSITION : 0;
      guint top = aus_site_get_view (part->site) == AUS_VIEW_BACK ? 0 : n_back_rows;
      guint row = top + aus_site_list_get_row (sites, part->site);
      GtkWidget *fields[FIELDS_PER_POSITION] = {
        g_object_new (GTK_TYPE_LABEL, "label", place, "xalign", 1., "hexpand", TRUE, NULL),
        create_field (self, 2 * i, part->start, seconds, place),
        gtk_label_new ("–"),
        create_field (self, 2 * i + 1, part->end, seconds, place),
      };

      for (int k = 0; k < FIELDS_PER_POSITION; k++)
        gtk_grid_attach (self->grid, fields[k], left + k, (int) row, 1, 1);
    }

  changed_cb (self);

  return GTK_WIDGET (self);
}

void
aus_cutter_add_to_plan (AusCutter *self, GArray *plan)
{
  g_return_if_fail (AUS_IS_CUTTER (self));

  g_array_append_vals (plan, self->parts->data, self->parts->len);
}
