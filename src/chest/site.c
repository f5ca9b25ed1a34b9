/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chest/site.h"

#include <glib/gi18n.h>

#define LEFT AUS_SIDE_LEFT
#define RIGHT AUS_SIDE_RIGHT
#define BACK AUS_FACE_BACK
#define FRONT AUS_FACE_FRONT
#define SIDE AUS_FACE_SIDE
#define UPPER AUS_ZONE_UPPER
#define MIDDLE AUS_ZONE_MIDDLE
#define LOWER AUS_ZONE_LOWER
#define ANY AUS_ZONE_ANY

/* Seen from the front, the patient's left is on the viewer's right. */
static const AusSite sites[] = {
  { "left-upper", N_ ("Left upper"), LEFT, BACK, UPPER, -12.5, 33, "right-upper" },
  { "right-upper", N_ ("Right upper"), RIGHT, BACK, UPPER, 12.5, 33, "left-upper" },
  { "left-middle", N_ ("Left middle"), LEFT, BACK, MIDDLE, -12.5, 55, "right-middle", "Pl" },
  { "right-middle", N_ ("Right middle"), RIGHT, BACK, MIDDLE, 12.5, 55, "left-middle", "Pr" },
  { "left-lower", N_ ("Left lower"), LEFT, BACK, LOWER, -12.5, 77, "right-lower" },
  { "right-lower", N_ ("Right lower"), RIGHT, BACK, LOWER, 12.5, 77, "left-lower" },
  { "left-axilla", N_ ("Left armpit"), LEFT, SIDE, ANY, 27, 55, "right-axilla", "Ll" },
  { "right-axilla", N_ ("Right armpit"), RIGHT, SIDE, ANY, -27, 55, "left-axilla", "Lr" },
  { "front-left-upper", N_ ("Front left upper"), LEFT, FRONT, UPPER, 13.5, 33, "front-right-upper",
    "Al" },
  { "front-right-upper", N_ ("Front right upper"), RIGHT, FRONT, UPPER, -13.5, 33,
    "front-left-upper", "Ar" },
  { "front-left-lower", N_ ("Front left lower"), LEFT, FRONT, LOWER, 13.5, 75,
    "front-right-lower" },
  { "front-right-lower", N_ ("Front right lower"), RIGHT, FRONT, LOWER, -13.5, 75,
    "front-left-lower" },
  { "trachea", N_ ("Trachea"), AUS_SIDE_MIDLINE, FRONT, ANY, 0, 11, NULL, "Tc" },
};

G_STATIC_ASSERT (G_N_ELEMENTS (sites) <= AUS_MAX_SITES);

guint
aus_sites_count (void)
{
  return G_N_ELEMENTS (sites);
}

const AusSite *
aus_site_get (guint index)
{
  g_assert (index < G_N_ELEMENTS (sites));

  return &sites[index];
}

guint
aus_site_get_index (const AusSite *self)
{
  return (guint) (self - sites);
}

const AusSite *
aus_site_find (const char *id)
{
  for (guint i = 0; i < G_N_ELEMENTS (sites); i++)
    if (g_strcmp0 (sites[i].id, id) == 0)
      return &sites[i];

  return NULL;
}

const char *
aus_site_get_name (const AusSite *self)
{
  return _ (self->name);
}

const AusSite *
aus_site_get_mirror (const AusSite *self)
{
  return aus_site_find (self->mirror_id);
}

AusView
aus_site_get_view (const AusSite *self)
{
  return self->face == AUS_FACE_BACK ? AUS_VIEW_BACK : AUS_VIEW_FRONT;
}

gboolean
aus_site_is_over_lung (const AusSite *self)
{
  return self->side != AUS_SIDE_MIDLINE;
}

const char *
aus_side_to_string (AusSide side)
{
  static const char *const names[] = { "left", "right", "midline" };

  return names[side];
}

const char *
aus_face_to_string (AusFace face)
{
  static const char *const names[] = { "back", "front", "side" };

  return names[face];
}
