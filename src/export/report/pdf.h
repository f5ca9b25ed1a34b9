/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "export/report/pager.h"

/* Sets the report's size to that of the locale's paper. */
GBytes *aus_pdf_render (AusReport report, GError **error);
