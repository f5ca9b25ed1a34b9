/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* What the sound devices that were chosen are called, for while they are unplugged. */

void aus_device_label_remember (const char *spec, const char *label);
/* Returns NULL for one that was never chosen. */
char *aus_device_label_recall (const char *spec);
