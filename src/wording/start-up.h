/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

/* Sets up the locale and the translations. A program that is not installed uses its build folder's.
 */
void aus_start_up (void);

/* A folder of the build beside the running program's, which exists only where that is not
 * installed. */
char *aus_get_build_folder (const char *name);
