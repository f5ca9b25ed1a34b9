/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/colour-map.h"

#include <math.h>

static guint32
encode_srgb (double linear)
{
  linear = CLAMP (linear, 0, 1);

  return (guint32) lround (
      255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow (linear, 1 / 2.4) - 0.055));
}

/* A spiral through Björn Ottosson's Oklab, a colour space in which distance follows perception. */
guint32
aus_colour_map (double place)
{
  double lightness = 0.16 + 0.8 * place;
  double chroma = 0.03 + 0.04 * place + 0.12 * sin (G_PI * place);
  double hue = (270 + 100 * place + 95 * place * place) * G_PI / 180;
  double a = chroma * cos (hue);
  double b = chroma * sin (hue);
  double l = pow (lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
  double m = pow (lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
  double s = pow (lightness - 0.0894841775 * a - 1.2914855480 * b, 3);

  return encode_srgb (4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16 |
         encode_srgb (-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8 |
         encode_srgb (-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
}
