/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/air-entry.h"
#include "chest/protocol.h"
#include "cli/command.h"

#define AUS_PROTOCOL_OPTION(id)                                                                    \
  AUS_TEXT_OPTION ("protocol", id,                                                                 \
                   N_ ("Which positions there are; the command “protocols” lists them"), "ID")

/* Each returns FALSE after it has reported wrong usage. No id gives NULL. */
gboolean aus_command_parse_protocol (AusCommand *self, const char *id,
                                     const AusProtocol **protocol);
gboolean aus_command_parse_site (AusCommand *self, const char *id, const AusSite **site);

typedef struct
{
  AusSiteList sites;
  AusAirEntry grades[AUS_MAX_SITES]; /* In the same order. */
} AusAirEntryChanges;

/* Each text is SITE=GRADE. The list may be NULL. */
gboolean aus_command_parse_air_entries (AusCommand *self, char **texts,
                                        AusAirEntryChanges *changes);
