/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/library.h"

typedef enum
{
  AUS_EXPORT_PDF,
  AUS_EXPORT_JSON,
  AUS_N_EXPORT_FORMATS,
} AusExportFormat;

gboolean aus_export_format_parse (const char *name, AusExportFormat *format);

/* Writes the whole file or, on an error, leaves what was there. */
gboolean aus_export_session (AusLibrary *library, gint64 session_id, AusExportFormat format,
                             const char *path, GError **error);
