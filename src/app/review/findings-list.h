/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/review/timeline.h"

/* A timeline's marks in words, for the eye and for a screen reader. They share their selection. */
#define AUS_TYPE_FINDINGS_LIST (aus_findings_list_get_type ())
G_DECLARE_FINAL_TYPE (AusFindingsList, aus_findings_list, AUS, FINDINGS_LIST, AdwBin)

/* The timeline must outlive it. */
void aus_findings_list_follow (AusFindingsList *self, AusTimeline *timeline);
