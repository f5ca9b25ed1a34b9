/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "session/examination.h"

/* The examination is NULL where the import failed, which the user has then been told. */
typedef void (*AusImportedFunc) (gpointer widget, AusExamination *examination, guint last_position);

/* Imports files in the background, onto the positions from first_position onward. */
void aus_importer_run (gpointer widget, AusLibrary *library, const AusSession *session,
                       guint first_position, const char *const *paths, AusImportedFunc func);
