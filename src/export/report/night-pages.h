/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "export/report/pager.h"
#include "night/review.h"

/* A night's report.  */
AusReport aus_report_of_night (const AusNightReview *review, const char *clinic);
