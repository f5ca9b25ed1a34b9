/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/chest-map.h"

#include "drawing/map-key.h"
#include "drawing/map-signs.h"
#include "drawing/torso.h"

/* In the torso's units. */
#define RADIUS 7.2
#define SIGN_SIZE 7.0
#define SIGN_DISTANCE 13.5
#define SIGN_PITCH 12.0
#define VIEW_WIDTH (AUS_TORSO_WIDTH + 3)

#define SIGNS_PER_COLUMN 3
#define TEXT_PER_VIEW_EM (AUS_TORSO_HEADROOM_EM + AUS_TORSO_CAPTION_EM)
#define MIN_SCALE 0.1

typedef struct
{
  AusTorso torsos[AUS_N_VIEWS];
  double key_top;
} Layout;

static guint
count_views (const AusChestMap *self)
{
  return aus_site_list_has_front (&self->examination->session->sites) ? 2 : 1;
}

static double
measure_key (const AusChestMap *self, const AusCanvas *canvas, double width)
{
  AusCanvas measuring = *canvas;

  measuring.cr = NULL;

  return aus_map_key_draw (self->examination, &measuring, 0, 0, width);
}

static double
measure_view (double scale, double em)
{
  return AUS_TORSO_HEIGHT * scale + TEXT_PER_VIEW_EM * em;
}

static double
fit_scale (double width, double height, double em)
{
  double scale = MIN (width / VIEW_WIDTH, (height - TEXT_PER_VIEW_EM * em) / AUS_TORSO_HEIGHT);

  return MAX (scale, MIN_SCALE);
}

static Layout
lay_out (const AusChestMap *self, const AusCanvas *canvas, cairo_rectangle_t area)
{
  guint n_views = count_views (self);
  double room = area.height - measure_key (self, canvas, area.width);
  double abreast_scale = fit_scale (area.width / n_views, room, canvas->em);
  double stacked_scale = fit_scale (area.width, room / n_views, canvas->em);
  gboolean is_stacked = stacked_scale > abreast_scale;
  double scale = MAX (abreast_scale, stacked_scale);
  double view_height = measure_view (scale, canvas->em);
  double height = is_stacked ? n_views * view_height : view_height;
  double top = area.y + (room - height) / 2;
  Layout layout = { .key_top = top + height };

  for (AusView view = 0; view < n_views; view++)
    {
      double share_of_width = is_stacked ? 0.5 : (view + 0.5) / n_views;
      double view_top = is_stacked ? top + view * view_height : top;

      layout.torsos[view] = (AusTorso){ area.x + share_of_width * area.width,
                                        view_top + AUS_TORSO_HEADROOM_EM * canvas->em, scale };
    }

  return layout;
}

double
aus_chest_map_measure (const AusChestMap *self, const AusCanvas *canvas, double width,
                       guint n_abreast)
{
  guint n_columns = MIN (n_abreast, count_views (self));
  guint n_rows = count_views (self) / n_columns;

  return n_rows * measure_view (width / n_columns / VIEW_WIDTH, canvas->em) +
         measure_key (self, canvas, width);
}

void
aus_chest_map_locate (const AusChestMap *self, const AusCanvas *canvas, cairo_rectangle_t area,
                      cairo_rectangle_t spots[AUS_MAX_SITES])
{
  const AusSiteList *sites = &self->examination->session->sites;
  Layout layout = lay_out (self, canvas, area);

  for (guint i = 0; i < sites->length; i++)
    {
      const AusSite *site = sites->items[i];
      const AusTorso *torso = &layout.torsos[aus_site_get_view (site)];
      double size = 2 * RADIUS * torso->scale;

      spots[i] = (cairo_rectangle_t){ torso->x + (site->x - RADIUS) * torso->scale,
                                      torso->y + (site->y - RADIUS) * torso->scale, size, size };
    }
}

/* Away from the midline, as the viewer sees it. */
static double
get_direction (const AusSite *site)
{
  return site->x < 0 ? -1 : 1;
}

/* The point is in the torso's units. */
static void
draw_sign (const AusCanvas *canvas, const AusTorso *torso, const AusMapSign *sign, double x,
           double y)
{
  aus_map_sign_draw (sign, canvas, torso->x + x * torso->scale, torso->y + y * torso->scale,
                     SIGN_SIZE * torso->scale);
}

/* They stand in columns on a site's outer side, or in a row below one that is on the midline. */
static void
draw_findings (const AusChestMap *self, const AusCanvas *canvas, const AusTorso *torso,
               guint position)
{
  const AusSite *site = aus_site_list_get (&self->examination->session->sites, position);
  AusMapSign signs[AUS_MAX_MAP_SIGNS];
  guint n_signs = aus_map_signs_list (self->examination, position, signs);
  double middle_row = (MIN (n_signs, SIGNS_PER_COLUMN) - 1.0) / 2;

  for (guint i = 0; i < n_signs; i++)
    {
      guint column = i / SIGNS_PER_COLUMN;
      guint row = i % SIGNS_PER_COLUMN;

      if (site->side == AUS_SIDE_MIDLINE)
        draw_sign (canvas, torso, &signs[i], (i - (n_signs - 1.0) / 2) * SIGN_PITCH,
                   site->y + RADIUS + SIGN_SIZE / 2);
      else
        draw_sign (canvas, torso, &signs[i],
                   site->x + get_direction (site) * (SIGN_DISTANCE + column * SIGN_PITCH),
                   site->y + (row - middle_row) * SIGN_SIZE);
    }
}

static void
draw_circle (const AusChestMap *self, const AusCanvas *canvas, const AusTorso *torso,
             guint position)
{
  const AusSite *site = aus_site_list_get (&self->examination->session->sites, position);
  gboolean is_recorded = self->examination->recordings[position - 1] != NULL;
  gboolean is_current = site == self->current;
  double scale = torso->scale;
  double radius = RADIUS * scale;
  double x = torso->x + site->x * scale;
  double y = torso->y + site->y * scale;
  double dashes[] = { 1.6 * scale, 1.2 * scale };
  g_autofree char *number = g_strdup_printf ("%u", position);
  cairo_t *cr = canvas->cr;

  cairo_arc (cr, x, y, radius, 0, 2 * G_PI);
  aus_canvas_set_ink (canvas, AUS_INK_PAPER);
  cairo_fill_preserve (cr);
  aus_canvas_set_ink (canvas, is_current && self->recording ? AUS_INK_RECORDING : AUS_INK_TEXT);
  if (is_current)
    {
      cairo_fill (cr);
      cairo_arc (cr, x, y, radius + 1.5 * scale, 0, 2 * G_PI);
    }
  cairo_set_dash (cr, dashes, !is_recorded && !is_current ? 2 : 0, 0);
  cairo_set_line_width (cr, (is_current ? 0.9 : 0.6) * scale);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);

  aus_canvas_draw_text (canvas, x, y, number,
                        (AusTextStyle){ 1.1 * radius / canvas->em, is_recorded || is_current,
                                        is_current ? AUS_INK_PAPER : AUS_INK_TEXT, 0.5, 0.5 });
}

/* A usable take gets none: a tick would say that the lung is well. */
static void
draw_badge (const AusCanvas *canvas, const AusTorso *torso, const AusRecording *recording)
{
  const AusSite *site = recording->site;

  if (!aus_analysis_is_usable (aus_recording_get_analysis (recording)))
    draw_sign (canvas, torso, &(AusMapSign){ AUS_MAP_SIGN_UNUSABLE },
               site->x - get_direction (site) * 0.85 * RADIUS, site->y - 0.85 * RADIUS);
}

void
aus_chest_map_draw (const AusChestMap *self, const AusCanvas *canvas, cairo_rectangle_t area)
{
  const AusSiteList *sites = &self->examination->session->sites;
  Layout layout = lay_out (self, canvas, area);

  for (AusView view = 0; view < count_views (self); view++)
    aus_torso_draw (&layout.torsos[view], canvas, view);

  for (guint i = 0; i < sites->length; i++)
    {
      const AusTorso *torso = &layout.torsos[aus_site_get_view (sites->items[i])];

      draw_circle (self, canvas, torso, i + 1);
      draw_findings (self, canvas, torso, i + 1);
      if (self->examination->recordings[i] != NULL)
        draw_badge (canvas, torso, self->examination->recordings[i]);
    }

  aus_map_key_draw (self->examination, canvas, area.x, layout.key_top, area.width);
}
