/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chest/finding.h"

#include <glib/gi18n.h>
#include <math.h>

static const struct
{
  const char *id;
  const char *name;
  const char *sound_name;
  AusKind kind;
} varieties[AUS_N_VARIETIES] = {
  [AUS_VARIETY_FINE] = { "fine", N_ ("Fine crackle"), N_ ("Fine crackles"), AUS_KIND_CRACKLE },
  [AUS_VARIETY_COARSE] = { "coarse", N_ ("Coarse crackle"), N_ ("Coarse crackles"),
                           AUS_KIND_CRACKLE },
  [AUS_VARIETY_WHEEZE] = { "wheeze", N_ ("Wheeze"), N_ ("Wheeze"), AUS_KIND_WHEEZE },
  [AUS_VARIETY_RHONCHUS] = { "rhonchus", N_ ("Rhonchus"), N_ ("Rhonchi"), AUS_KIND_WHEEZE },
};

const char *
aus_variety_to_string (AusVariety variety)
{
  g_return_val_if_fail (variety < AUS_N_VARIETIES, NULL);

  return varieties[variety].id;
}

const char *
aus_variety_get_name (AusVariety variety)
{
  return _ (varieties[variety].name);
}

const char *
aus_variety_get_sound_name (AusVariety variety)
{
  return _ (varieties[variety].sound_name);
}

AusKind
aus_variety_get_kind (AusVariety variety)
{
  return varieties[variety].kind;
}

gboolean
aus_variety_is_plain (AusVariety variety)
{
  return g_strcmp0 (varieties[variety].id, aus_kind_to_string (varieties[variety].kind)) == 0;
}

void
aus_finding_extend_track (AusFinding *self, double pitch_hz)
{
  guint16 point = (guint16) lround (pitch_hz);

  if (self->track == NULL)
    self->track = g_array_new (FALSE, FALSE, sizeof (guint16));

  g_array_append_val (self->track, point);
  self->pitch_hz += ((float) pitch_hz - self->pitch_hz) / (float) self->track->len;
}

const char *
aus_status_to_string (AusStatus status)
{
  static const char *const names[AUS_N_STATUSES] = { "machine",  "confirmed", "changed",
                                                     "added",    "rejected",  "excluded",
                                                     "possible", "overruled" };

  g_return_val_if_fail (status < AUS_N_STATUSES, NULL);

  return names[status];
}

const char *
aus_phase_to_string (AusPhase phase)
{
  static const char *const ids[] = { NULL, "in", "out", "both" };

  g_return_val_if_fail (phase < G_N_ELEMENTS (ids), NULL);

  return ids[phase];
}

AusPhase
aus_phase_parse (const char *id)
{
  for (AusPhase phase = AUS_PHASE_IN; phase <= AUS_PHASE_BOTH; phase++)
    if (g_strcmp0 (id, aus_phase_to_string (phase)) == 0)
      return phase;

  return AUS_PHASE_NONE;
}

AusFinding
aus_finding_copy (const AusFinding *self)
{
  AusFinding copy = *self;

  if (self->track != NULL)
    copy.track = g_array_copy (self->track);

  return copy;
}

void
aus_finding_clear (AusFinding *self)
{
  g_clear_pointer (&self->track, g_array_unref);
}

gboolean
aus_finding_is_same (const AusFinding *a, const AusFinding *b)
{
  return a->status == b->status && a->kind == b->kind && a->start == b->start && a->end == b->end &&
         a->pitch_hz == b->pitch_hz;
}

gboolean
aus_finding_is_sound (const AusFinding *self)
{
  return self->status != AUS_STATUS_EXCLUDED && self->status != AUS_STATUS_OVERRULED;
}

gboolean
aus_finding_is_instant (const AusFinding *self)
{
  return aus_finding_is_sound (self) && aus_kind_get_shape (self->kind) == AUS_SHAPE_INSTANT;
}

gboolean
aus_finding_is_unjudged (const AusFinding *self)
{
  return self->status == AUS_STATUS_MACHINE || self->status == AUS_STATUS_POSSIBLE;
}

gboolean
aus_finding_counts (const AusFinding *self)
{
  return aus_finding_is_sound (self) && self->status != AUS_STATUS_REJECTED &&
         self->status != AUS_STATUS_POSSIBLE;
}

GArray *
aus_findings_new (void)
{
  GArray *findings = g_array_new (FALSE, TRUE, sizeof (AusFinding));

  g_array_set_clear_func (findings, (GDestroyNotify) aus_finding_clear);

  return findings;
}

void
aus_findings_add (GArray *target, const AusFinding *finding)
{
  AusFinding copy = aus_finding_copy (finding);

  g_array_append_val (target, copy);
}

void
aus_findings_add_all (GArray *target, const GArray *findings)
{
  for (guint i = 0; i < findings->len; i++)
    aus_findings_add (target, &g_array_index (findings, AusFinding, i));
}

void
aus_findings_assign (GArray *target, const GArray *findings)
{
  g_array_set_size (target, 0);
  aus_findings_add_all (target, findings);
}

GArray *
aus_findings_copy (const GArray *findings)
{
  GArray *copy = aus_findings_new ();

  aus_findings_assign (copy, findings);

  return copy;
}

static int
compare_findings (gconstpointer first, gconstpointer second)
{
  const AusFinding *a = first;
  const AusFinding *b = second;

  if (a->start != b->start)
    return a->start < b->start ? -1 : 1;
  if (a->kind != b->kind)
    return (int) a->kind - (int) b->kind;

  return (a->pitch_hz > b->pitch_hz) - (a->pitch_hz < b->pitch_hz);
}

void
aus_findings_sort (GArray *findings)
{
  g_array_sort (findings, compare_findings);
}

guint
aus_findings_count (const GArray *findings, AusKind kind)
{
  guint count = 0;

  for (guint i = 0; i < findings->len; i++)
    count += g_array_index (findings, AusFinding, i).kind == kind;

  return count;
}

AusPhase
aus_findings_get_phase (const GArray *findings, AusKind kind)
{
  AusPhase phase = AUS_PHASE_NONE;

  for (guint i = 0; i < findings->len; i++)
    if (g_array_index (findings, AusFinding, i).kind == kind)
      phase |= g_array_index (findings, AusFinding, i).phase;

  return phase;
}

AusVariety
aus_findings_get_variety (const GArray *findings, AusKind kind)
{
  AusVariety common = AUS_VARIETY_NONE;

  for (guint i = 0; i < findings->len; i++)
    {
      const AusFinding *mark = &g_array_index (findings, AusFinding, i);

      if (mark->kind != kind)
        continue;
      if (mark->variety == AUS_VARIETY_NONE || aus_variety_is_plain (mark->variety))
        return AUS_VARIETY_NONE;
      if (common != AUS_VARIETY_NONE && mark->variety != common)
        return AUS_VARIETY_NONE;

      common = mark->variety;
    }

  return common;
}
