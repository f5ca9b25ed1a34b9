/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* Asks the login manager or, as in a Flatpak, the desktop's portal to keep the computer from
 * sleeping, until the result is dropped. Returns NULL where it cannot. It may wait for a few
 * seconds. */
GObject *aus_stay_awake (void);
