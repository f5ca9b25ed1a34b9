/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <stdlib.h>

#include "cli/command.h"
#include "input/sound-card.h"
#include "report/json-writer.h"

static void
print_device (AusCommand *command, const AusDevice *device)
{
  g_autofree char *source = g_strconcat ("audio:", device->name, NULL);
  GString *json;

  if (!command->json)
    {
      aus_print (device->is_default ? _("%s (%g Hz, the default)\n")
                                    : _("%s (%g Hz)\n"), source, device->rate_hz);
      return;
    }

  json = aus_result_new ();
  aus_json_add_string (json, "source", source);
  aus_json_add_string (json, "name", device->name);
  aus_json_add_double (json, "sample_rate", device->rate_hz);
  aus_json_add_int (json, "channels", device->n_channels);
  aus_json_add_boolean (json, "default", device->is_default);
  aus_result_print (json);
}

int
aus_cli_devices (AusCommand *command)
{
  g_autoptr (GPtrArray) devices = NULL;
  g_autoptr (GError) error = NULL;

  if (!aus_command_parse (command, NULL, 0, 0))
    return AUS_EXIT_USAGE;

  devices = aus_sound_card_list_inputs (&error);
  if (devices == NULL)
    return aus_command_fail (command, NULL, error);

  for (guint i = 0; i < devices->len; i++)
    print_device (command, devices->pdata[i]);
  if (devices->len == 0)
    aus_command_warn (NULL, _("No microphone was found"));

  return EXIT_SUCCESS;
}
