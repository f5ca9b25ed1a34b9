/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "report/canvas.h"
#include "session/examination.h"

/* The report's first page: who and when, both scores, the chest map and a row for each position. */
void aus_summary_page_draw (const AusCanvas *canvas, const AusExamination *examination,
                            cairo_rectangle_t body);
