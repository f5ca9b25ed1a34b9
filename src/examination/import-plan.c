/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "examination/import-plan.h"

#include <glib/gi18n.h>
#include <math.h>

#include "chest/position-names.h"

#define MIN_PART_SECONDS 0.1
/* One position is listened to for less than this. */
#define WHOLE_BACK_SECONDS 45

GArray *
aus_import_plan_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (AusImportPart));
}

void
aus_import_plan_add (GArray *plan, const AusSite *site, const AusImportFile *file, guint channel)
{
  AusImportPart part = { site, file, channel, 0, INFINITY };

  g_array_append_val (plan, part);
}

/* A file that waits for a rate or a choice of channel keeps its place. One that is no sound at
 * all, such as the notes beside the recordings, has none. */
static GPtrArray *
list_sounds (const GPtrArray *files)
{
  GPtrArray *sounds = g_ptr_array_new ();

  for (guint i = 0; i < files->len; i++)
    if (!g_error_matches (((AusImportFile *) files->pdata[i])->error, G_IO_ERROR,
                          G_IO_ERROR_NOT_SUPPORTED))
      g_ptr_array_add (sounds, files->pdata[i]);

  return sounds;
}

static void
add_file (GArray *plan, const AusSite *site, const AusImportFile *file)
{
  if (site != NULL && file->channel >= 0)
    aus_import_plan_add (plan, site, file, (guint) file->channel);
}

guint
aus_import_plan_by_names (GArray *plan, const GPtrArray *files, const AusSiteList *sites)
{
  g_autoptr (GPtrArray) sounds = list_sounds (files);
  g_autofree const char **names = g_new0 (const char *, sounds->len + 1);
  g_autofree guint *positions = g_new0 (guint, sounds->len + 1);
  guint n_placed;

  for (guint i = 0; i < sounds->len; i++)
    names[i] = ((AusImportFile *) sounds->pdata[i])->name;

  n_placed = aus_positions_propose (names, sounds->len, sites, positions);
  for (guint i = 0; i < sounds->len; i++)
    add_file (plan, aus_site_list_get (sites, positions[i]), sounds->pdata[i]);

  return n_placed;
}

void
aus_import_plan_in_order (GArray *plan, const GPtrArray *files, guint first_position,
                          const AusSiteList *sites)
{
  g_autoptr (GPtrArray) sounds = list_sounds (files);

  for (guint i = 0; i < sounds->len && first_position + i <= sites->length; i++)
    add_file (plan, aus_site_list_get (sites, first_position + i), sounds->pdata[i]);
}

gboolean
aus_import_plan_by_channels (GArray *plan, const AusImportFile *file, const AusSiteList *sites)
{
  guint n_likely = file->likely != NULL ? file->likely->len : 0;
  const char *names[AUS_MAX_SITES];
  guint positions[AUS_MAX_SITES];
  gboolean named;

  if (n_likely <= 2 || n_likely > sites->length)
    return FALSE;

  for (guint i = 0; i < n_likely; i++)
    names[i] = ((AusChannel *) file->channels->pdata[g_array_index (file->likely, guint, i)])->name;

  named = aus_positions_propose (names, n_likely, sites, positions) == n_likely;
  if (!named && n_likely < sites->length)
    return FALSE;

  for (guint i = 0; i < n_likely; i++)
    aus_import_plan_add (plan, aus_site_list_get (sites, named ? positions[i] : i + 1), file,
                         g_array_index (file->likely, guint, i));

  return TRUE;
}

void
aus_import_plan_cut (GArray *plan, const AusImportFile *file, guint channel,
                     const AusSiteList *sites)
{
  double seconds = aus_channel_get_seconds (file->channels->pdata[channel]) / sites->length;

  for (guint i = 0; i < sites->length; i++)
    {
      AusImportPart part = { sites->items[i], file, channel, i * seconds, (i + 1) * seconds };

      g_array_append_val (plan, part);
    }
}

static gboolean
spread_one_file (GArray *plan, const AusImportFile *file, const AusSiteList *sites)
{
  if (aus_import_plan_by_channels (plan, file, sites))
    return TRUE;
  if (file->channel < 0 ||
      aus_channel_get_seconds (file->channels->pdata[file->channel]) < WHOLE_BACK_SECONDS)
    return FALSE;

  aus_import_plan_cut (plan, file, (guint) file->channel, sites);

  return TRUE;
}

void
aus_import_plan_propose (GArray *plan, const GPtrArray *files, const AusSiteList *sites,
                         guint position, gboolean insisted)
{
  g_autoptr (GPtrArray) sounds = list_sounds (files);

  if (sounds->len > 1 || !insisted)
    {
      if (aus_import_plan_by_names (plan, files, sites) >= MAX (MIN (sounds->len, 2), 1) ||
          (sounds->len == 1 && spread_one_file (plan, sounds->pdata[0], sites)))
        return;
      g_array_set_size (plan, 0);
    }

  if (sounds->len >= sites->length || position != 0)
    aus_import_plan_in_order (plan, files, sounds->len >= sites->length ? 1 : position, sites);
}

GDateTime *
aus_import_plan_get_time (const GArray *plan)
{
  GDateTime *earliest = NULL;

  for (guint i = 0; i < plan->len; i++)
    {
      GDateTime *made = g_array_index (plan, AusImportPart, i).file->made;

      if (earliest == NULL || g_date_time_compare (made, earliest) < 0)
        earliest = made;
    }

  return earliest;
}

gboolean
aus_import_plan_check (const GArray *plan, GError **error)
{
  AusSiteList filled = { 0 };

  for (guint i = 0; i < plan->len; i++)
    {
      const AusImportPart *part = &g_array_index (plan, AusImportPart, i);
      const char *name = aus_site_get_name (part->site);
      double seconds = aus_channel_get_seconds (part->file->channels->pdata[part->channel]);

      if (aus_site_list_find (&filled, part->site) != 0)
        return aus_input_refuse (error, _ ("“%s” is chosen twice"), name);
      if (isfinite (part->end) && MIN (part->end, seconds) - part->start < MIN_PART_SECONDS)
        return aus_input_refuse (
            error, _ ("The part for “%s” must end after it starts, within the recording’s %.1f s"),
            name, seconds);

      aus_site_list_add (&filled, part->site);
    }

  return filled.length > 0 || aus_input_refuse (error, _ ("No sound has a position yet"));
}
