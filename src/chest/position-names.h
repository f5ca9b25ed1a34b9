/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/protocol.h"

/* Proposes a position for each name of a file or a channel, such as "3.wav", "pos3" or
 * "left-lower", or 0 where it suggests none. No position is proposed twice. Returns how many were
 * placed. */
guint aus_positions_propose (const char *const *names, guint n_names, const AusSiteList *sites,
                             guint *positions);
