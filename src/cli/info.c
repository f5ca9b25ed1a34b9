/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <stdlib.h>

#include "cli/command.h"
#include "export/json-writer.h"
#include "input/formats/sound-file.h"

static void
print_json (const char *path, const AusFileInfo *info)
{
  GString *json = aus_result_new ();

  aus_json_add_string (json, "file", path);
  aus_json_add_string (json, "format", info->format);
  if (info->device != NULL)
    {
      aus_json_add_string (json, "device", info->device);
      aus_json_add_string (json, "serial_number", info->serial_number);
    }
  if (info->warning != NULL)
    aus_json_add_string (json, "warning", info->warning);

  aus_json_begin_array (json, "channels");
  for (guint i = 0; i < info->channels->len; i++)
    {
      const AusChannel *channel = info->channels->pdata[i];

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
print_text (const char *path, const AusFileInfo *info)
{
  aus_print ("%s: %s\n", path, info->format);
  if (info->device != NULL)
    aus_print (_ ("  Device %s, serial number %s\n"), info->device, info->serial_number);

  for (guint i = 0; i < info->channels->len; i++)
    {
      const AusChannel *channel = info->channels->pdata[i];

      aus_print (_ ("  %u. %s: %g Hz, %.3f s, from %.4g to %.4g %s\n"), i + 1, channel->name,
                 channel->rate_hz, aus_channel_get_seconds (channel), channel->min, channel->max,
                 channel->units);
    }
}

static AusSoundFile *
measure (AusCommand *command, const char *path, GError **error)
{
  AusInputOptions options = aus_command_get_input (command);
  g_autoptr (AusProgressLine) line = aus_progress_line_new (_ ("Reading…"), options.progress);
  g_autoptr (AusSoundFile) file = aus_sound_file_open (path, &options, error);

  return file != NULL && aus_sound_file_measure (file, error) ? g_steal_pointer (&file) : NULL;
}

static int
describe (AusCommand *command, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusSoundFile) file = measure (command, path, &error);
  const AusFileInfo *info;

  if (file == NULL)
    return aus_command_fail (command, path, error);

  info = aus_sound_file_get_info (file);
  if (info->warning != NULL)
    aus_command_warn (path, info->warning);

  if (command->json)
    print_json (path, info);
  else
    print_text (path, info);

  return EXIT_SUCCESS;
}

int
aus_cli_info (AusCommand *command)
{
  const GOptionEntry options[] = { AUS_RATE_OPTION (command), G_OPTION_ENTRY_NULL };
  int status = EXIT_SUCCESS;

  if (!aus_command_parse (command, options, 1, G_MAXUINT))
    return AUS_EXIT_USAGE;

  for (guint i = 0; command->args[i] != NULL; i++)
    status |= describe (command, command->args[i]);

  return status;
}
