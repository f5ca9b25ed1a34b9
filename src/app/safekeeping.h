/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* Looks after a window's library file: checks it, backs it up each day and when asked, and restores
 * it. It adds the actions "library.back-up", "library.restore" and "library.restore-last". */

typedef void (*AusDamageFunc) (gpointer window, const GError *error);

/* It lasts as long as the window. After a restore it activates "win.open-library". */
void aus_safekeeping_attach (GtkWidget *window, const char *library_path, AusDamageFunc func);
/* Once the library is open: checks it and its disk in the background, and begins the daily backups.
 */
void aus_safekeeping_start (GtkWidget *window);

/* Says when the last backup was made, or returns NULL where there is none. */
char *aus_safekeeping_describe_last_backup (const char *library_path);
