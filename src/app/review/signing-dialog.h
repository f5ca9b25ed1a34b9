/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "examination/examination.h"

#define AUS_TYPE_SIGNING_DIALOG (aus_signing_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusSigningDialog, aus_signing_dialog, AUS, SIGNING_DIALOG, AdwWindow)

/* Signs the examination or, where it is signed, opens an amendment; and then reviews it afresh. */
void aus_signing_dialog_show (GtkWidget *widget, AusLibrary *library,
                              const AusExamination *examination);
