/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/review/session-dialog.h"

/* Edits the bedside signs. */
#define AUS_TYPE_SIGNS_DIALOG (aus_signs_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusSignsDialog, aus_signs_dialog, AUS, SIGNS_DIALOG, AusSessionDialog)
