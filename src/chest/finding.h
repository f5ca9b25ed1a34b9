/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/kind.h"

/* The values of these enumerations are stored in libraries: only add to the end. */
/* Only a clinician gives these: the pitch agrees too poorly with what physicians call a sound.
 * Analyses that were stored by older versions have them too. */
typedef enum
{
  AUS_VARIETY_NONE,
  AUS_VARIETY_FINE,
  AUS_VARIETY_COARSE,
  AUS_VARIETY_WHEEZE,
  AUS_VARIETY_RHONCHUS,
  AUS_N_VARIETIES,
} AusVariety;

/* Who stands behind a mark. */
typedef enum
{
  AUS_STATUS_MACHINE,
  AUS_STATUS_CONFIRMED,
  AUS_STATUS_CHANGED,
  AUS_STATUS_ADDED,
  AUS_STATUS_REJECTED,
  AUS_STATUS_EXCLUDED,  /* Not a sound, but a stretch that is not to count. It has no kind. */
  AUS_STATUS_POSSIBLE,  /* The machine's, but too unsure to count until it is confirmed. */
  AUS_STATUS_OVERRULED, /* Not a sound, but the word that the take is usable. It has no kind. */
  AUS_N_STATUSES,
} AusStatus;

/* The part of the breath in which a sound is heard. Only a clinician gives it. They are bits, and
 * are stored as their ids. */
typedef enum
{
  AUS_PHASE_NONE = 0,
  AUS_PHASE_IN = 1 << 0,
  AUS_PHASE_OUT = 1 << 1,
  AUS_PHASE_BOTH = AUS_PHASE_IN | AUS_PHASE_OUT,
} AusPhase;

/* One mark on a recording. Times are in seconds from its start. */
typedef struct
{
  AusKind kind;
  AusVariety variety;
  double start;
  double end;
  float pitch_hz; /* 0 where it has none. */
  float confidence;
  GArray *track; /* The pitch in Hz, as guint16, at even steps from start to end. */
  AusStatus status;
  AusPhase phase;
} AusFinding;

const char *aus_status_to_string (AusStatus status);
/* NULL for AUS_VARIETY_NONE. */
const char *aus_variety_to_string (AusVariety variety);
/* For these three it must not be AUS_VARIETY_NONE. The names are translated: "Rhonchus" for one
 * mark, and "Rhonchi" for the sound. */
const char *aus_variety_get_name (AusVariety variety);
const char *aus_variety_get_sound_name (AusVariety variety);
AusKind aus_variety_get_kind (AusVariety variety);
/* Whether it is the usual form of its kind, and has the same name. */
gboolean aus_variety_is_plain (AusVariety variety);

/* "in", "out" or "both", and NULL for none. Any other id parses as none. */
const char *aus_phase_to_string (AusPhase phase);
AusPhase aus_phase_parse (const char *id);

/* A copy has a track of its own, which clearing frees. */
AusFinding aus_finding_copy (const AusFinding *self);
void aus_finding_clear (AusFinding *self);
/* Whether two are the same mark, or copies of it. */
gboolean aus_finding_is_same (const AusFinding *a, const AusFinding *b);

/* Whether it marks a sound, and so has a kind. */
gboolean aus_finding_is_sound (const AusFinding *self);
/* Whether it is a sound without a length to speak of, such as a crackle. */
gboolean aus_finding_is_instant (const AusFinding *self);
/* Whether the clinician has not decided on it. */
gboolean aus_finding_is_unjudged (const AusFinding *self);

/* Whether it is a sound that is neither rejected nor only possible. */
gboolean aus_finding_counts (const AusFinding *self);

/* Adds a point to its track, and lets its pitch follow. */
void aus_finding_extend_track (AusFinding *self, double pitch_hz);

/* An array of AusFinding that owns their tracks. */
GArray *aus_findings_new (void);
GArray *aus_findings_copy (const GArray *findings);
/* These add copies. */
void aus_findings_add (GArray *target, const AusFinding *finding);
void aus_findings_add_all (GArray *target, const GArray *findings);
/* Replaces the contents of one array with a copy of another's. */
void aus_findings_assign (GArray *target, const GArray *findings);
void aus_findings_sort (GArray *findings);
guint aus_findings_count (const GArray *findings, AusKind kind);
/* Of all the marks of a kind together. */
AusPhase aus_findings_get_phase (const GArray *findings, AusKind kind);
/* The one that all the marks of a kind have, unless that is the plain one; or AUS_VARIETY_NONE. */
AusVariety aus_findings_get_variety (const GArray *findings, AusKind kind);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (AusFinding, aus_finding_clear)
