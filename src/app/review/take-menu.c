/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/take-menu.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/messages.h"
#include "report/words.h"

static GMenuModel *
list_destinations (const AusExamination *examination, guint position)
{
  GMenu *menu = g_menu_new ();

  for (guint to = 1; to <= examination->session->protocol; to++)
    {
      g_autofree char *name = aus_words_position (examination->session->protocol, to);
      g_autofree char *swap = g_strdup_printf (_ ("%s (swap)"), name);

      if (to != position)
        aus_menu_append (menu, examination->recordings[to - 1] != NULL ? swap : name,
                         "session.move-take",
                         g_variant_new ("(xu)", examination->recordings[position - 1]->id, to));
    }

  return G_MENU_MODEL (menu);
}

static GMenuModel *
list_takes (const AusExamination *examination, guint position)
{
  GMenu *menu = g_menu_new ();

  for (guint i = 0; i < examination->takes->len; i++)
    {
      const AusRecording *take = examination->takes->pdata[i];
      const char *device = strchr (take->origin.source, ':');
      const char *origin = take->origin.file_name != NULL ? take->origin.file_name
                           : device != NULL               ? device + 1
                                                          : _ ("synthetic sounds");
      g_autofree char *time = aus_words_time (take->started);
      g_autofree char *label = g_strdup_printf (take->in_use ? _ ("In use: %s, from %s")
                                                             : _ ("Use the take of %s, from %s"),
                                                time, origin);

      /* An item without an action that exists is shown dimmed. */
      if (take->position == position)
        aus_menu_append (menu, label, take->in_use ? "session.none" : "session.use-take",
                         g_variant_new_int64 (take->id));
    }

  return G_MENU_MODEL (menu);
}

GMenuModel *
aus_take_menu_new (const AusExamination *examination, guint position)
{
  g_autoptr (GMenuModel) destinations = list_destinations (examination, position);
  g_autoptr (GMenuModel) takes = list_takes (examination, position);
  GMenu *menu = g_menu_new ();

  g_menu_append (menu, _ ("E_xclude This Position"), "marks.exclude-position");
  g_menu_append_submenu (menu, _ ("_Move to Another Position"), destinations);
  g_menu_append_section (menu, NULL, takes);

  return G_MENU_MODEL (menu);
}
