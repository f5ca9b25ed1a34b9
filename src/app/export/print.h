/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "examination/examination.h"

/* The examination must have its spectrograms. */
GtkPrintOperation *aus_print_operation_new (AusExamination *examination);
void aus_print_report (GtkWidget *widget, AusExamination *examination);
