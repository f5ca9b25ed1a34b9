/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/protocol.h"
#include "cli/command.h"

#define AUS_PROTOCOL_OPTION(id)                                                                    \
  AUS_TEXT_OPTION ("protocol", id,                                                                 \
                   N_ ("Which positions there are; the command “protocols” lists them"), "ID")

/* Each returns FALSE after it has reported wrong usage. No id gives NULL. */
gboolean aus_command_parse_protocol (AusCommand *self, const char *id,
                                     const AusProtocol **protocol);
gboolean aus_command_parse_site (AusCommand *self, const char *id, const AusSite **site);
