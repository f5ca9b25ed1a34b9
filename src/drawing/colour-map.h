/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* From near black at 0, through purple and orange, to pale yellow at 1, as 0xRRGGBB. Lightness
 * rises evenly, so equal steps of level look equal, in grey and to a colour-blind eye too. It has
 * no green and no light blue: those are the marks'. */
guint32 aus_colour_map (double place);
