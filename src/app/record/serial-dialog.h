/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/record/device-test.h"

/* Sets up a serial stethoscope: its port and its baud rate. */
#define AUS_TYPE_SERIAL_DIALOG (aus_serial_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusSerialDialog, aus_serial_dialog, AUS, SERIAL_DIALOG, AdwWindow)

void aus_serial_dialog_show (GtkWidget *widget, AusSetUpFunc func);
