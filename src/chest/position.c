/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chest/position.h"

#include <glib/gi18n.h>

typedef struct
{
  const char *id;
  const char *name;
} Place;

static const Place places[3][2] = {
  { { "left-upper", N_ ("Left upper") }, { "right-upper", N_ ("Right upper") } },
  { { "left-middle", N_ ("Left middle") }, { "right-middle", N_ ("Right middle") } },
  { { "left-lower", N_ ("Left lower") }, { "right-lower", N_ ("Right lower") } },
};

AusSide
aus_position_get_side (guint position)
{
  return position / 2 % 2 == 0 ? AUS_SIDE_LEFT : AUS_SIDE_RIGHT;
}

guint
aus_position_get_row (guint position)
{
  return (position - 1) / 2;
}

static const Place *
get_place (AusProtocol protocol, guint position)
{
  guint row = aus_position_get_row (position);

  g_assert (position >= 1 && position <= protocol);

  return &places[protocol == AUS_PROTOCOL_INFANT ? 2 * row : row][aus_position_get_side (position)];
}

const char *
aus_position_get_id (AusProtocol protocol, guint position)
{
  return get_place (protocol, position)->id;
}

const char *
aus_position_get_name (AusProtocol protocol, guint position)
{
  return _ (get_place (protocol, position)->name);
}
