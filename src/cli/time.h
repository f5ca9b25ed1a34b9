/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "cli/command.h"

/* The options that say when a session or a night began. */

#define AUS_ANYWAY_OPTION(flag)                                                                    \
  AUS_FLAG_OPTION ("anyway", flag, N_ ("Accept a time in the future, or before the birth"))

/* Where the text is no time, or may be several, it says so, sets the exit status and returns NULL.
 */
GDateTime *aus_command_parse_time (AusCommand *self, const char *option, const char *text,
                                   int *status);
/* As aus_time_check(), unless the user has said to take it anyway. */
gboolean aus_command_check_time (GDateTime *time, const GDate *born, gboolean anyway,
                                 GError **error);
