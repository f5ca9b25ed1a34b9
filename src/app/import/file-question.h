/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "input/options.h"

/* Asks for the sample rate or the channel of a file that does not make them clear. */
#define AUS_TYPE_FILE_QUESTION (aus_file_question_get_type ())
G_DECLARE_FINAL_TYPE (AusFileQuestion, aus_file_question, AUS, FILE_QUESTION, AdwWindow)

/* The time is NULL unless the file's header says when it began. */
typedef void (*AusFileSettledFunc) (gpointer widget, const char *path,
                                    const AusInputOptions *options, GDateTime *started);

/* Calls the function once the file can be opened with the options, which needs no dialog for most
 * files. It explains a file that cannot be read. */
void aus_file_question_ask (gpointer widget, const char *path, AusFileSettledFunc func);
