/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* Holds wrapped text in a horizontal box, and asks for the same width at any height. GTK would
 * otherwise search for the narrowest width that fits, laying each label out hundreds of times. */
#define AUS_TYPE_TEXT_BIN (aus_text_bin_get_type ())
G_DECLARE_FINAL_TYPE (AusTextBin, aus_text_bin, AUS, TEXT_BIN, AdwBin)
