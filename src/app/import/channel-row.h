/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "input/channel.h"

/* A measured channel's name, rate and length, beside a preview of it. */
#define AUS_TYPE_CHANNEL_ROW (aus_channel_row_get_type ())
G_DECLARE_FINAL_TYPE (AusChannelRow, aus_channel_row, AUS, CHANNEL_ROW, GtkBox)

GtkWidget *aus_channel_row_new (const AusChannel *channel);
