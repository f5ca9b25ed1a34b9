/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "library/session.h"

#define AUS_TYPE_MOVE_DIALOG (aus_move_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusMoveDialog, aus_move_dialog, AUS, MOVE_DIALOG, AdwWindow)

/* Files a session under another patient, and then reviews it again in the widget's window. */
void aus_move_dialog_show (GtkWidget *widget, AusLibrary *library, const AusSession *session);
