/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/record/source-picker.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/file-dialog.h"
#include "app/import/file-question.h"
#include "app/record/biopac-dialog.h"
#include "app/record/device-labels.h"
#include "app/record/serial-dialog.h"
#include "app/settings.h"
#include "examination/demo.h"
#include "input/devices/device-watch.h"
#include "input/devices/microphone.h"
#include "input/devices/serial-port.h"
#include "input/live-source.h"

#define DEMO_SPEC "demo"
#define DEVICE_PREFIX "audio:"
#define FILE_PREFIX "file:"
#define SERIAL_PREFIX "serial:"
#define BIOPAC_PREFIX "biopac:"
#define DEFAULT_SPEC DEVICE_PREFIX "default"

struct _AusSourcePicker
{
  GtkBox parent_instance;

  GtkDropDown *menu;

  GPtrArray *specs;   /* In the order of the menu. */
  GPtrArray *devices; /* NULL until they have been listed. */
  AusDeviceWatch *watch;
  guint n_scans;
  guint latest_scan;
  /* Of the default device when the input was last opened, since that is the one that is heard. */
  char *default_label;
  const char *key; /* Of the setting that remembers the choice. */
  char *chosen;
  char *file_channel;
  double file_rate_hz;
  gboolean offers_demo;
  gboolean filling;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (AusSourcePicker, aus_source_picker, GTK_TYPE_BOX)

static const AusDevice *
find_device (AusSourcePicker *self, const char *spec)
{
  if (self->devices == NULL || !g_str_has_prefix (spec, DEVICE_PREFIX))
    return NULL;

  return aus_devices_find (self->devices,
                           g_str_equal (spec, DEFAULT_SPEC) ? NULL : spec + strlen (DEVICE_PREFIX));
}

static char *
describe_device (AusSourcePicker *self, const char *spec)
{
  const AusDevice *device = find_device (self, spec);
  g_autofree char *remembered = aus_device_label_recall (spec);

  if (g_str_equal (spec, DEFAULT_SPEC) && self->default_label != NULL)
    return g_strdup_printf (_ ("Default: %s"), self->default_label);
  if (g_str_equal (spec, DEFAULT_SPEC))
    return g_strdup (_ ("Default microphone"));
  if (device != NULL)
    return g_strdup (device->label);
  if (remembered == NULL)
    return g_strdup (spec + strlen (DEVICE_PREFIX));

  return self->devices != NULL ? g_strdup_printf (_ ("%s (not connected)"), remembered)
                               : g_steal_pointer (&remembered);
}

static char *
describe (AusSourcePicker *self, const char *spec)
{
  g_autofree char *name = NULL;

  if (g_str_equal (spec, DEMO_SPEC))
    return g_strdup (_ ("Demo sounds (synthetic)"));
  if (g_str_has_prefix (spec, DEVICE_PREFIX))
    return describe_device (self, spec);

  if (g_str_has_prefix (spec, BIOPAC_PREFIX))
    return g_strdup_printf (_ ("BIOPAC at %s"), spec + strlen (BIOPAC_PREFIX));

  name = g_filename_display_basename (strchr (spec, ':') + 1);

  return g_str_has_prefix (spec, SERIAL_PREFIX)
             ? g_strdup_printf (_ ("Serial stethoscope on %s"), name)
             : g_strdup_printf (_ ("Replay of %s"), name);
}

static guint
offer (AusSourcePicker *self, GtkStringList *labels, const char *prefix, const char *name)
{
  g_autofree char *spec = g_strconcat (prefix, name, NULL);
  guint index = self->specs->len;

  if (!g_ptr_array_find_with_equal_func (self->specs, spec, g_str_equal, &index))
    {
      g_ptr_array_add (self->specs, g_strdup (spec));
      gtk_string_list_take (labels, describe (self, spec));
    }

  return index;
}

static void
fill (AusSourcePicker *self)
{
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);
  g_autoptr (GPtrArray) ports = aus_serial_ports_list ("/dev");
  g_autofree char *host = g_settings_get_string (aus_settings_get (), "biopac-host");
  guint selected;

  g_ptr_array_set_size (self->specs, 0);
  if (self->offers_demo)
    offer (self, labels, DEMO_SPEC, NULL);
  offer (self, labels, DEFAULT_SPEC, NULL);

  for (guint i = 0; self->devices != NULL && i < self->devices->len; i++)
    offer (self, labels, DEVICE_PREFIX, ((AusDevice *) self->devices->pdata[i])->name);
  for (guint i = 0; i < ports->len; i++)
    offer (self, labels, SERIAL_PREFIX, ((AusSerialPort *) ports->pdata[i])->path);
  if (*host != '\0')
    offer (self, labels, BIOPAC_PREFIX, host);

  /* A stethoscope that is unplugged stays chosen. Falling back would record the room instead. */
  selected = offer (self, labels, self->chosen, NULL);

  self->filling = TRUE;
  gtk_drop_down_set_model (self->menu, G_LIST_MODEL (labels));
  gtk_drop_down_set_selected (self->menu, selected);
  self->filling = FALSE;
}

static void
choose (AusSourcePicker *self, char *spec)
{
  const AusDevice *device = find_device (self, spec);

  if (!g_str_equal (spec, DEMO_SPEC) && !g_str_has_prefix (spec, FILE_PREFIX))
    g_settings_set_string (aus_settings_get (), self->key, spec);
  if (device != NULL)
    aus_device_label_remember (spec, device->label);

  g_free (self->chosen);
  self->chosen = spec;
  g_signal_emit (self, changed_signal, 0);
}

static void
selected_cb (AusSourcePicker *self)
{
  guint index = gtk_drop_down_get_selected (self->menu);

  if (self->filling || index >= self->specs->len)
    return;

  choose (self, g_strdup (self->specs->pdata[index]));
}

static void
set_up (gpointer widget, const char *spec)
{
  choose (widget, g_strdup (spec));
  fill (widget);
}

static void
file_settled (gpointer widget, const char *path, const AusInputOptions *options, GDateTime *started)
{
  AusSourcePicker *self = widget;
  g_autofree char *spec = g_strconcat (FILE_PREFIX, path, NULL);

  g_free (self->file_channel);
  self->file_channel = g_strdup (options->channel);
  self->file_rate_hz = options->rate_hz;
  set_up (self, spec);
}

static void
file_chosen (gpointer widget, const char *const *paths)
{
  aus_file_question_ask (widget, paths[0], file_settled);
}

static void
replay_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  aus_choose_files (widget, _ ("Replay a File"), FALSE, file_chosen);
}

static void
serial_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  aus_serial_dialog_show (widget, set_up);
}

static void
biopac_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  aus_biopac_dialog_show (widget, set_up);
}

static void
rescan_cb (AusSourcePicker *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static void
take_devices (AusSourcePicker *self, GAsyncResult *result)
{
  g_autoptr (GPtrArray) devices = g_task_propagate_pointer (G_TASK (result), NULL);
  guint number = GPOINTER_TO_UINT (g_task_get_task_data (G_TASK (result)));

  /* Scans may end out of turn. */
  if (number < self->latest_scan)
    return;

  self->latest_scan = number;
  g_clear_pointer (&self->devices, g_ptr_array_unref);
  self->devices = g_steal_pointer (&devices);
}

static void
rescanned_cb (GObject *object, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (AusSourcePicker) self = user_data;
  gboolean was_missing = self->devices != NULL && find_device (self, self->chosen) == NULL;

  if (self->watch == NULL)
    return;

  take_devices (self, result);
  fill (self);
  if (was_missing && find_device (self, self->chosen) != NULL &&
      !g_str_equal (self->chosen, DEFAULT_SPEC))
    g_signal_emit_by_name (self, "returned");
}

static void
devices_changed_cb (AusSourcePicker *self)
{
  aus_source_picker_scan_async (self, rescanned_cb, g_object_ref (self));
}

static void
aus_source_picker_map (GtkWidget *widget)
{
  AusSourcePicker *self = AUS_SOURCE_PICKER (widget);

  GTK_WIDGET_CLASS (aus_source_picker_parent_class)->map (widget);

  self->watch = aus_device_watch_new ();
  g_signal_connect_swapped (self->watch, "changed", G_CALLBACK (devices_changed_cb), self);
}

static void
aus_source_picker_unmap (GtkWidget *widget)
{
  g_clear_object (&AUS_SOURCE_PICKER (widget)->watch);

  GTK_WIDGET_CLASS (aus_source_picker_parent_class)->unmap (widget);
}

static void
aus_source_picker_finalize (GObject *object)
{
  AusSourcePicker *self = AUS_SOURCE_PICKER (object);

  g_clear_pointer (&self->devices, g_ptr_array_unref);
  g_ptr_array_unref (self->specs);
  g_free (self->default_label);
  g_free (self->file_channel);
  g_free (self->chosen);

  G_OBJECT_CLASS (aus_source_picker_parent_class)->finalize (object);
}

static void
aus_source_picker_class_init (AusSourcePickerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = aus_source_picker_finalize;
  widget_class->map = aus_source_picker_map;
  widget_class->unmap = aus_source_picker_unmap;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/auscult/Auscult/source-picker.ui");
  gtk_widget_class_bind_template_child (widget_class, AusSourcePicker, menu);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);

  gtk_widget_class_bind_template_callback (widget_class, rescan_cb);

  gtk_widget_class_install_action (widget_class, "input.serial", NULL, serial_action);
  gtk_widget_class_install_action (widget_class, "input.biopac", NULL, biopac_action);
  gtk_widget_class_install_action (widget_class, "input.replay", NULL, replay_action);

  changed_signal = g_signal_new ("changed", AUS_TYPE_SOURCE_PICKER, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("returned", AUS_TYPE_SOURCE_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
}

static void
aus_source_picker_init (AusSourcePicker *self)
{
  self->specs = g_ptr_array_new_with_free_func (g_free);
  gtk_widget_init_template (GTK_WIDGET (self));
  aus_source_picker_remember_as (self, "input");
}

void
aus_source_picker_remember_as (AusSourcePicker *self, const char *key)
{
  g_autofree char *remembered = g_settings_get_string (aus_settings_get (), key);
  g_autoptr (AusSource) valid = aus_live_source_new (remembered, NULL, NULL);

  self->key = key;
  g_free (self->chosen);
  self->chosen = g_strdup (valid != NULL ? remembered : DEFAULT_SPEC);
  fill (self);
}

void
aus_source_picker_offer_demo (AusSourcePicker *self)
{
  g_return_if_fail (AUS_IS_SOURCE_PICKER (self));

  self->offers_demo = TRUE;
  choose (self, g_strdup (DEMO_SPEC));
  fill (self);
}

gboolean
aus_source_picker_is_demo (AusSourcePicker *self)
{
  g_return_val_if_fail (AUS_IS_SOURCE_PICKER (self), FALSE);

  return g_str_equal (self->chosen, DEMO_SPEC);
}

gboolean
aus_source_picker_is_microphone (AusSourcePicker *self)
{
  g_return_val_if_fail (AUS_IS_SOURCE_PICKER (self), FALSE);

  return g_str_has_prefix (self->chosen, DEVICE_PREFIX);
}

static void
scan_thread (GTask *task, gpointer object, gpointer task_data, GCancellable *cancellable)
{
  gboolean are_served;

  /* Opening the chosen device tells the user of any failure. */
  g_task_return_pointer (task, aus_microphones_list (&are_served, NULL),
                         (GDestroyNotify) g_ptr_array_unref);
}

void
aus_source_picker_scan_async (AusSourcePicker *self, GAsyncReadyCallback callback,
                              gpointer user_data)
{
  /* The task has no source object, so that the widget's last reference is never a thread's. */
  g_autoptr (GTask) task = g_task_new (NULL, NULL, callback, user_data);

  g_task_set_task_data (task, GUINT_TO_POINTER (++self->n_scans), NULL);
  g_task_run_in_thread (task, scan_thread);
}

void
aus_source_picker_scan_finish (AusSourcePicker *self, GAsyncResult *result)
{
  const AusDevice *device;

  g_return_if_fail (AUS_IS_SOURCE_PICKER (self));

  take_devices (self, result);
  device = find_device (self, DEFAULT_SPEC);
  g_clear_pointer (&self->default_label, g_free);
  if (device != NULL && !g_str_equal (device->label, "default"))
    self->default_label = g_strdup (device->label);
  fill (self);
}

AusSource *
aus_source_picker_create_source (AusSourcePicker *self, const AusSite *site)
{
  const char *channel_key =
      g_str_has_prefix (self->chosen, SERIAL_PREFIX) ? "serial-channel" : "biopac-channel";
  g_autofree char *channel = g_settings_get_string (aus_settings_get (), channel_key);
  AusInputOptions options = { *channel != '\0' ? channel : NULL, self->file_rate_hz,
                              g_settings_get_uint (aus_settings_get (), "serial-baud") };

  if (g_str_has_prefix (self->chosen, FILE_PREFIX))
    options.channel = self->file_channel;

  return aus_source_picker_is_demo (self) ? aus_demo_source_new (site)
                                          : aus_live_source_new (self->chosen, &options, NULL);
}
