/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "library/session.h"
#include "report/export.h"

#define AUS_TYPE_EXPORT_DIALOG (aus_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusExportDialog, aus_export_dialog, AUS, EXPORT_DIALOG, AdwWindow)

/* A NULL session stands for the whole library. The first asks for a format, and then does the
 * second. */
void aus_export_dialog_show (GtkWidget *widget, AusLibrary *library, const AusSession *session);
void aus_export_ask_where (GtkWidget *widget, AusLibrary *library, const AusSession *session,
                           AusExportFormat format, gboolean deidentify);
