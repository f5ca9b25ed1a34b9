/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/sites.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#include "export/json-writer.h"

gboolean
aus_command_parse_protocol (AusCommand *self, const char *id, const AusProtocol **protocol)
{
  g_autoptr (GString) known = g_string_new (NULL);

  *protocol = aus_protocol_find (id);
  if (id == NULL || *protocol != NULL)
    return TRUE;

  for (guint i = 0; i < aus_protocols_count (); i++)
    g_string_append_printf (known, i > 0 ? ", %s" : "%s", aus_protocol_get (i)->id);
  aus_command_fail_usage (self, _ ("There is no protocol “%s”. Give one of: %s"), id, known->str);

  return FALSE;
}

gboolean
aus_command_parse_site (AusCommand *self, const char *id, const AusSite **site)
{
  g_autoptr (GString) known = g_string_new (NULL);

  *site = aus_site_find (id);
  if (id == NULL || *site != NULL)
    return TRUE;

  for (guint i = 0; i < aus_sites_count (); i++)
    g_string_append_printf (known, i > 0 ? ", %s" : "%s", aus_site_get (i)->id);
  aus_command_fail_usage (self, _ ("There is no site “%s”. Give one of: %s"), id, known->str);

  return FALSE;
}

static void
print_json (const AusProtocol *protocol)
{
  AusSiteList sites = aus_protocol_get_sites (protocol);
  GString *json = aus_result_new ();

  aus_json_add_string (json, "id", protocol->id);
  aus_json_add_string (json, "name", protocol->name);
  aus_json_begin_array (json, "sites");
  for (guint i = 0; i < sites.length; i++)
    aus_json_add_string (json, NULL, sites.items[i]->id);
  aus_json_end_array (json);
  aus_result_print (json);
}

int
aus_cli_protocols (AusCommand *command)
{
  if (!aus_command_parse (command, NULL, 0, 0))
    return AUS_EXIT_USAGE;

  for (guint i = 0; i < aus_protocols_count (); i++)
    {
      const AusProtocol *protocol = aus_protocol_get (i);

      if (command->json)
        print_json (protocol);
      else
        aus_print ("%s\t%s\t%s\n", protocol->id, aus_protocol_get_name (protocol),
                   protocol->site_ids);
    }

  return EXIT_SUCCESS;
}
