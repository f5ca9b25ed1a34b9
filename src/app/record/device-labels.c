/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/record/device-labels.h"

#include "app/settings.h"

#define KEY "input-labels"

void
aus_device_label_remember (const char *spec, const char *label)
{
  g_autoptr (GVariant) remembered = g_settings_get_value (aus_settings_get (), KEY);
  const char *other_spec, *other_label;
  GVariantBuilder labels;
  GVariantIter iter;

  g_variant_builder_init (&labels, G_VARIANT_TYPE ("a{ss}"));
  g_variant_builder_add (&labels, "{ss}", spec, label);

  g_variant_iter_init (&iter, remembered);
  while (g_variant_iter_next (&iter, "{&s&s}", &other_spec, &other_label))
    if (!g_str_equal (other_spec, spec))
      g_variant_builder_add (&labels, "{ss}", other_spec, other_label);

  g_settings_set_value (aus_settings_get (), KEY, g_variant_builder_end (&labels));
}

char *
aus_device_label_recall (const char *spec)
{
  g_autoptr (GVariant) remembered = g_settings_get_value (aus_settings_get (), KEY);
  char *label = NULL;

  g_variant_lookup (remembered, spec, "s", &label);

  return label;
}
