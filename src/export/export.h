/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/library.h"

typedef enum
{
  AUS_EXPORT_PDF,
  AUS_EXPORT_CSV,
  AUS_EXPORT_JSON,
  AUS_EXPORT_FHIR,
  AUS_EXPORT_LABELS,
  AUS_EXPORT_AUDIO,
  AUS_N_EXPORT_FORMATS,
} AusExportFormat;

typedef struct
{
  gint64 session_id; /* 0 for the whole library, which only CSV can hold. */
  AusExportFormat format;
  gboolean deidentify;
  char *clinic;
  char *path;
  gint64 night_id;      /* Where it is not 0, this is exported instead, as PDF, CSV or JSON. */
  guint signed_version; /* Of the session, from 1; or 0 for the session as it is now. */
} AusExport;

gboolean aus_export_format_parse (const char *name, AusExportFormat *format);
/* NULL where the export is a folder with a file for each position. */
const char *aus_export_format_get_extension (AusExportFormat format);

/* Writes the whole export or, on an error, leaves what was there. */
gboolean aus_export_run (const AusExport *self, AusLibrary *library, GError **error);
