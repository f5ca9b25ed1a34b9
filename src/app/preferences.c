/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/preferences.h"

#include "app/settings.h"

void
aus_preferences_show (GtkWindow *parent)
{
  /* Each key has a widget of the same id. */
  static const char *const properties[][2] = {
    { "clinic", "text" },
    { "clinician", "text" },
    { "take-seconds", "value" },
    { "listen-live", "active" },
  };
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/org/auscult/Auscult/preferences.ui");
  GtkWindow *window = GTK_WINDOW (gtk_builder_get_object (builder, "window"));

  for (guint i = 0; i < G_N_ELEMENTS (properties); i++)
    g_settings_bind (aus_settings_get (), properties[i][0],
                     gtk_builder_get_object (builder, properties[i][0]), properties[i][1],
                     G_SETTINGS_BIND_DEFAULT);

  gtk_window_set_transient_for (window, parent);
  gtk_window_present (window);
}
