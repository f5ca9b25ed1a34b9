/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/record/device-test.h"

#include <glib/gi18n.h>

#include "input/devices/probe.h"

struct _AusDeviceTest
{
  GtkBox parent_instance;

  GtkWidget *button;
  GtkLabel *result;

  GTask *awaited;
};

typedef struct
{
  guint baud;
  char spec[];
} Trial;

static guint clicked_signal;
static guint passed_signal;

G_DEFINE_FINAL_TYPE (AusDeviceTest, aus_device_test, GTK_TYPE_BOX)

static void
show (AusDeviceTest *self, const char *text, const char *style, gboolean possible)
{
  gtk_label_set_text (self->result, text);
  gtk_widget_set_css_classes (GTK_WIDGET (self->result), (const char *[]){ style, NULL });
  gtk_widget_set_sensitive (self->button, possible);
}

static void
clicked_cb (AusDeviceTest *self)
{
  g_signal_emit (self, clicked_signal, 0);
}

static void
aus_device_test_class_init (AusDeviceTestClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, "/org/auscult/Auscult/device-test.ui");
  gtk_widget_class_bind_template_child (widget_class, AusDeviceTest, button);
  gtk_widget_class_bind_template_child (widget_class, AusDeviceTest, result);
  gtk_widget_class_bind_template_callback (widget_class, clicked_cb);

  clicked_signal = g_signal_new ("clicked", AUS_TYPE_DEVICE_TEST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  passed_signal = g_signal_new ("passed", AUS_TYPE_DEVICE_TEST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_PTR_ARRAY);
}

static void
aus_device_test_init (AusDeviceTest *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
probe_thread (GTask *task, gpointer object, gpointer task_data, GCancellable *cancellable)
{
  const Trial *trial = task_data;
  GError *error = NULL;
  GPtrArray *channels =
      aus_source_probe (trial->spec, &(AusInputOptions){ .baud = trial->baud }, &error);

  if (channels != NULL)
    g_task_return_pointer (task, channels, (GDestroyNotify) g_ptr_array_unref);
  else
    g_task_return_error (task, error);
}

static void
probed_cb (GObject *object, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (AusDeviceTest) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) channels = g_task_propagate_pointer (G_TASK (result), &error);
  g_autofree char *text = NULL;

  if (G_TASK (result) != self->awaited || gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;

  self->awaited = NULL;
  if (channels == NULL)
    {
      show (self, error->message, "error", TRUE);
      return;
    }

  text = channels->len == 1 ? g_strdup_printf (_ ("Connected: %g samples a second"),
                                               ((AusChannel *) channels->pdata[0])->rate_hz)
                            : g_strdup_printf (_ ("Connected: %u channels"), channels->len);
  show (self, text, "success", TRUE);
  g_signal_emit (self, passed_signal, 0, channels);
}

void
aus_device_test_run (AusDeviceTest *self, const char *spec, guint baud)
{
  /* The task has no source object, so that the widget's last reference is never a thread's. */
  g_autoptr (GTask) task = g_task_new (NULL, NULL, probed_cb, g_object_ref (self));
  Trial *trial = g_malloc (sizeof (Trial) + strlen (spec) + 1);

  trial->baud = baud;
  g_stpcpy (trial->spec, spec);
  self->awaited = task;
  show (self, _ ("Trying…"), "dim-label", FALSE);
  g_task_set_task_data (task, trial, g_free);
  g_task_run_in_thread (task, probe_thread);
}

void
aus_device_test_reset (AusDeviceTest *self, AusPermission permission, gboolean possible)
{
  g_autoptr (GError) error = NULL;

  g_return_if_fail (AUS_IS_DEVICE_TEST (self));

  self->awaited = NULL;
  aus_sandbox_check (AUS_SANDBOX_INFO, permission, &error);
  show (self, error != NULL ? error->message : "", "warning", possible);
}
