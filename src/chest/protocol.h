/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/site-list.h"

/* The sites that an examination sets out to hear. Protocols are rows of one table, so their
 * pointers can be compared. */
typedef struct
{
  const char *id;       /* For libraries and programs. It never changes. */
  const char *name;     /* Untranslated. */
  const char *site_ids; /* In order, between spaces. */
  int under_months;     /* It is suggested below this age; 0 for never. */
} AusProtocol;

guint aus_protocols_count (void);
/* These count from 0. */
const AusProtocol *aus_protocol_get (guint index);
guint aus_protocol_get_index (const AusProtocol *self);
const AusProtocol *aus_protocol_get_default (void);
/* For an age, which is -1 where it is not known. */
const AusProtocol *aus_protocol_suggest (int age_months);

/* Each returns NULL where there is none. The second finds the first with so many sites. */
const AusProtocol *aus_protocol_find (const char *id);
const AusProtocol *aus_protocol_find_by_length (guint n_sites);

/* The protocol for sites that were chosen freely: one that has just those, or else the default,
 * unless a longer one comes nearer. */
const AusProtocol *aus_protocol_fit (const AusSiteList *sites);

/* Translated. */
const char *aus_protocol_get_name (const AusProtocol *self);
AusSiteList aus_protocol_get_sites (const AusProtocol *self);
