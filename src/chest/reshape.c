/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chest/reshape.h"

#define FINE_SECONDS 0.005
#define COARSE_SECONDS 0.015
#define MIN_STRETCH_SECONDS 0.1
#define LOWEST_HZ 60
#define HIGHEST_HZ 1950

static void
place (AusFinding *self, double middle, double length, double duration)
{
  length = MIN (length, duration);
  self->start = CLAMP (middle - length / 2, 0, duration - length);
  self->end = self->start + length;
}

AusFinding
aus_finding_make (AusKind kind, AusVariety variety, double start, double end, double pitch_hz,
                  double duration)
{
  AusFinding mark = { kind, variety, .confidence = 1, .status = AUS_STATUS_ADDED };

  if (aus_finding_is_instant (&mark))
    place (&mark, (start + end) / 2, variety == AUS_VARIETY_COARSE ? COARSE_SECONDS : FINE_SECONDS,
           duration);
  else
    place (&mark, (start + end) / 2, MAX (end - start, MIN_STRETCH_SECONDS), duration);

  if (aus_kind_get_shape (kind) == AUS_SHAPE_TRACK)
    aus_finding_extend_track (&mark, CLAMP (pitch_hz, LOWEST_HZ, HIGHEST_HZ));

  return mark;
}

AusFinding
aus_finding_relabel (const AusFinding *self, AusKind kind, AusVariety variety, double pitch_hz,
                     double duration)
{
  AusFinding mark =
      aus_kind_get_shape (kind) == aus_kind_get_shape (self->kind)
          ? aus_finding_copy (self)
          : aus_finding_make (kind, variety, self->start, self->end, pitch_hz, duration);

  mark.kind = kind;
  mark.variety = variety;
  mark.phase = self->phase;
  mark.status = AUS_STATUS_CHANGED;

  return mark;
}

AusFinding
aus_finding_with_phase (const AusFinding *self, AusPhase phase)
{
  AusFinding mark = aus_finding_copy (self);

  mark.phase = phase;
  if (aus_finding_is_unjudged (self))
    mark.status = AUS_STATUS_CONFIRMED;

  return mark;
}

AusFinding
aus_finding_move (const AusFinding *self, double start_shift, double end_shift, double pitch_factor,
                  double duration)
{
  AusFinding mark = *self;
  double start = self->start + start_shift;
  double end = self->end + end_shift;

  if (start_shift == end_shift || aus_finding_is_instant (self))
    place (&mark, (self->start + self->end) / 2 + start_shift, self->end - self->start, duration);
  else if (start_shift != 0)
    mark.start = MAX (MIN (start, self->end - MIN_STRETCH_SECONDS), 0);
  else
    mark.end = MIN (MAX (end, self->start + MIN_STRETCH_SECONDS), duration);

  mark.status = self->status == AUS_STATUS_EXCLUDED ? self->status : AUS_STATUS_CHANGED;
  mark.track = NULL;

  for (guint i = 0; self->track != NULL && i < self->track->len; i++)
    aus_finding_extend_track (&mark, CLAMP (g_array_index (self->track, guint16, i) * pitch_factor,
                                            LOWEST_HZ, HIGHEST_HZ));

  return mark;
}
