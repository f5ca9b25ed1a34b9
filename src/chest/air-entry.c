/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chest/air-entry.h"

#include <glib/gi18n.h>

static const struct
{
  const char *id;
  const char *name;
} rows[AUS_N_AIR_ENTRIES] = {
  [AUS_AIR_ENTRY_NOT_NOTED] = { NULL, N_ ("Air entry not noted") },
  [AUS_AIR_ENTRY_NORMAL] = { "normal", N_ ("Air entry normal") },
  [AUS_AIR_ENTRY_REDUCED] = { "reduced", N_ ("Air entry reduced") },
  [AUS_AIR_ENTRY_ABSENT] = { "absent", N_ ("Air entry absent") },
};

const char *
aus_air_entry_to_string (AusAirEntry air_entry)
{
  return rows[air_entry].id;
}

AusAirEntry
aus_air_entry_parse (const char *id)
{
  for (AusAirEntry air_entry = 0; air_entry < AUS_N_AIR_ENTRIES; air_entry++)
    if (g_strcmp0 (id, rows[air_entry].id) == 0)
      return air_entry;

  return AUS_AIR_ENTRY_NOT_NOTED;
}

const char *
aus_air_entry_get_name (AusAirEntry air_entry)
{
  return _ (rows[air_entry].name);
}
