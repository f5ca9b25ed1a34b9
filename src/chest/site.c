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
  { "left-upper", N_ ("Left upper"), N_ ("left upper zone"), N_ ("both upper zones"), LEFT, BACK,
    UPPER, -12.5, 33, "right-upper" },
  { "right-upper", N_ ("Right upper"), N_ ("right upper zone"), N_ ("both upper zones"), RIGHT,
    BACK, UPPER, 12.5, 33, "left-upper" },
  { "left-middle", N_ ("Left middle"), N_ ("left middle zone"), N_ ("both middle zones"), LEFT,
    BACK, MIDDLE, -12.5, 55, "right-middle", "Pl" },
  { "right-middle", N_ ("Right middle"), N_ ("right middle zone"), N_ ("both middle zones"), RIGHT,
    BACK, MIDDLE, 12.5, 55, "left-middle", "Pr" },
  { "left-lower", N_ ("Left lower"), N_ ("left base"), N_ ("both bases"), LEFT, BACK, LOWER, -12.5,
    77, "right-lower" },
  { "right-lower", N_ ("Right lower"), N_ ("right base"), N_ ("both bases"), RIGHT, BACK, LOWER,
    12.5, 77, "left-lower" },
  { "left-axilla", N_ ("Left armpit"), N_ ("left armpit"), N_ ("both armpits"), LEFT, SIDE, ANY, 27,
    55, "right-axilla", "Ll" },
  { "right-axilla", N_ ("Right armpit"), N_ ("right armpit"), N_ ("both armpits"), RIGHT, SIDE, ANY,
    -27, 55, "left-axilla", "Lr" },
  { "front-left-upper", N_ ("Front left upper"), N_ ("front left upper zone"),
    N_ ("both front upper zones"), LEFT, FRONT, UPPER, 13.5, 33, "front-right-upper", "Al" },
  { "front-right-upper", N_ ("Front right upper"), N_ ("front right upper zone"),
    N_ ("both front upper zones"), RIGHT, FRONT, UPPER, -13.5, 33, "front-left-upper", "Ar" },
  { "front-left-lower", N_ ("Front left lower"), N_ ("front left base"), N_ ("both front bases"),
    LEFT, FRONT, LOWER, 13.5, 75, "front-right-lower" },
  { "front-right-lower", N_ ("Front right lower"), N_ ("front right base"), N_ ("both front bases"),
    RIGHT, FRONT, LOWER, -13.5, 75, "front-left-lower" },
  { "trachea", N_ ("Trachea"), N_ ("trachea"), NULL, AUS_SIDE_MIDLINE, FRONT, ANY, 0, 11, NULL,
    "Tc" },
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
