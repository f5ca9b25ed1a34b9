/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "drawing/canvas.h"

/* Text that runs down a page from y. */
typedef struct _AusFlow AusFlow;

struct _AusFlow
{
  const AusCanvas *canvas;
  double x, y, width;

  /* Where it is set, text goes on to a new page at the bottom. The function moves y to its top. */
  void (*turn_page) (AusFlow *self);
  double bottom;
};

/* The text may be NULL. */
void aus_flow_add_text (AusFlow *self, const char *text, AusTextStyle style, double gap_em);
/* Adds as much as fits a height, and returns the rest of the text. */
const char *aus_flow_add_start (AusFlow *self, const char *text, AusTextStyle style, double height);
/* It is kept with the first lines that follow it. */
void aus_flow_add_heading (AusFlow *self, const char *text);
void aus_flow_add_rule (AusFlow *self, double gap_em);
/* Turns the page unless there is this much room. */
void aus_flow_need (AusFlow *self, double height);
