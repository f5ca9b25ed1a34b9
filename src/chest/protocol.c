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
  { "chest-12", N_ ("Twelve positions (whole chest)"),
    BACK_6 " right-axilla left-axilla"
           " front-left-upper front-right-upper front-right-lower front-left-lower" },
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

/* How many sites over the lungs one has and the other lacks. */
static guint
measure_distance (const AusProtocol *protocol, const AusSiteList *sites)
{
  AusSiteList own = aus_protocol_get_sites (protocol);
  guint distance = 0;

  for (guint i = 0; i < aus_sites_count (); i++)
    {
      const AusSite *site = aus_site_get (i);

      if (aus_site_is_over_lung (site))
        distance +=
            (aus_site_list_find (&own, site) == 0) != (aus_site_list_find (sites, site) == 0);
    }

  return distance;
}

const AusProtocol *
aus_protocol_fit (const AusSiteList *sites)
{
  const AusProtocol *best = aus_protocol_get_default ();
  guint usual_length = aus_protocol_get_sites (best).length;

  for (guint i = 0; i < G_N_ELEMENTS (protocols); i++)
    {
      guint distance = measure_distance (&protocols[i], sites);
      gboolean is_longer = aus_protocol_get_sites (&protocols[i]).length > usual_length;

      if ((distance == 0 || is_longer) && distance < measure_distance (best, sites))
        best = &protocols[i];
    }

  return best;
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
