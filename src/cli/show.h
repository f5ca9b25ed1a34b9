/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "cli/command.h"
#include "session/examination.h"

void aus_show_scores (const AusScores *scores);
/* Loads a session and prints it in the form that the command asks for. Returns the exit status. */
int aus_show_session (AusCommand *command, AusLibrary *library, gint64 session_id);
