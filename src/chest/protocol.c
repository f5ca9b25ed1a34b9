/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chest/protocol.h"

#include <glib/gi18n.h>

/* A ladder, which compares the two sides at each height. */
#define BACK_6 "left-upper right-upper right-middle left-middle left-lower right-lower"

/* The first is the default. */
static const AusProtocol protocols[] = {
  { "back-6", N_ ("Six positions"), BACK_6 },
  { "back-4", N_ ("Four positions (infant)"), "left-upper right-upper right-lower left-lower",
    .under_months = 12 },
};

guint
aus_protocols_count (void)
{
  return G_N_ELEMENTS (protocols);
}

const AusProtocol *
aus_protocol_get (guint index)
{
  g_assert (index < G_N_ELEMENTS (protocols));

  return &protocols[index];
}

guint
aus_protocol_get_index (const AusProtocol *self)
{
  return (guint) (self - protocols);
}

const AusProtocol *
aus_protocol_get_default (void)
{
  return &protocols[0];
}

const AusProtocol *
aus_protocol_suggest (int age_months)
{
  for (guint i = 0; age_months >= 0 && i < G_N_ELEMENTS (protocols); i++)
    if (age_months < protocols[i].under_months)
      return &protocols[i];

  return aus_protocol_get_default ();
}

const AusProtocol *
aus_protocol_find (const char *id)
{
  for (guint i = 0; i < G_N_ELEMENTS (protocols); i++)
    if (g_strcmp0 (protocols[i].id, id) == 0)
      return &protocols[i];

  return NULL;
}

const AusProtocol *
aus_protocol_find_by_length (guint n_sites)
{
  for (guint i = 0; i < G_N_ELEMENTS (protocols); i++)
    if (aus_protocol_get_sites (&protocols[i]).length == n_sites)
      return &protocols[i];

  return NULL;
}

const char *
aus_protocol_get_name (const AusProtocol *self)
{
  return _ (self->name);
}

AusSiteList
aus_protocol_get_sites (const AusProtocol *self)
{
  AusSiteList sites = { 0 };

  aus_site_list_add_ids (&sites, self->site_ids);

  return sites;
}
