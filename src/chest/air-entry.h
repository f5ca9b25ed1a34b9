/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* How well air reaches the lung under a site, as the clinician hears it. It is stored as its id. */
typedef enum
{
  AUS_AIR_ENTRY_NOT_NOTED,
  AUS_AIR_ENTRY_NORMAL,
  AUS_AIR_ENTRY_REDUCED,
  AUS_AIR_ENTRY_ABSENT,
  AUS_N_AIR_ENTRIES,
} AusAirEntry;

/* "normal", "reduced" or "absent", and NULL where it is not noted. Any other id parses as that. */
const char *aus_air_entry_to_string (AusAirEntry air_entry);
AusAirEntry aus_air_entry_parse (const char *id);
/* Translated: "Air entry reduced". */
const char *aus_air_entry_get_name (AusAirEntry air_entry);
