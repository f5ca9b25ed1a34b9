/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/air-entry-choice.h"

#include <glib/gi18n.h>

#include "app/widgets/helpers.h"

struct _AusAirEntryChoice
{
  AdwBin parent_instance;

  GtkDropDown *list;
  guint position;
};

G_DEFINE_FINAL_TYPE (AusAirEntryChoice, aus_air_entry_choice, ADW_TYPE_BIN)

static void
selected_cb (AusAirEntryChoice *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "review.air-entry", "(uu)", self->position,
                              gtk_drop_down_get_selected (self->list));
}

static void
aus_air_entry_choice_class_init (AusAirEntryChoiceClass *klass)
{
}

static void
aus_air_entry_choice_init (AusAirEntryChoice *self)
{
}

/* It waits until it is needed: a list for each card would slow the opening of every review. */
static void
add_list (AusAirEntryChoice *self)
{
  GtkStringList *names = gtk_string_list_new (NULL);

  for (AusAirEntry air_entry = 0; air_entry < AUS_N_AIR_ENTRIES; air_entry++)
    gtk_string_list_append (names, aus_air_entry_get_name (air_entry));

  self->list = GTK_DROP_DOWN (gtk_drop_down_new (G_LIST_MODEL (names), NULL));
  g_signal_connect_swapped (self->list, "notify::selected", G_CALLBACK (selected_cb), self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->list));
}

void
aus_air_entry_choice_show (AusAirEntryChoice *self, const AusSession *session, guint position)
{
  const AusSite *site = aus_site_list_get (&session->sites, position);
  gboolean has_air_entry = site != NULL && aus_site_is_over_lung (site);
  g_autofree char *name = NULL;

  g_return_if_fail (AUS_IS_AIR_ENTRY_CHOICE (self));

  gtk_widget_set_visible (GTK_WIDGET (self), has_air_entry);
  if (!has_air_entry)
    return;

  if (self->list == NULL)
    add_list (self);

  self->position = position;
  gtk_widget_set_sensitive (GTK_WIDGET (self), session->signed_at == NULL);
  name = g_strdup_printf (_ ("Air entry at %s"), aus_site_get_name (site));
  aus_set_accessible_name (self->list, name);

  g_signal_handlers_block_by_func (self->list, selected_cb, self);
  gtk_drop_down_set_selected (self->list, aus_session_get_air_entry (session, site));
  g_signal_handlers_unblock_by_func (self->list, selected_cb, self);
}
