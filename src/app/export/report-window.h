/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/export/request.h"

/* Shows a report page by page, to be saved or printed. */
#define AUS_TYPE_REPORT_WINDOW (aus_report_window_get_type ())
G_DECLARE_FINAL_TYPE (AusReportWindow, aus_report_window, AUS, REPORT_WINDOW, AdwWindow)

void aus_report_window_show (GtkWidget *widget, AusExportRequest *request);
