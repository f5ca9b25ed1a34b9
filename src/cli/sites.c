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

static gboolean
parse_air_entry (AusCommand *self, const char *text, AusAirEntryChanges *changes)
{
  g_auto (GStrv) parts = g_strsplit (text, "=", 2);
  const char *grade = g_strv_length (parts) == 2 ? parts[1] : NULL;
  AusAirEntry air_entry = aus_air_entry_parse (grade);
  const AusSite *site;

  if (grade == NULL || (air_entry == AUS_AIR_ENTRY_NOT_NOTED && *grade != '\0'))
    {
      aus_command_fail_usage (self,
                              _ ("--air-entry takes a site, “=” and normal, reduced or absent, "
                                 "such as left-lower=reduced; not “%s”"),
                              text);
      return FALSE;
    }
  if (!aus_command_parse_site (self, parts[0], &site))
    return FALSE;

  aus_site_list_add (&changes->sites, site);
  changes->grades[aus_site_list_find (&changes->sites, site) - 1] = air_entry;

  return TRUE;
}

gboolean
aus_command_parse_air_entries (AusCommand *self, char **texts, AusAirEntryChanges *changes)
{
  for (guint i = 0; texts != NULL && texts[i] != NULL; i++)
    if (!parse_air_entry (self, texts[i], changes))
      return FALSE;

  return TRUE;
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
