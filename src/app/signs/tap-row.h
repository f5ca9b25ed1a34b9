/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* Times a tap for each breath. It emits "counted" (double) with the rate so far. */
#define AUS_TYPE_TAP_ROW (aus_tap_row_get_type ())
G_DECLARE_FINAL_TYPE (AusTapRow, aus_tap_row, AUS, TAP_ROW, AdwActionRow)
