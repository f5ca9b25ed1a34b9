/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/devices/sandbox.h"

#include <glib/gi18n.h>

#include "config.h"

gboolean
aus_sandbox_check (const char *info_path, AusPermission permission, GError **error)
{
  static const struct
  {
    const char *key;
    const char *value;
    const char *flag;
    const char *problem;
  } grants[] = {
    [AUS_PERMISSION_SERIAL] = { "devices", "all", "--device=all",
                                N_ ("Serial ports are switched off for this Flatpak") },
    [AUS_PERMISSION_NETWORK] = { "shared", "network", "--share=network",
                                 N_ ("The network is switched off for this Flatpak") },
  };
  g_autoptr (GKeyFile) info = g_key_file_new ();
  g_auto (GStrv) granted = NULL;

  if (!g_key_file_load_from_file (info, info_path, G_KEY_FILE_NONE, NULL))
    return TRUE;

  granted = g_key_file_get_string_list (info, "Context", grants[permission].key, NULL, NULL);
  if (granted != NULL && g_strv_contains ((const char *const *) granted, grants[permission].value))
    return TRUE;

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED,
               _ ("%s. Run “flatpak override --user %s %s”, and then start Auscult again"),
               _ (grants[permission].problem), grants[permission].flag, APP_ID);

  return FALSE;
}
