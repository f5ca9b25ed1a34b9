/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "examination/examination.h"

/* Shows what is in files and folders, lets the user confirm where it goes, and imports it. */
#define AUS_TYPE_IMPORT_DIALOG (aus_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusImportDialog, aus_import_dialog, AUS, IMPORT_DIALOG, AdwWindow)

typedef struct
{
  AusLibrary *library;
  const AusSession *session;
  GDate born; /* The patient's. */
  /* As for aus_import_plan_propose(). */
  guint position;
  gboolean insisted;
} AusImportTarget;

/* Called only where something was imported. */
typedef void (*AusImportedFunc) (gpointer widget, AusExamination *examination, const AusSite *last);

void aus_import_dialog_show (gpointer widget, const AusImportTarget *target,
                             const char *const *paths, AusImportedFunc func);
