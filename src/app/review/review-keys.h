/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Binds the keys of the review screen. ui/help-overlay.ui lists them for the user. */
void aus_review_keys_bind (GtkWidgetClass *widget_class);
