/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <stdlib.h>

#include "cli/command.h"
#include "input/sound-file.h"
#include "report/json-writer.h"

static void
print_json (const char *path, AusSoundFile *file)
{
  GString *json = aus_result_new ();
  guint n_channels;
  const AusChannel *channels = aus_sound_file_get_channels (file, &n_channels);

  aus_json_add_string (json, "file", path);
  aus_json_add_string (json, "format", aus_sound_file_get_format (file));
  if (aus_sound_file_get_warning (file) != NULL)
    aus_json_add_string (json, "warning", aus_sound_file_get_warning (file));

  aus_json_begin_array (json, "channels");
  for (const AusChannel *channel = channels; channel < channels + n_channels; channel++)
    {
      aus_json_begin_object (json, NULL);
      aus_json_add_string (json, "name", channel->name);
      aus_json_add_string (json, "units", channel->units);
      aus_json_add_double (json, "sample_rate", channel->rate_hz);
      aus_json_add_int (json, "samples", channel->n_samples);
      aus_json_add_double (json, "min", channel->min);
      aus_json_add_double (json, "max", channel->max);
      aus_json_add_double (json, "mean", channel->mean);
      aus_json_end_object (json);
    }
  aus_json_end_array (json);

  aus_result_print (json);
}

static void
print_text (const char *path, AusSoundFile *file)
{
  guint n_channels;
  const AusChannel *channels = aus_sound_file_get_channels (file, &n_channels);

  aus_print ("%s: %s\n", path, aus_sound_file_get_format (file));
  for (guint i = 0; i < n_channels; i++)
    aus_print (_("  %u. %s: %g Hz, %.3f s, from %.4g to %.4g %s\n"), i + 1, channels[i].name,
                  channels[i].rate_hz, (double) channels[i].n_samples / channels[i].rate_hz,
                  channels[i].min, channels[i].max, channels[i].units);
}

static int
describe (AusCommand *command, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusSoundFile) file = aus_sound_file_open (path, &error);

  if (file == NULL || !aus_sound_file_measure (file, &error))
    return aus_command_fail (command, path, error);

  if (aus_sound_file_get_warning (file) != NULL)
    aus_command_warn (path, aus_sound_file_get_warning (file));

  if (command->json)
    print_json (path, file);
  else
    print_text (path, file);

  return EXIT_SUCCESS;
}

int
aus_cli_info (AusCommand *command)
{
  double rate_hz = 0;
  const GOptionEntry options[] = { AUS_RATE_OPTION (&rate_hz), G_OPTION_ENTRY_NULL };
  int status = EXIT_SUCCESS;

  if (!aus_command_parse (command, options, 1, G_MAXUINT))
    return AUS_EXIT_USAGE;

  for (guint i = 0; command->args[i] != NULL; i++)
    status |= describe (command, command->args[i]);

  return status;
}
