/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/record/device-test.h"

/* Sets up recording from AcqKnowledge: its computer and the channel. */
#define AUS_TYPE_BIOPAC_DIALOG (aus_biopac_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusBiopacDialog, aus_biopac_dialog, AUS, BIOPAC_DIALOG, AdwWindow)

void aus_biopac_dialog_show (GtkWidget *widget, AusSetUpFunc func);
