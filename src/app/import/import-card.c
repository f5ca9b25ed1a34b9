/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/import/import-card.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/import/channel-row.h"
#include "app/import/cutter.h"
#include "app/widgets/helpers.h"
#include "input/channel-choice.h"
#include "wording/sites.h"
#include "wording/words.h"

/* The choices are "Not imported", the examination's sites, cutting, and then the other sites. Where
 * the user must say, a last one asks them to. */
typedef struct
{
  GtkWidget *row;
  GtkDropDown *choice;
  GtkWidget *cutter;
} Channel;

struct _AusImportCard
{
  GtkBox parent_instance;

  GtkLabel *name;
  GtkLabel *remarks;
  GtkLabel *doubt;

  const AusImportFile *file;
  AusSiteList sites;  /* The examination's. */
  AusSiteList others; /* All the rest. */
  guint n_channels;
  Channel *channels;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (AusImportCard, aus_import_card, GTK_TYPE_BOX)

static void
emit_changed (AusImportCard *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static guint
get_cutting_choice (AusImportCard *self)
{
  return self->sites.length + 1;
}

static guint
get_asking_choice (AusImportCard *self)
{
  return get_cutting_choice (self) + self->others.length + 1;
}

static guint
find_choice (AusImportCard *self, const AusImportPart *part)
{
  guint position = aus_site_list_find (&self->sites, part->site);

  if (part->site == NULL)
    return get_asking_choice (self);
  if (isfinite (part->end))
    return get_cutting_choice (self);

  return position != 0 ? position
                       : get_cutting_choice (self) + aus_site_list_find (&self->others, part->site);
}

/* NULL for the choice that asks. */
static const AusSite *
get_chosen_site (AusImportCard *self, guint choice)
{
  if (choice < get_cutting_choice (self))
    return aus_site_list_get (&self->sites, choice);

  return aus_site_list_get (&self->others, choice - get_cutting_choice (self));
}

/* Returns NULL where the part's name and its site agree. */
static char *
describe_doubt (const AusImportPart *part)
{
  AusSiteHint hint = aus_import_file_get_hint (part->file, part->channel);
  g_autofree char *said = aus_site_hint_says_where (&hint) ? aus_words_hint (&hint) : NULL;

  if (part->site == NULL && said == NULL)
    return g_strdup (
        _ ("The other names do not fit the usual order. Where was this one recorded?"));
  if (part->site == NULL)
    return g_strdup_printf (_ ("Its name says “%s”. Where was it recorded?"), said);
  if (aus_import_part_is_denied (part))
    return g_strdup_printf (_ ("Its name says “%s”, but it will go on “%s”."), said,
                            aus_site_get_name (part->site));

  return NULL;
}

static void
show_doubt (AusImportCard *self)
{
  g_autoptr (GArray) plan = aus_import_plan_new ();
  g_autofree char *doubt = NULL;

  aus_import_card_add_to_plan (self, plan);
  for (guint i = 0; i < plan->len && doubt == NULL; i++)
    doubt = describe_doubt (&g_array_index (plan, AusImportPart, i));

  aus_label_show (self->doubt, doubt);
}

static void
choice_cb (AusImportCard *self)
{
  for (guint i = 0; i < self->n_channels; i++)
    {
      Channel *channel = &self->channels[i];
      gboolean cuts = gtk_drop_down_get_selected (channel->choice) == get_cutting_choice (self);

      if (cuts && channel->cutter == NULL)
        {
          channel->cutter = aus_cutter_new (self->file, i, &self->sites);
          gtk_box_insert_child_after (GTK_BOX (self), channel->cutter, channel->row);
          g_signal_connect_swapped (channel->cutter, "changed", G_CALLBACK (emit_changed), self);
        }

      if (channel->cutter != NULL)
        gtk_widget_set_visible (channel->cutter, cuts);
    }

  show_doubt (self);
  emit_changed (self);
}

static void
aus_import_card_finalize (GObject *object)
{
  g_free (AUS_IMPORT_CARD (object)->channels);

  G_OBJECT_CLASS (aus_import_card_parent_class)->finalize (object);
}

static void
aus_import_card_class_init (AusImportCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = aus_import_card_finalize;

  gtk_widget_class_set_template_from_resource (widget_class, "/org/auscult/Auscult/import-card.ui");
  gtk_widget_class_bind_template_child (widget_class, AusImportCard, name);
  gtk_widget_class_bind_template_child (widget_class, AusImportCard, remarks);
  gtk_widget_class_bind_template_child (widget_class, AusImportCard, doubt);

  changed_signal = g_signal_new ("changed", AUS_TYPE_IMPORT_CARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
aus_import_card_init (AusImportCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static char *
list_remarks (const AusImportFile *file, gboolean placed)
{
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean asks = !placed && g_error_matches (file->channel_error, AUS_INPUT_ERROR,
                                              AUS_INPUT_ERROR_NEEDS_CHANNEL);
  const char *remarks[] = {
    file->error != NULL ? file->error->message : NULL,
    asks ? _ ("It is not clear which channel holds the lung sound. Give that one a position")
         : NULL,
    file->warning,
    file->duplicate,
  };

  for (guint i = 0; i < G_N_ELEMENTS (remarks); i++)
    if (remarks[i] != NULL)
      g_string_append_printf (text, "%s%s.", text->len > 0 ? " " : "", remarks[i]);

  return text->len > 0 ? g_strdup (text->str) : NULL;
}

static void
add_channel (AusImportCard *self, const AusChannel *known)
{
  Channel *channel = &self->channels[self->n_channels++];
  GtkStringList *choices = gtk_string_list_new ((const char *[]){ _ ("Not imported"), NULL });
  g_autofree char *name = g_strdup_printf (_ ("Position of %s, %s"), self->file->name, known->name);

  for (guint position = 1; position <= self->sites.length; position++)
    gtk_string_list_take (choices, aus_words_position (&self->sites, position));
  gtk_string_list_append (choices, _ ("Cut into positions"));
  for (guint i = 0; i < self->others.length; i++)
    gtk_string_list_append (choices, aus_site_get_name (self->others.items[i]));

  channel->row = aus_channel_row_new (known);
  channel->choice = g_object_new (GTK_TYPE_DROP_DOWN, "model", choices, "valign", GTK_ALIGN_CENTER,
                                  "css-classes", (const char *[]){ "position", NULL }, "sensitive",
                                  aus_channel_check_rate (known, NULL), NULL);
  g_object_unref (choices);
  aus_set_accessible_name (channel->choice, name);
  gtk_box_append (GTK_BOX (channel->row), GTK_WIDGET (channel->choice));
  gtk_box_append (GTK_BOX (self), channel->row);
  g_signal_connect_swapped (channel->choice, "notify::selected", G_CALLBACK (choice_cb), self);
}

static void
propose (AusImportCard *self, const AusImportPart *part)
{
  GtkDropDown *choice = self->channels[part->channel].choice;

  if (part->site == NULL)
    gtk_string_list_append (GTK_STRING_LIST (gtk_drop_down_get_model (choice)),
                            _ ("Choose a position…"));
  gtk_drop_down_set_selected (choice, find_choice (self, part));
}

GtkWidget *
aus_import_card_new (const AusImportFile *file, const AusSiteList *sites, const GArray *plan)
{
  AusImportCard *self = g_object_new (AUS_TYPE_IMPORT_CARD, NULL);
  guint n_channels = file->channels != NULL ? file->channels->len : 0;
  g_autofree char *remarks = NULL;
  gboolean placed = FALSE;

  self->file = file;
  self->sites = *sites;
  self->others = aus_site_list_get_others (sites);

  self->channels = g_new0 (Channel, n_channels);
  for (guint i = 0; i < n_channels; i++)
    add_channel (self, file->channels->pdata[i]);

  for (guint i = 0; i < plan->len; i++)
    {
      const AusImportPart *part = &g_array_index (plan, AusImportPart, i);

      placed |= part->file == file;
      if (part->file == file)
        propose (self, part);
    }

  remarks = list_remarks (file, placed);
  gtk_label_set_text (self->name, file->name);
  aus_label_show (self->remarks, remarks);

  return GTK_WIDGET (self);
}

void
aus_import_card_add_to_plan (AusImportCard *self, GArray *plan)
{
  g_return_if_fail (AUS_IS_IMPORT_CARD (self));

  for (guint i = 0; i < self->n_channels; i++)
    {
      guint choice = gtk_drop_down_get_selected (self->channels[i].choice);

      if (choice == get_cutting_choice (self))
        aus_cutter_add_to_plan (AUS_CUTTER (self->channels[i].cutter), plan);
      else if (choice > 0)
        aus_import_plan_add (plan, get_chosen_site (self, choice), self->file, i);
    }
}
