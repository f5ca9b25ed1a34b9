/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "examination/examination.h"

#define AUS_TYPE_NOTES_DIALOG (aus_notes_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusNotesDialog, aus_notes_dialog, AUS, NOTES_DIALOG, AdwWindow)

/* Edits the clinician's name, the diagnosis, the notes and the time. The dialog frees itself. */
AusNotesDialog *aus_notes_dialog_show (GtkWidget *widget, AusLibrary *library,
                                       AusExamination *examination);
void aus_notes_dialog_focus_time (AusNotesDialog *self);
