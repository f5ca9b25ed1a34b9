/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Rows for a list of GtkStringObjects. What follows a string's line break is its subtitle. */
GtkListItemFactory *aus_two_line_row_factory_new (void);
