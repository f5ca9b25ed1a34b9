/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "examination/examination.h"

/* A list to choose one site's air entry from. A choice asks for review.air-entry (uu), with the
 * position and an AusAirEntry. */
#define AUS_TYPE_AIR_ENTRY_CHOICE (aus_air_entry_choice_get_type ())
G_DECLARE_FINAL_TYPE (AusAirEntryChoice, aus_air_entry_choice, AUS, AIR_ENTRY_CHOICE, AdwBin)

/* It hides itself for position 0, and for a site that is over neither lung. */
void aus_air_entry_choice_show (AusAirEntryChoice *self, const AusSession *session, guint position);
