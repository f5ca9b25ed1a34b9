/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/model-files.h"

#include <glib/gi18n.h>

#include "model-resources.h"

GBytes *
aus_model_get_built_in (const char *name)
{
  g_autofree char *path = g_strconcat ("/org/auscult/Auscult/model/", name, NULL);

  return g_resource_lookup_data (aus_model_get_resource (), path, G_RESOURCE_LOOKUP_FLAGS_NONE,
                                 NULL);
}

static GBytes *
read_file (const char *name, const char *stem, const char *extension, GError **error)
{
  g_autofree char *path = g_strconcat (stem != NULL ? stem : name, extension, NULL);
  g_autoptr (GFile) file = stem != NULL ? g_file_new_for_path (path) : NULL;

  return file != NULL ? g_file_load_bytes (file, NULL, NULL, error) : aus_model_get_built_in (path);
}

gboolean
aus_model_files_load (AusModelFiles *self, const char *name, const char *stem,
                      const AusShape inputs[AUS_N_BRANCHES], guint n_outputs, GError **error)
{
  g_autoptr (GBytes) weights = read_file (name, stem, ".weights", error);
  g_autoptr (GBytes) text = weights != NULL ? read_file (name, stem, ".ini", error) : NULL;
  g_autoptr (AusNetwork) network = text != NULL ? aus_network_new (weights, inputs, error) : NULL;
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  g_autoptr (GKeyFile) settings = g_key_file_new ();

  if (network == NULL || !g_key_file_load_from_bytes (settings, text, G_KEY_FILE_NONE, error))
    return FALSE;

  if (network->n_outputs != n_outputs)
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                   _ ("The network must have %d outputs"), (int) n_outputs);
      return FALSE;
    }

  g_checksum_update (checksum, g_bytes_get_data (weights, NULL),
                     (gssize) g_bytes_get_size (weights));
  g_checksum_update (checksum, g_bytes_get_data (text, NULL), (gssize) g_bytes_get_size (text));
  *self = (AusModelFiles){ g_steal_pointer (&network), g_steal_pointer (&settings),
                           g_strndup (g_checksum_get_string (checksum), 8) };

  return TRUE;
}

double
aus_model_files_get (const AusModelFiles *self, const char *group, const char *key, GError **error)
{
  return *error == NULL ? g_key_file_get_double (self->settings, group, key, error) : 0;
}
