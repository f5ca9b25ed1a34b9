/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define AUS_MAX_POSITIONS 6

/* The places on the back that a session listens to. The value is how many there are. */
typedef enum
{
  AUS_PROTOCOL_INFANT = 4,
  AUS_PROTOCOL_STANDARD = 6,
} AusProtocol;

typedef enum
{
  AUS_SIDE_LEFT,
  AUS_SIDE_RIGHT,
} AusSide;

/* Positions count from 1, in the ladder order that compares the patient's left and right. */
AusSide aus_position_get_side (guint position);
/* Counts from 0 at the top. */
guint aus_position_get_row (guint position);
/* For programs: "left-upper". */
const char *aus_position_get_id (AusProtocol protocol, guint position);
/* For people, translated: "Left upper". */
const char *aus_position_get_name (AusProtocol protocol, guint position);
