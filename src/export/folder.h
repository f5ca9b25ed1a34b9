/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "examination/examination.h"
#include "export/export.h"

/* Writes the audio or the labels, as a file for each position. These have the same names in every
 * examination, so a folder that holds those of another is refused. */
gboolean aus_export_folder_write (const char *path, AusExportFormat format,
                                  const AusExamination *examination, AusLibrary *library,
                                  GError **error);
