/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/devices/serial-port.h"

/* Unlike <termios.h>, this sets any baud rate, such as the Arduino's 250000. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <grp.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input/devices/sandbox.h"

/* What any group but the user's own reads as inside a Flatpak. */
#define UNMAPPED_GROUP 65534
#define PORT_PATTERN "^(ttyACM|ttyUSB|rfcomm)[0-9]+$"

static void
port_free (gpointer data)
{
  AusSerialPort *self = data;

  g_free (self->path);
  g_free (self->name);
  g_free (self);
}

static int
compare_ports (gconstpointer a, gconstpointer b)
{
  return strverscmp ((*(AusSerialPort *const *) a)->path, (*(AusSerialPort *const *) b)->path);
}

/* udev links each port under its maker's name: "usb-Arduino_Uno_7563-if00". */
static char *
find_name (const char *folder, const char *port)
{
  g_autofree char *links = g_build_filename (folder, "serial", "by-id", NULL);
  g_autoptr (GDir) dir = g_dir_open (links, 0, NULL);
  const char *entry;

  while (dir != NULL && (entry = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *link = g_build_filename (links, entry, NULL);
      g_autofree char *target = g_file_read_link (link, NULL);
      g_autofree char *base = g_path_get_basename (target != NULL ? target : "");
      g_autofree char *valid = g_utf8_make_valid (entry, -1);
      g_auto (GStrv) parts = g_regex_split_simple ("^usb-|-if[0-9].*$", valid, 0, 0);
      g_autofree char *name = g_strjoinv ("", parts);

      if (g_str_equal (base, port))
        return g_strdup_printf ("%s (%s)", g_strdelimit (name, "_", ' '), port);
    }

  return g_strdup (port);
}

GPtrArray *
aus_serial_ports_list (const char *folder)
{
  GPtrArray *ports = g_ptr_array_new_with_free_func (port_free);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  g_autoptr (GRegex) pattern = g_regex_new (PORT_PATTERN, G_REGEX_RAW, 0, NULL);
  const char *entry;

  while (dir != NULL && (entry = g_dir_read_name (dir)) != NULL)
    if (g_regex_match (pattern, entry, 0, NULL))
      {
        AusSerialPort port = { g_build_filename (folder, entry, NULL), find_name (folder, entry) };

        g_ptr_array_add (ports, g_memdup2 (&port, sizeof port));
      }

  g_ptr_array_sort (ports, compare_ports);

  return ports;
}

/* Returns NULL where the port names no group to join. */
static char *
find_group (const char *path)
{
  struct group entry, *found = NULL;
  struct stat status;
  char buffer[16384];

  if (stat (path, &status) == 0 && status.st_gid != 0 && status.st_gid != UNMAPPED_GROUP)
    getgrgid_r (status.st_gid, &entry, buffer, sizeof buffer, &found);

  return found != NULL ? g_strdup (found->gr_name) : NULL;
}

static void
explain (const char *path, int code, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *group = find_group (path);
  GIOErrorEnum kind = g_io_error_from_errno (code);

  if ((code == EACCES || code == EPERM) && group == NULL)
    g_set_error (
        error, G_IO_ERROR, kind,
        _ ("You do not have permission to use %s. Run “sudo usermod -aG dialout $USER”, and then "
           "log out and in again. If “ls -l %s” shows another group, join that one"),
        name, name);
  else if (code == EACCES || code == EPERM)
    g_set_error (error, G_IO_ERROR, kind,
                 _ ("You do not have permission to use %s. Run “sudo usermod -aG %s $USER”, and "
                    "then log out and in again"),
                 name, group);
  else if (code == EBUSY || code == EWOULDBLOCK)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_BUSY,
                 _ ("Another program is using %s. Close it, or the Arduino IDE’s serial monitor"),
                 name);
  else if (code == ENOENT)
    g_set_error (error, G_IO_ERROR, kind,
                 _ ("There is no serial port %s. Check that the board is plugged in"), name);
  else if (code == ENOTTY)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED, _ ("%s is not a serial port"), name);
  else
    g_set_error (error, G_IO_ERROR, kind, _ ("The serial port %s cannot be opened: %s"), name,
                 g_strerror (code));
}

/* Eight bits, no parity, no echo. What came before is stale, and would mislead the clock. */
static gboolean
configure (int fd, guint baud)
{
  struct termios2 settings;

  if (ioctl (fd, TCGETS2, &settings) != 0)
    return FALSE;

  settings.c_iflag = settings.c_oflag = settings.c_lflag = 0;
  settings.c_cflag = CS8 | CREAD | CLOCAL | HUPCL | BOTHER;
  settings.c_ispeed = settings.c_ospeed = baud;
  settings.c_cc[VMIN] = 1;
  settings.c_cc[VTIME] = 0;

  return ioctl (fd, TCSETS2, &settings) == 0 && ioctl (fd, TCFLSH, TCIFLUSH) == 0;
}

int
aus_serial_port_open (const char *path, guint baud, GError **error)
{
  int fd = open (path, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  int code;

  /* Two readers would each get half of the lines. */
  if (fd >= 0 && flock (fd, LOCK_EX | LOCK_NB) == 0 && configure (fd, baud))
    return fd;

  code = errno;
  if (aus_sandbox_check (AUS_SANDBOX_INFO, AUS_PERMISSION_SERIAL, error))
    explain (path, code, error);
  if (fd >= 0)
    close (fd);

  return -1;
}
