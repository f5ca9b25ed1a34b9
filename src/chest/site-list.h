/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/site.h"

/* Sites in order, each at most once. A site's position is its number in a list, from 1. */
typedef struct
{
  guint length;
  const AusSite *items[AUS_MAX_SITES];
} AusSiteList;

/* Does nothing where it is there already. */
void aus_site_list_add (AusSiteList *self, const AusSite *site);
/* Adds those of ids between spaces, and passes over any that names no site. The ids may be NULL. */
void aus_site_list_add_ids (AusSiteList *self, const char *ids);

/* All the sites that it lacks. */
AusSiteList aus_site_list_get_others (const AusSiteList *self);

/* NULL where the list has no such position. */
const AusSite *aus_site_list_get (const AusSiteList *self, guint position);
/* Its position, or 0. The site may be NULL. */
guint aus_site_list_find (const AusSiteList *self, const AusSite *site);
/* The position after one, for a step of 1, or before it, for -1, going round. From 0 these are the
 * first and the last. */
guint aus_site_list_step (const AusSiteList *self, guint position, int step);
gboolean aus_site_list_equal (const AusSiteList *a, const AusSiteList *b);
/* Whether any of them is drawn on the view from the front. */
gboolean aus_site_list_has_front (const AusSiteList *self);

/* For laying sites out as they lie on the body. A row is a height at which a view has sites of the
 * list; they count from 0 at the top. */
guint aus_site_list_count_rows (const AusSiteList *self, AusView view);
guint aus_site_list_get_row (const AusSiteList *self, const AusSite *site);
