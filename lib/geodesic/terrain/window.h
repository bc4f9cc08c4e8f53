/* Windows: sheaves of straight paths from one root that cross the same edge.
 *
 * A window lies in the frame of the half-edge through which it is about to enter a face. It keeps
 * the directions of its two outer rays, rather than a root and an interval, so that a root beside a
 * vertex or in line with an edge loses no precision. */
#ifndef VF_GEODESIC_TERRAIN_WINDOW_H
#define VF_GEODESIC_TERRAIN_WINDOW_H

#include "geodesic/terrain/atlas.h"

/* A path is given up only for one that is shorter by this part of its length. This is far above
 * rounding, so that paths of equal length never remove each other. */
#define VF_MARGIN 1e-12

/* Every ray climbs at least this much, so that one that runs along its edge still has a side. */
#define VF_LEAST_CLIMB 1e-30

enum { VF_LEFT, VF_RIGHT };

/* The bits of a window's `root`. */
enum { VF_ROOT_MASK = (1 << 30) - 1 };

struct vf_ray {
    double x;        /* Where it crosses the edge. */
    double distance; /* The length of the path up to there. */
    double dx, dy;   /* Its direction, a unit vector. */
};

/* A cone has a point for its root. A strip has a segment, from which its rays leave squarely. */
struct vf_window {
    struct vf_ray rays[2];
    double base;        /* A cone's distance at its root; the position of a strip's left ray. */
    uint32_t trail;     /* The last step of its history, or VF_NONE. */
    unsigned root : 30; /* An arrival; for a strip, the number of its segment. */
    signed sense : 2;   /* 0 for a cone; for a strip, 1 if positions grow to the right, or -1. */
};

/* How far a point lies to the left of a ray. */
static inline double vf_leftward(const struct vf_ray *ray, struct vf_xy point)
{
    return ray->dx * point.y - ray->dy * (point.x - ray->x);
}

static inline double vf_norm(double x, double y)
{
    return sqrt(x * x + y * y);
}

/* How far one of a window's rays has come from its root. */
static inline double vf_run_of(const struct vf_window *window, const struct vf_ray *ray)
{
    return vf_max(ray->distance - (window->sense ? 0 : window->base), 0);
}

/* Where one of a window's rays starts, in the unfolding. */
static inline struct vf_xy vf_start_of(const struct vf_window *window, const struct vf_ray *ray)
{
    double run = vf_run_of(window, ray);
    return (struct vf_xy){ray->x - run * ray->dx, -run * ray->dy};
}

/* The window's ray through a point between its outer rays, with the distance at that point. */
static inline struct vf_ray vf_ray_through(const struct vf_window *window, struct vf_xy point)
{
    struct vf_ray ray = window->rays[VF_LEFT];
    if (window->sense) {
        ray.distance = fabs(ray.distance + ray.dx * (point.x - ray.x) + ray.dy * point.y);
    } else {
        struct vf_xy root = vf_start_of(window, &ray);
        double run = vf_norm(point.x - root.x, point.y - root.y);
        ray.distance = window->base + run;
        if (run > 0) {
            ray.dx = (point.x - root.x) / run;
            ray.dy = vf_max((point.y - root.y) / run, VF_LEAST_CLIMB);
        }
    }
    ray.x = point.x;
    return ray;
}

/* Moves one side of a window inward, to another of its rays. */
static inline void vf_narrow(struct vf_window *window, int side, struct vf_ray ray)
{
    if (side == VF_LEFT)
        window->base += window->sense * (ray.x - window->rays[VF_LEFT].x) * ray.dy;
    window->rays[side] = ray;
}

/* No wider than rounding. Its neighbours stand in for it. */
static inline bool vf_is_hairline(const struct vf_window *window)
{
    const struct vf_ray *left = &window->rays[VF_LEFT];
    const struct vf_ray *right = &window->rays[VF_RIGHT];
    if (window->sense)
        return (right->x - left->x) * left->dy <= 1e-14 * (left->distance + right->x);
    return right->dx * left->dy - right->dy * left->dx < 1e-14 &&
           right->dx * left->dx + right->dy * left->dy > 0;
}

/* The shortest way through a window to a point above its edge. It is always the length of a real
 * path: one that bends at the window's end, if the point is outside its rays. */
struct vf_reach {
    double distance;
    struct vf_xy heading; /* The direction of the ray that it follows. */
    double x;             /* Where it crosses the edge. */
    double run;           /* From the root to there. */
    bool bends;
};

static inline struct vf_reach vf_reach(const struct vf_window *window, struct vf_xy point)
{
    const struct vf_ray *left = &window->rays[VF_LEFT];
    const struct vf_ray *right = &window->rays[VF_RIGHT];
    bool on_left = vf_leftward(left, point) > 0;
    if (on_left || vf_leftward(right, point) < 0) {
        const struct vf_ray *end = on_left ? left : right;
        return (struct vf_reach){end->distance + vf_norm(point.x - end->x, point.y),
                                 {end->dx, end->dy},
                                 end->x,
                                 vf_run_of(window, end),
                                 true};
    }
    struct vf_ray ray = vf_ray_through(window, point);
    double back = vf_min(point.y / ray.dy, vf_run_of(window, &ray));
    double x = vf_min(vf_max(point.x - back * ray.dx, left->x), right->x);
    back = (point.x - x) * ray.dx + point.y * ray.dy;
    return (struct vf_reach){
        ray.distance, {ray.dx, ray.dy}, x, vf_run_of(window, &ray) - back, false};
}

/* The least distance anywhere in a window. */
static inline double vf_nearest(const struct vf_window *window)
{
    const struct vf_ray *left = &window->rays[VF_LEFT];
    const struct vf_ray *right = &window->rays[VF_RIGHT];
    if (left->dx < 0 && right->dx > 0)
        return window->base + (left->distance - window->base) * left->dy;
    return vf_min(left->distance, right->distance);
}

/* The way out of a face by the edge on one side: a turn about the corner that the two edges share,
 * into the frame of the half-edge beyond. */
struct vf_hinge {
    double pivot, landing; /* The corner's x in the old frame and in the new. */
    double cos, sin;
    double length; /* Of the new edge. */
    uint32_t edge; /* VF_NONE at the border. */
};

static inline struct vf_hinge vf_hinge_of(const struct vf_atlas *atlas, uint32_t edge, int side)
{
    const struct vf_side *in = &atlas->sides[edge];
    const struct vf_side *out = &atlas->sides[side == VF_LEFT ? vf_previous(edge) : vf_next(edge)];
    if (side == VF_LEFT)
        return (struct vf_hinge){0, 0, in->cos, in->sin, out->length, out->twin};
    return (struct vf_hinge){in->length, out->length, out->cos, -out->sin, out->length, out->twin};
}

/* A ray that is known to cross the new edge at `x`. */
static inline struct vf_ray vf_land(const struct vf_hinge *hinge, struct vf_xy heading, double x,
                                    double distance)
{
    return (struct vf_ray){x, distance, heading.x * hinge->cos + heading.y * hinge->sin,
                           vf_max(heading.y * hinge->cos - heading.x * hinge->sin, VF_LEAST_CLIMB)};
}

/* Follows a ray across the face, for no further than `most`. Where it grazes the new edge the
 * crossing is all rounding; sliding it onto the edge keeps it on the ray and its distance true. */
static inline struct vf_ray vf_advance_within(const struct vf_hinge *hinge,
                                              const struct vf_ray *ray, double most)
{
    struct vf_ray next = vf_land(hinge, (struct vf_xy){ray->dx, ray->dy}, 0, 0);
    double arm = ray->x - hinge->pivot;
    double run = vf_min(arm * hinge->sin / next.dy, most);
    double x = hinge->landing + arm * hinge->cos + run * next.dx;
    next.x = vf_min(vf_max(x, 0), hinge->length);
    next.distance = ray->distance + run + (next.x - x) * next.dx;
    return next;
}

static inline struct vf_ray vf_advance(const struct vf_hinge *hinge, const struct vf_ray *ray)
{
    return vf_advance_within(hinge, ray, fabs(ray->x - hinge->pivot) + hinge->length);
}

#endif
