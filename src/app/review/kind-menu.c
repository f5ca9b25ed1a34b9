/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/kind-menu.h"

#include "app/widgets/helpers.h"
#include "chest/finding.h"

static void
add_item (GMenu *menu, const char *label, const char *action, AusKind kind, AusVariety variety)
{
  aus_menu_append (menu, label, action,
                   g_variant_new ("(si)", aus_kind_to_string (kind), (int) variety));
}

static gboolean
has_plain_variety (AusKind kind)
{
  for (AusVariety variety = AUS_VARIETY_NONE + 1; variety < AUS_N_VARIETIES; variety++)
    if (aus_variety_get_kind (variety) == kind && aus_variety_is_plain (variety))
      return TRUE;

  return FALSE;
}

static void
add_kind (GMenu *menu, const char *action, AusKind kind)
{
  if (!has_plain_variety (kind))
    add_item (menu, aus_kind_get_name (kind), action, kind, AUS_VARIETY_NONE);

  for (AusVariety variety = AUS_VARIETY_NONE + 1; variety < AUS_N_VARIETIES; variety++)
    if (aus_variety_get_kind (variety) == kind)
      add_item (menu, aus_variety_get_name (variety), action, kind, variety);
}

void
aus_kind_menu_fill (GMenu *menu, const char *action)
{
  for (AusKind kind = 0; kind < aus_kinds_count (); kind++)
    if (aus_kind_get_row (kind)->is_markable)
      add_kind (menu, action, kind);
}
