/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "night/review.h"

/* A night for programs. None of it holds sound, or the sketches that a cough is rebuilt from. The
 * JSON functions add members to an open object. */

/* With events, it has a member for every cough too. */
void aus_json_add_tally (GString *json, const AusTally *tally, gboolean with_events);
/* Coughs count from 1. */
void aus_json_add_cough (GString *json, const AusCough *cough, guint number);
void aus_json_add_night (GString *json, const AusNight *night, gboolean with_events);
void aus_json_add_night_review (GString *json, const AusNightReview *review);

/* A row for the night, and one for each hour, cough, gap and alarm. */
void aus_csv_add_night_review (GString *csv, const AusNightReview *review);
