/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* That of the sketch in docs/inputs.md. A 16 MHz board makes it without error. */
#define AUS_DEFAULT_BAUD 500000
#define AUS_MIN_BAUD 300
#define AUS_MAX_BAUD 4000000

typedef struct
{
  char *path;
  char *name;
} AusSerialPort;

/* Returns the USB and Bluetooth ports as AusSerialPort. The folder is "/dev", but for tests. */
GPtrArray *aus_serial_ports_list (const char *folder);

/* Returns a descriptor that reads raw bytes without blocking, or -1. */
int aus_serial_port_open (const char *path, guint baud, GError **error);
