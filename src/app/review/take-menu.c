/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/take-menu.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/widgets/helpers.h"
#include "wording/words.h"

static void
add_destination (GMenu *menu, const AusExamination *examination, const AusRecording *take,
                 const AusSite *site)
{
  g_autofree char *name = aus_words_site (&examination->session->sites, site);
  g_autofree char *swap = g_strdup_printf (_ ("%s (swap)"), name);

  aus_menu_append (menu, aus_examination_get_take (examination, site) != NULL ? swap : name,
                   "examination.move-take", g_variant_new ("(xs)", take->id, site->id));
}

static GMenuModel *
list_destinations (const AusExamination *examination, guint position)
{
  const AusRecording *take = examination->recordings[position - 1];
  const AusSiteList *sites = &examination->session->sites;
  AusSiteList others = aus_site_list_get_others (sites);
  g_autoptr (GMenu) beyond = g_menu_new ();
  GMenu *menu = g_menu_new ();

  for (guint i = 0; i < sites->length; i++)
    if (sites->items[i] != take->site)
      add_destination (menu, examination, take, sites->items[i]);

  for (guint i = 0; i < others.length; i++)
    add_destination (beyond, examination, take, others.items[i]);
  g_menu_append_section (menu, NULL, G_MENU_MODEL (beyond));

  return G_MENU_MODEL (menu);
}

static const char *
name_origin (const AusOrigin *origin)
{
  const char *device = strchr (origin->source, ':');

  if (origin->file_name != NULL)
    return origin->file_name;
  if (origin->device != NULL)
    return origin->device;
  if (device == NULL)
    return _ ("synthetic sounds");

  return g_str_equal (device, ":default") ? _ ("the computer’s chosen microphone") : device + 1;
}

char *
aus_take_describe (const AusRecording *take)
{
  g_autofree char *time = aus_words_time (take->started);
  gboolean usable = aus_analysis_is_usable (aus_recording_get_analysis (take));

  return g_strdup_printf (usable ? _ ("%s, from %s") : _ ("%s, from %s (unusable)"), time,
                          name_origin (&take->origin));
}

static void
add_take (GMenu *choices, GMenu *deletions, const AusRecording *take)
{
  g_autofree char *words = aus_take_describe (take);
  g_autofree char *in_use = g_strdup_printf (_ ("In use: %s"), words);
  g_autofree char *use = g_strdup_printf (_ ("Use the take of %s"), words);

  /* An item without an action that exists is shown dimmed. */
  aus_menu_append (choices, take->in_use ? in_use : use,
                   take->in_use ? "examination.none" : "examination.use-take",
                   g_variant_new_int64 (take->id));
  aus_menu_append (deletions, take->in_use ? in_use : words, "examination.delete-take",
                   g_variant_new_int64 (take->id));
}

GMenuModel *
aus_take_menu_new (const AusExamination *examination, guint position)
{
  g_autoptr (GMenuModel) destinations = list_destinations (examination, position);
  g_autoptr (GMenu) choices = g_menu_new ();
  g_autoptr (GMenu) deletions = g_menu_new ();
  GMenu *menu = g_menu_new ();

  for (guint i = 0; i < examination->takes->len; i++)
    if (((const AusRecording *) examination->takes->pdata[i])->site ==
        examination->recordings[position - 1]->site)
      add_take (choices, deletions, examination->takes->pdata[i]);

  g_menu_append (menu, _ ("E_xclude This Position"), "marks.exclude-position");
  g_menu_append_submenu (menu, _ ("_Move to Another Position"), destinations);
  g_menu_append_submenu (menu, _ ("_Delete a Take"), G_MENU_MODEL (deletions));
  g_menu_append_section (menu, NULL, G_MENU_MODEL (choices));

  return G_MENU_MODEL (menu);
}
