/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* The values of both enumerations are stored in libraries: only add to the end. */
typedef enum
{
  AUS_KIND_CRACKLE,
  AUS_KIND_WHEEZE,
  AUS_KIND_BREATH,
  AUS_N_KINDS,
} AusKind;

typedef enum
{
  AUS_VARIETY_NONE,
  AUS_VARIETY_FINE,
  AUS_VARIETY_COARSE,
  AUS_VARIETY_WHEEZE,
  AUS_VARIETY_RHONCHUS,
  AUS_N_VARIETIES,
} AusVariety;

/* One mark on a recording. Times are in seconds from its start. */
typedef struct
{
  AusKind kind;
  AusVariety variety;
  double start;
  double end;
  float pitch_hz; /* 0 where it has none. */
  float confidence;
  GArray *track; /* A wheeze's pitch in Hz, as guint16, at even steps from start to end. */
} AusFinding;

const char *aus_kind_to_string (AusKind kind);
/* NULL for AUS_VARIETY_NONE. */
const char *aus_variety_to_string (AusVariety variety);

/* Adds a point to a wheeze's track, and lets its pitch and variety follow. */
void aus_finding_extend_track (AusFinding *self, double pitch_hz);

/* An array of AusFinding that owns their tracks. */
GArray *aus_findings_new (void);
GArray *aus_findings_copy (const GArray *findings);
/* Replaces the contents of one array with a copy of another's. */
void aus_findings_assign (GArray *target, const GArray *findings);
void aus_findings_sort (GArray *findings);
guint aus_findings_count (const GArray *findings, AusKind kind);
/* The time that holds one or more findings of a kind. They must be sorted. */
double aus_findings_get_seconds (const GArray *findings, AusKind kind);
