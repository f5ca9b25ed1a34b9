/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Room for every row of the table of kinds. */
#define AUS_MAX_KINDS 12

/* A kind of finding, as the number of its row in the table. Only its id is stored. */
typedef guint AusKind;

/* The rows that the analysers find, and so must name. No other row needs a name here. */
enum
{
  AUS_KIND_CRACKLE,
  AUS_KIND_WHEEZE,
  AUS_KIND_BREATH,
  AUS_KIND_COUGH,
};

typedef enum
{
  AUS_SHAPE_INSTANT, /* It is counted. The others are measured by the time that they fill. */
  AUS_SHAPE_TRACK,   /* A stretch of time with a pitch. */
  AUS_SHAPE_SPAN,    /* A stretch of time without one. */
} AusKindShape;

/* What a mark looks like on a spectrogram. */
typedef enum
{
  AUS_FIGURE_TICK,
  AUS_FIGURE_LINE,    /* Along its track. */
  AUS_FIGURE_BRACKET, /* At the foot. */
  AUS_FIGURE_FRAME,
  AUS_FIGURE_BAR, /* Level, at the depth that its style gives. */
} AusFigure;

typedef struct
{
  AusFigure figure;
  /* As 0xRRGGBB, for light backgrounds and for dark ones. */
  guint32 colours[2];
  /* Untranslated. They stand on its marks and on the map; NULL where its figure tells it apart. */
  const char *letters;
  double depth; /* Of a bar, as a share of the picture's height. */
} AusKindStyle;

/* The names are untranslated. */
typedef struct
{
  const char *id;   /* For libraries and programs. It never changes. */
  const char *name; /* Of one mark. */
  AusKindShape shape;
  AusKindStyle style;
  gboolean is_markable;   /* Whether the clinician may add and correct it. */
  gboolean is_scored;     /* Whether the machine gives a verdict on it. */
  const char *sound_name; /* Of the sound as a whole, where that is not the same. */
  /* Of a mark and of a sound that the machine is unsure of, where it is scored. */
  const char *possible_name;
  const char *possible_sound_name;
} AusKindRow;

guint aus_kinds_count (void);
const AusKindRow *aus_kind_get_row (AusKind kind);
/* Returns whether there is one with that id. */
gboolean aus_kind_find (const char *id, AusKind *kind);

/* Its id. */
const char *aus_kind_to_string (AusKind kind);
/* Translated: "Crackle" and "Crackles". */
const char *aus_kind_get_name (AusKind kind);
const char *aus_kind_get_sound_name (AusKind kind);
/* Translated, or NULL. */
const char *aus_kind_get_letters (AusKind kind);
AusKindShape aus_kind_get_shape (AusKind kind);
/* Whether only a clinician marks it, and the machine never does. */
gboolean aus_kind_is_clinicians_only (AusKind kind);
