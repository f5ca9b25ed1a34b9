/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "app/export/request.h"
#include "export/report/pager.h"

GtkPrintOperation *aus_print_operation_new (AusPages *pages);
void aus_print_report (GtkWidget *widget, AusExportRequest *request);
