/* SPDX-License-Identifier: GPL-3.0-or-later */

/* SPDX-License-Identifier: GPL-3.0-or-later */

/* auscult-cli monitor, on the virtual microphone and speaker. */

#include <gio/gunixfdlist.h>
#include <glib-unix.h>

#include "night/stay-awake.h"
#include "support/coughing.h"
#include "support/program.h"

static GSubprocess *
start_monitor (void)
{
  CLI ("patient", "add", "--name", "Test");

  return START_CLI ("monitor", "--patient", "1", "--alarm", "3", "--json");
}

static Output *
end_monitor (GSubprocess *monitor)
{
  g_subprocess_send_signal (monitor, SIGTERM);
  g_assert_true (g_subprocess_wait_check (monitor, NULL, NULL));
  g_object_unref (monitor);

  return CLI ("night", "show", "1", "--json");
}

static void
await_line (const char *part)
{
  await (strstr (test_read_started (), part) != NULL);
}

static void
await_listening (void)
{
  await (test_query ("SELECT count (*) FROM night WHERE seconds > 0") > 0);
}

static void
test_alarm_rings_until_acknowledged (void)
{
  GSubprocess *monitor = start_monitor ();
  GSubprocess *player;
  Output *night;

  await_listening ();
  player = test_play (test_write_coughing ("room.wav", 60, 3, 1));
  await_line ("\"alarm\"");
  await (test_measure_speaker () > 0.05);
  g_assert_cmpfloat (test_measure_speaker (), >, 0.05);
  g_subprocess_send_signal (monitor, SIGUSR1);
  await (test_measure_speaker () == 0);

  night = end_monitor (monitor);
  test_stop (player);
  g_assert_cmpfloat (NUMBER (night, "0.coughs"), ==, 3);
  g_assert_cmpfloat (NUMBER (night, "0.alarms.0.acknowledged"), >,
                     NUMBER (night, "0.alarms.0.raised"));
  g_assert_false (BOOLEAN (night, "0.interrupted"));
}

static void
test_lost_microphone_leaves_a_gap (void)
{
  GSubprocess *monitor = start_monitor ();
  GSubprocess *player;
  Output *night;

  await_listening ();
  test_plug_microphone (FALSE);
  await_line ("\"fault\"");
  await (test_measure_speaker () > 0.05);
  test_plug_microphone (TRUE);
  await_line ("\"recovered\"");
  player = test_play (test_write_coughing ("room.wav", 60, 1, 1));
  await_line ("\"cough\"");

  night = end_monitor (monitor);
  test_stop (player);
  g_assert_cmpfloat (NUMBER (night, "0.duration") - NUMBER (night, "0.listened"), >, 2.5);
  g_assert_cmpfloat (NUMBER (night, "0.events.0.start"), >, NUMBER (night, "0.gaps.0.end"));
}

static void
test_muted_microphone_is_no_quiet_night (void)
{
  GSubprocess *monitor = start_monitor ();
  Output *night;

  await_line ("no signal at all");
  night = end_monitor (monitor);
  g_assert_cmpfloat (NUMBER (night, "0.listened"), ==, 0);
  g_assert_true (JSON_NODE_HOLDS_NULL (output_get (night, "0.per_hour")));
}

/* As the login manager does, it gives out one end of a pipe and watches the other. */
static void
inhibit_cb (GDBusConnection *bus, const char *sender, const char *path, const char *interface,
            const char *method, GVariant *parameters, GDBusMethodInvocation *invocation,
            gpointer user_data)
{
  g_autofree char *asked = g_variant_print (parameters, FALSE);
  g_autoptr (GUnixFDList) list = NULL;
  int ends[2];

  g_assert_cmpstr (asked, ==, "('sleep:idle', 'Auscult', 'Counting coughs', 'block')");
  g_assert_true (g_unix_open_pipe (ends, FD_CLOEXEC, NULL));
  ((GPollFD *) user_data)->fd = ends[0];
  list = g_unix_fd_list_new_from_array (&ends[1], 1);
  g_dbus_method_invocation_return_value_with_unix_fd_list (invocation, g_variant_new ("(h)", 0),
                                                           list);
}

static void
test_sleep_is_held_off (void)
{
  g_autoptr (GDBusNodeInfo) node = g_dbus_node_info_new_for_xml (
      "<node><interface name='org.freedesktop.login1.Manager'><method name='Inhibit'>"
      "<arg type='s'/><arg type='s'/><arg type='s'/><arg type='s'/><arg type='h' direction='out'/>"
      "</method></interface></node>",
      NULL);
  g_autoptr (GDBusConnection) bus = g_bus_get_sync (G_BUS_TYPE_SESSION, NULL, NULL);
  GPollFD promise = { -1, G_IO_HUP };
  guint object = g_dbus_connection_register_object (
      bus, "/org/freedesktop/login1", node->interfaces[0], &(GDBusInterfaceVTable){ inhibit_cb },
      &promise, NULL, NULL);
  guint name =
      g_bus_own_name_on_connection (bus, "org.freedesktop.login1", 0, NULL, NULL, NULL, NULL);
  GSubprocess *monitor = start_monitor ();

  await_listening ();
  g_assert_cmpint (promise.fd, >=, 0);
  g_assert_cmpint (g_poll (&promise, 1, 0), ==, 0);
  end_monitor (monitor);
  await (g_poll (&promise, 1, 0) == 1);

  close (promise.fd);
  g_bus_unown_name (name);
  g_dbus_connection_unregister_object (bus, object);
}

static void
portal_cb (GDBusConnection *bus, const char *sender, const char *path, const char *interface,
           const char *method, GVariant *parameters, GDBusMethodInvocation *invocation,
           gpointer response)
{
  static const char request[] = "/org/freedesktop/portal/desktop/request/test";
  g_autofree char *asked = g_variant_print (parameters, FALSE);

  g_assert_cmpstr (asked, ==, "('', 12, {'reason': <'Counting coughs'>})");
  g_dbus_connection_emit_signal (bus, sender, request, "org.freedesktop.portal.Request", "Response",
                                 g_variant_new ("(ua{sv})", *(guint *) response, NULL), NULL);
  g_dbus_method_invocation_return_value (invocation, g_variant_new ("(o)", request));
}

static gpointer
ask_to_stay_awake (gpointer answer)
{
  g_autoptr (GObject) promise = aus_stay_awake ();

  g_atomic_int_set ((int *) answer, promise != NULL);

  return NULL;
}

static void
test_the_portals_answer_is_believed (void)
{
  g_autoptr (GDBusNodeInfo) node = g_dbus_node_info_new_for_xml (
      "<node><interface name='org.freedesktop.portal.Inhibit'><method name='Inhibit'>"
      "<arg type='s'/><arg type='u'/><arg type='a{sv}'/><arg type='o' direction='out'/>"
      "</method></interface></node>",
      NULL);
  g_autoptr (GDBusConnection) bus = g_bus_get_sync (G_BUS_TYPE_SESSION, NULL, NULL);
  guint response;
  guint object = g_dbus_connection_register_object (
      bus, "/org/freedesktop/portal/desktop", node->interfaces[0],
      &(GDBusInterfaceVTable){ portal_cb }, &response, NULL, NULL);
  guint name = g_bus_own_name_on_connection (bus, "org.freedesktop.portal.Desktop", 0, NULL, NULL,
                                             NULL, NULL);

  for (response = 0; response <= 2; response += 2)
    {
      int answer = -1;
      GThread *asker = g_thread_new (NULL, ask_to_stay_awake, &answer);

      await (g_atomic_int_get (&answer) >= 0);
      g_thread_join (asker);
      g_assert_cmpint (answer, ==, response == 0);
    }

  g_bus_unown_name (name);
  g_dbus_connection_unregister_object (bus, object);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_test_add_func ("/monitor/alarm-rings-until-acknowledged", test_alarm_rings_until_acknowledged);
  g_test_add_func ("/monitor/lost-microphone-leaves-a-gap", test_lost_microphone_leaves_a_gap);
  g_test_add_func ("/monitor/muted-microphone-is-no-quiet-night",
                   test_muted_microphone_is_no_quiet_night);
  g_test_add_func ("/monitor/sleep-is-held-off", test_sleep_is_held_off);
  g_test_add_func ("/monitor/the-portals-answer-is-believed", test_the_portals_answer_is_believed);

  return g_test_run ();
}
