/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/export/request.h"

#define AUS_TYPE_EXPORT_DIALOG (aus_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusExportDialog, aus_export_dialog, AUS, EXPORT_DIALOG, AdwWindow)

/* Asks how to export, and does it. The signatures are an examination's, or NULL. */
void aus_export_dialog_show (GtkWidget *widget, AusExportRequest *request,
                             const GPtrArray *signatures);
