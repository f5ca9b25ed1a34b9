/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Asks for a sample rate. It emits "given" once the user has entered one that can be used. */
#define AUS_TYPE_RATE_BAR (aus_rate_bar_get_type ())
G_DECLARE_FINAL_TYPE (AusRateBar, aus_rate_bar, AUS, RATE_BAR, GtkBox)

/* Shows it where the error is that a rate is needed, and returns whether it is. */
gboolean aus_rate_bar_ask (AusRateBar *self, const GError *error);
/* 0 until one is given. */
double aus_rate_bar_get_rate (AusRateBar *self);
