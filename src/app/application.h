/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#define AUS_TYPE_APPLICATION (aus_application_get_type ())
G_DECLARE_FINAL_TYPE (AusApplication, aus_application, AUS, APPLICATION, AdwApplication)

AusApplication *aus_application_new (void);
/* Raises the window of a library, or opens one. */
GtkWindow *aus_application_show_library (AusApplication *self, const char *path);
