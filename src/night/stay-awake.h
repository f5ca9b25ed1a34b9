/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* Asks the login manager to keep the computer from sleeping, until the result is dropped. Returns
 * NULL where it cannot. It may wait for a second or two. */
GObject *aus_stay_awake (void);
