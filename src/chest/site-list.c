/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chest/site-list.h"

#include <math.h>

void
aus_site_list_add (AusSiteList *self, const AusSite *site)
{
  if (aus_site_list_find (self, site) == 0)
    self->items[self->length++] = site;
}

void
aus_site_list_add_ids (AusSiteList *self, const char *ids)
{
  g_auto (GStrv) parts = g_strsplit (ids != NULL ? ids : "", " ", -1);

  for (guint i = 0; parts[i] != NULL; i++)
    {
      const AusSite *site = aus_site_find (parts[i]);

      if (site != NULL)
        aus_site_list_add (self, site);
    }
}

AusSiteList
aus_site_list_get_others (const AusSiteList *self)
{
  AusSiteList others = { 0 };

  for (guint i = 0; i < aus_sites_count (); i++)
    if (aus_site_list_find (self, aus_site_get (i)) == 0)
      aus_site_list_add (&others, aus_site_get (i));

  return others;
}

const AusSite *
aus_site_list_get (const AusSiteList *self, guint position)
{
  return position >= 1 && position <= self->length ? self->items[position - 1] : NULL;
}

guint
aus_site_list_find (const AusSiteList *self, const AusSite *site)
{
  for (guint i = 0; i < self->length; i++)
    if (self->items[i] == site)
      return i + 1;

  return 0;
}

guint
aus_site_list_step (const AusSiteList *self, guint position, int step)
{
  if (step > 0)
    return position < self->length ? position + 1 : 1;

  return position > 1 ? position - 1 : self->length;
}

gboolean
aus_site_list_equal (const AusSiteList *a, const AusSiteList *b)
{
  if (a->length != b->length)
    return FALSE;

  for (guint i = 0; i < a->length; i++)
    if (a->items[i] != b->items[i])
      return FALSE;

  return TRUE;
}

static gboolean
is_first_of_row (const AusSiteList *self, guint index)
{
  const AusSite *site = self->items[index];

  for (guint i = 0; i < index; i++)
    if (self->items[i]->y == site->y &&
        aus_site_get_view (self->items[i]) == aus_site_get_view (site))
      return FALSE;

  return TRUE;
}

static guint
count_rows_above (const AusSiteList *self, AusView view, double y)
{
  guint n_rows = 0;

  for (guint i = 0; i < self->length; i++)
    if (aus_site_get_view (self->items[i]) == view && self->items[i]->y < y)
      n_rows += is_first_of_row (self, i);

  return n_rows;
}

guint
aus_site_list_count_rows (const AusSiteList *self, AusView view)
{
  return count_rows_above (self, view, INFINITY);
}

guint
aus_site_list_get_row (const AusSiteList *self, const AusSite *site)
{
  return count_rows_above (self, aus_site_get_view (site), site->y);
}

gboolean
aus_site_list_has_front (const AusSiteList *self)
{
  return aus_site_list_count_rows (self, AUS_VIEW_FRONT) > 0;
}
