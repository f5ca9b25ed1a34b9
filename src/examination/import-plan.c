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
aus_import_plan_add (GArray *plan, guint position, const AusImportFile *file, guint channel)
{
  AusImportPart part = { position, file, channel, 0, INFINITY };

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
add_file (GArray *plan, guint position, const AusImportFile *file)
{
  if (position != 0 && file->channel >= 0)
    aus_import_plan_add (plan, position, file, (guint) file->channel);
}

guint
aus_import_plan_by_names (GArray *plan, const GPtrArray *files, AusProtocol protocol)
{
  g_autoptr (GPtrArray) sounds = list_sounds (files);
  g_autofree const char **names = g_new0 (const char *, sounds->len + 1);
  g_autofree guint *positions = g_new0 (guint, sounds->len + 1);
  guint n_placed;

  for (guint i = 0; i < sounds->len; i++)
    names[i] = ((AusImportFile *) sounds->pdata[i])->name;

  n_placed = aus_positions_propose (names, sounds->len, protocol, positions);
  for (guint i = 0; i < sounds->len; i++)
    add_file (plan, positions[i], sounds->pdata[i]);

  return n_placed;
}

void
aus_import_plan_in_order (GArray *plan, const GPtrArray *files, guint first_position,
                          AusProtocol protocol)
{
  g_autoptr (GPtrArray) sounds = list_sounds (files);

  for (guint i = 0; i < sounds->len && first_position + i <= protocol; i++)
    add_file (plan, first_position + i, sounds->pdata[i]);
}

gboolean
aus_import_plan_by_channels (GArray *plan, const AusImportFile *file, AusProtocol protocol)
{
  guint n_likely = file->likely != NULL ? file->likely->len : 0;
  const char *names[AUS_MAX_POSITIONS];
  guint positions[AUS_MAX_POSITIONS];
  gboolean named;

  if (n_likely <= 2 || n_likely > protocol)
    return FALSE;

  for (guint i = 0; i < n_likely; i++)
    names[i] = ((AusChannel *) file->channels->pdata[g_array_index (file->likely, guint, i)])->name;

  named = aus_positions_propose (names, n_likely, protocol, positions) == n_likely;
  if (!named && n_likely < protocol)
    return FALSE;

  for (guint i = 0; i < n_likely; i++)
    aus_import_plan_add (plan, named ? positions[i] : i + 1, file,
                         g_array_index (file->likely, guint, i));

  return TRUE;
}

void
aus_import_plan_cut (GArray *plan, const AusImportFile *file, guint channel, AusProtocol protocol)
{
  double seconds = aus_channel_get_seconds (file->channels->pdata[channel]) / protocol;

  for (guint i = 0; i < protocol; i++)
    {
      AusImportPart part = { i + 1, file, channel, i * seconds, (i + 1) * seconds };

      g_array_append_val (plan, part);
    }
}

static gboolean
spread_one_file (GArray *plan, const AusImportFile *file, AusProtocol protocol)
{
  if (aus_import_plan_by_channels (plan, file, protocol))
    return TRUE;
  if (file->channel < 0 ||
      aus_channel_get_seconds (file->channels->pdata[file->channel]) < WHOLE_BACK_SECONDS)
    return FALSE;

  aus_import_plan_cut (plan, file, (guint) file->channel, protocol);

  return TRUE;
}

void
aus_import_plan_propose (GArray *plan, const GPtrArray *files, AusProtocol protocol, guint position,
                         gboolean insisted)
{
  g_autoptr (GPtrArray) sounds = list_sounds (files);

  if (sounds->len > 1 || !insisted)
    {
      if (aus_import_plan_by_names (plan, files, protocol) >= MAX (MIN (sounds->len, 2), 1) ||
          (sounds->len == 1 && spread_one_file (plan, sounds->pdata[0], protocol)))
        return;
      g_array_set_size (plan, 0);
    }

  if (sounds->len >= protocol || position != 0)
    aus_import_plan_in_order (plan, files, sounds->len >= protocol ? 1 : position, protocol);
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
  guint filled = 0;

  for (guint i = 0; i < plan->len; i++)
    {
      const AusImportPart *part = &g_array_index (plan, AusImportPart, i);
      double seconds = aus_channel_get_seconds (part->file->channels->pdata[part->channel]);

      if ((filled & 1u << part->position) != 0)
        return aus_input_refuse (error, _ ("Position %u is chosen twice"), part->position);
      if (isfinite (part->end) && MIN (part->end, seconds) - part->start < MIN_PART_SECONDS)
        return aus_input_refuse (
            error,
            _ ("The part for position %u must end after it starts, within the recording’s %.1f s"),
            part->position, seconds);
      filled |= 1u << part->position;
    }

  return filled != 0 || aus_input_refuse (error, _ ("No sound has a position yet"));
}
