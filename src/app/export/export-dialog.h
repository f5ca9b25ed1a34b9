/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "export/export.h"

#define AUS_TYPE_EXPORT_DIALOG (aus_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusExportDialog, aus_export_dialog, AUS, EXPORT_DIALOG, AdwWindow)

/* A session or a night with its time or, as zeros, the whole library. */
typedef struct
{
  gint64 session_id;
  gint64 night_id;
  GDateTime *time;
} AusExportSubject;

/* The first asks for a format, and then does the
 * second. */
void aus_export_dialog_show (GtkWidget *widget, AusLibrary *library, AusExportSubject subject);
void aus_export_ask_where (GtkWidget *widget, AusLibrary *library, AusExportSubject subject,
                           AusExportFormat format, gboolean deidentify);
