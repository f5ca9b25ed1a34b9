/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* Adds an item for each kind that the clinician may mark, and for each of its varieties. The action
 * takes (si): the kind's id and an AusVariety. */
void aus_kind_menu_fill (GMenu *menu, const char *action);
