/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* What a Flatpak lacks until the user grants it. */
typedef enum
{
  AUS_PERMISSION_SERIAL,
  AUS_PERMISSION_NETWORK,
} AusPermission;

#define AUS_SANDBOX_INFO "/.flatpak-info"

/* Fails with the command that grants it. Outside a sandbox there is no such file, and it passes. */
gboolean aus_sandbox_check (const char *info_path, AusPermission permission, GError **error);
