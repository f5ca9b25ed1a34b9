/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* Says why the library cannot be used and, where it is damaged or has gone, offers a backup. */
#define AUS_TYPE_FAILURE_PAGE (aus_failure_page_get_type ())
G_DECLARE_FINAL_TYPE (AusFailurePage, aus_failure_page, AUS, FAILURE_PAGE, AdwBin)

void aus_failure_page_show (AusFailurePage *self, const char *library_path, const GError *error);
