/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <pango/pangocairo.h>

#include "chest/kind.h"

typedef struct
{
  double red, green, blue, alpha;
} AusColour;

typedef enum
{
  AUS_INK_TEXT,
  AUS_INK_DIM,
  AUS_INK_RULE,
  AUS_INK_TROUGH,
  AUS_INK_WASH,
  AUS_INK_PAPER,
  AUS_INK_WARNING,
  AUS_INK_RECORDING,
  AUS_INK_GREY,
  AUS_INK_REJECTED,
  AUS_INK_FIRST_KIND, /* Each kind of finding has one; see aus_ink_of_kind(). */
  AUS_INK_CRACKLE = AUS_INK_FIRST_KIND + AUS_KIND_CRACKLE,
  AUS_INK_WHEEZE = AUS_INK_FIRST_KIND + AUS_KIND_WHEEZE,
} AusInk;

static inline AusInk
aus_ink_of_kind (AusKind kind)
{
  return (AusInk) (AUS_INK_FIRST_KIND + kind);
}

/* Somewhere to draw, on screen or on paper, with its text colour and font. */
typedef struct
{
  cairo_t *cr;
  PangoContext *fonts;
  AusColour text;
  double em;         /* The size of ordinary text. Everything else is measured by it. */
  double pixels;     /* To each unit of length, for images. */
  gboolean is_paper; /* Spectrograms are then grey on white. */
} AusCanvas;

typedef struct
{
  double size; /* In em; 0 means 1. */
  gboolean bold;
  AusInk ink;
  double x_align; /* Which part of the text lies at the point: from 0, left or top, to 1. */
  double y_align;
  double wrap_width; /* 0 for one line. */
} AusTextStyle;

void aus_canvas_set_ink (const AusCanvas *self, AusInk ink);
/* The shade that shows on a spectrogram, whatever the canvas's own background. */
void aus_canvas_set_plot_ink (const AusCanvas *self, AusInk ink);
/* What lies behind a spectrogram, and around its marks. */
void aus_canvas_set_plot_ground (const AusCanvas *self);

/* Draws plain text, never markup, and returns the room that it took. */
cairo_rectangle_t aus_canvas_draw_text (const AusCanvas *self, double x, double y, const char *text,
                                        AusTextStyle style);
cairo_rectangle_t aus_canvas_measure_text (const AusCanvas *self, const char *text,
                                           AusTextStyle style);
/* How many bytes of a text make whole lines that fit a height. It looks only at the text's start,
 * so the answer may leave room. */
gsize aus_canvas_fit_text (const AusCanvas *self, const char *text, AusTextStyle style,
                           double height);

void aus_canvas_draw_line (const AusCanvas *self, double x0, double y0, double x1, double y1,
                           double width);
/* A thin line around a box. */
void aus_canvas_draw_frame (const AusCanvas *self, cairo_rectangle_t box);
/* Rules a box with slanting lines. */
void aus_canvas_hatch (const AusCanvas *self, cairo_rectangle_t box);
void aus_canvas_fill_rounded (const AusCanvas *self, cairo_rectangle_t area, double radius);
