/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Room for every row of the table of sites. */
#define AUS_MAX_SITES 20

/* The patient's own. */
typedef enum
{
  AUS_SIDE_LEFT,
  AUS_SIDE_RIGHT,
  AUS_SIDE_MIDLINE, /* Over neither lung, and so in no score. */
} AusSide;

typedef enum
{
  AUS_FACE_BACK,
  AUS_FACE_FRONT,
  AUS_FACE_SIDE,
} AusFace;

/* How high on the chest a site lies. */
typedef enum
{
  AUS_ZONE_UPPER,
  AUS_ZONE_MIDDLE,
  AUS_ZONE_LOWER,
  AUS_ZONE_ANY, /* The only site of its side and face. */
} AusZone;

/* The two drawings of the chest. */
typedef enum
{
  AUS_VIEW_BACK,
  AUS_VIEW_FRONT,
  AUS_N_VIEWS,
} AusView;

/* A place on the body. Sites are rows of one table, so their pointers can be compared. */
typedef struct
{
  const char *id;   /* For libraries and programs. It never changes. */
  const char *name; /* Untranslated. */
  /* For sentences, untranslated: "left base", and "both bases" with its mirror. */
  const char *region;
  const char *both_regions;
  AusSide side;
  AusFace face;
  AusZone zone;
  /* Its point in its view: x to the viewer's right of the midline, and y down from the neck, in
   * hundredths of the body's width. */
  double x, y;
  const char *mirror_id;
  /* Its code in the ICBHI 2017 recordings, which give no zone. It is also the site of any other
   * name with only a side and a face. May be NULL. */
  const char *icbhi_code;
} AusSite;

guint aus_sites_count (void);
/* These count from 0. The order is not stored, and may change. */
const AusSite *aus_site_get (guint index);
guint aus_site_get_index (const AusSite *self);
/* NULL where there is none. */
const AusSite *aus_site_find (const char *id);

/* Translated: "Left upper". */
const char *aus_site_get_name (const AusSite *self);
/* The same place over the other lung, or NULL. */
const AusSite *aus_site_get_mirror (const AusSite *self);
AusView aus_site_get_view (const AusSite *self);
gboolean aus_site_is_over_lung (const AusSite *self);

/* For programs: "left", "back". */
const char *aus_side_to_string (AusSide side);
const char *aus_face_to_string (AusFace face);
