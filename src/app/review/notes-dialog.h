/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/review/session-dialog.h"

/* Edits the diagnosis, the notes, the clinician's name and the time. */
#define AUS_TYPE_NOTES_DIALOG (aus_notes_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusNotesDialog, aus_notes_dialog, AUS, NOTES_DIALOG, AusSessionDialog)

void aus_notes_dialog_focus_time (AusNotesDialog *self);
