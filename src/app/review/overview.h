/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "examination/examination.h"

/* What a review leads with: the clinician's diagnosis, the findings in words, the bedside signs,
 * the scores and the map. The property "brief" leaves only the findings and the scores. */
#define AUS_TYPE_OVERVIEW (aus_overview_get_type ())
G_DECLARE_FINAL_TYPE (AusOverview, aus_overview, AUS, OVERVIEW, GtkBox)

void aus_overview_show (AusOverview *self, AusExamination *examination);
