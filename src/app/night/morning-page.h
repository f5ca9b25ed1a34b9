/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "night/review.h"

/* The summary of one night. */
#define AUS_TYPE_MORNING_PAGE (aus_morning_page_get_type ())
G_DECLARE_FINAL_TYPE (AusMorningPage, aus_morning_page, AUS, MORNING_PAGE, AdwBin)

GtkWidget *aus_morning_page_new (AusLibrary *library, AusMorning *morning);
