/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/model.h"

#include <glib/gi18n.h>

#include "model-resources.h"

#define RESOURCE_FOLDER "/org/auscult/Auscult/model/"

/* Raise it when the code around the network changes what is marked. */
#define METHOD_VERSION 1

static const AusShape branch_shapes[AUS_N_BRANCHES] = { { AUS_N_NARROW_BANDS, 2 },
                                                        { 1, AUS_N_WIDE_BANDS } };

static AusModel model;

void
aus_model_feed (AusInference *inference, const float *features)
{
  aus_inference_feed (inference, 0, features, 1);
  aus_inference_feed (inference, 1, features + AUS_N_TONE_FEATURES, AUS_N_SUBFRAMES);
}

static double
read_number (GKeyFile *settings, const char *group, const char *key, GError **error)
{
  return *error == NULL ? g_key_file_get_double (settings, group, key, error) : 0;
}

static AusCalibration
read_calibration (GKeyFile *settings, const char *group, GError **error)
{
  AusCalibration calibration;

  calibration.mark = read_number (settings, group, "mark", error);
  calibration.slope = read_number (settings, group, "slope", error);
  calibration.intercept = read_number (settings, group, "intercept", error);
  calibration.present = read_number (settings, group, "present", error);

  return calibration;
}

static char *
make_version (GBytes *weights, GBytes *calibration)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);

  g_checksum_update (checksum, g_bytes_get_data (weights, NULL),
                     (gssize) g_bytes_get_size (weights));
  g_checksum_update (checksum, g_bytes_get_data (calibration, NULL),
                     (gssize) g_bytes_get_size (calibration));

  return g_strdup_printf ("learned-%d-%.8s", METHOD_VERSION, g_checksum_get_string (checksum));
}

static gboolean
load (GBytes *weights, GBytes *calibration, GError **error)
{
  g_autoptr (AusNetwork) network = aus_network_new (weights, branch_shapes, error);
  g_autoptr (GKeyFile) settings = g_key_file_new ();
  GError *fault = NULL;

  if (network == NULL ||
      !g_key_file_load_from_bytes (settings, calibration, G_KEY_FILE_NONE, error))
    return FALSE;

  model.crackle = read_calibration (settings, "crackle", &fault);
  model.wheeze = read_calibration (settings, "wheeze", &fault);
  model.poor_logit = read_number (settings, "quality", "poor", &fault);
  if (fault == NULL && network->n_outputs != AUS_N_OUTPUTS)
    fault = g_error_new (G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                         _ ("The network must have %d outputs"), AUS_N_OUTPUTS);

  if (fault != NULL)
    {
      g_propagate_error (error, fault);
      return FALSE;
    }

  model.network = g_steal_pointer (&network);
  model.version = make_version (weights, calibration);

  return TRUE;
}

static GBytes *
get_built_in (const char *name)
{
  g_autofree char *path = g_strconcat (RESOURCE_FOLDER, name, NULL);

  return g_resource_lookup_data (aus_model_get_resource (), path, G_RESOURCE_LOOKUP_FLAGS_NONE,
                                 NULL);
}

const AusModel *
aus_model_get (void)
{
  static GMutex lock;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);

  if (model.network == NULL)
    {
      g_autoptr (GBytes) weights = get_built_in ("lungs.weights");
      g_autoptr (GBytes) calibration = get_built_in ("lungs.ini");
      g_autoptr (GError) error = NULL;

      if (!load (weights, calibration, &error))
        g_error ("The built-in model is damaged: %s", error->message);
    }

  return &model;
}

static GBytes *
read_file (const char *stem, const char *extension, GError **error)
{
  g_autofree char *path = g_strconcat (stem, extension, NULL);
  g_autoptr (GFile) file = g_file_new_for_path (path);

  return g_file_load_bytes (file, NULL, NULL, error);
}

gboolean
aus_model_replace (const char *stem, GError **error)
{
  g_autoptr (GBytes) weights = read_file (stem, ".weights", error);
  g_autoptr (GBytes) calibration = weights != NULL ? read_file (stem, ".ini", error) : NULL;

  g_return_val_if_fail (model.network == NULL, FALSE);

  return calibration != NULL && load (weights, calibration, error);
}

GKeyFile *
aus_model_load_accuracy (void)
{
  g_autoptr (GBytes) bytes = get_built_in ("accuracy.ini");
  GKeyFile *figures = g_key_file_new ();

  if (!g_key_file_load_from_bytes (figures, bytes, G_KEY_FILE_NONE, NULL))
    g_error ("The built-in accuracy figures are damaged");

  return figures;
}
