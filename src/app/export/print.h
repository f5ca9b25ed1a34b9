/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "export/report/pager.h"

GtkPrintOperation *aus_print_operation_new (AusPages *pages);
/* No other thread may use the pages meanwhile. */
void aus_print_report (GtkWidget *widget, AusPages *pages);
