/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "night/review.h"

/* The summary of one night. */
#define AUS_TYPE_NIGHT_REVIEW_PAGE (aus_night_review_page_get_type ())
G_DECLARE_FINAL_TYPE (AusNightReviewPage, aus_night_review_page, AUS, NIGHT_REVIEW_PAGE, AdwBin)

GtkWidget *aus_night_review_page_new (AusLibrary *library, AusNightReview *review);
