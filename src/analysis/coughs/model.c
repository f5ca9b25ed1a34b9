/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/coughs/model.h"

#include <glib/gi18n.h>

#include "analysis/coughs/features.h"

/* Raise it when the code around the network changes what is counted. */
#define METHOD_VERSION 1

static AusCoughModel model;

static void
read_projection (GError **error)
{
  gsize length = 0;
  g_autofree double *numbers =
      g_key_file_get_double_list (model.files.settings, "likeness", "projection", &length, NULL);

  if (length != AUS_VOICE_SIZE * AUS_SKETCH_BANDS)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                 _ ("The projection must have %d numbers"), AUS_VOICE_SIZE * AUS_SKETCH_BANDS);
  else
    for (gsize i = 0; i < length; i++)
      model.projection[i / AUS_SKETCH_BANDS][i % AUS_SKETCH_BANDS] = (float) numbers[i];
}

gboolean
aus_cough_model_replace (const char *stem, GError **error)
{
  static const AusShape inputs[AUS_N_BRANCHES] = { { AUS_N_COUGH_BANDS, AUS_N_COUGH_CHANNELS },
                                                   { 1, AUS_N_COUGH_ATTACK_FEATURES } };
  GError *fault = NULL;

  g_return_val_if_fail (model.version == NULL, FALSE);

  if (aus_model_files_load (&model.files, "coughs", stem, inputs, AUS_N_COUGH_OUTPUTS, &fault))
    read_projection (&fault);
  model.room_threshold = aus_model_files_get (&model.files, "threshold", "room", &fault);
  model.chest_threshold = aus_model_files_get (&model.files, "threshold", "chest", &fault);
  model.max_distance = aus_model_files_get (&model.files, "likeness", "distance", &fault);

  if (fault != NULL)
    g_propagate_error (error, fault);
  else
    model.version = g_strdup_printf ("coughs-%d-%s", METHOD_VERSION, model.files.digest);

  return fault == NULL;
}

const AusCoughModel *
aus_cough_model_get (void)
{
  static GMutex lock;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);
  g_autoptr (GError) error = NULL;

  if (model.version == NULL && !aus_cough_model_replace (NULL, &error))
    g_error ("The built-in cough model is damaged: %s", error->message);

  return &model;
}
