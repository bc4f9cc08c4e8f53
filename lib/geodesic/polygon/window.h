/* A window is the part of an edge that a cone covers. Its ends are computed, so they are rounded
 * outwards, and serve only to order the search and to drop cones that are clearly beaten. */
#ifndef VF_GEODESIC_POLYGON_WINDOW_H
#define VF_GEODESIC_POLYGON_WINDOW_H

#include "geodesic/polygon/cone.h"

/* Lengths closer than this, relatively, are never trusted to be in their true order. */
#define VF_TIE 0x1p-36

/* In the edge's frame: x runs from its right end to its left end, and the root has y >= 0. */
struct vf_window {
    struct vf_xy origin, unit;
    double length;
    struct vf_xy root;
    double from, to;
};

static inline struct vf_xy vf_window_frame(const struct vf_window *window, struct vf_xy xy)
{
    struct vf_xy offset = vf_between(window->origin, xy);
    return (struct vf_xy){vf_dot(window->unit, offset), fabs(vf_cross(window->unit, offset))};
}

static inline struct vf_window vf_window_of(const struct vf_mesh *mesh, struct vf_xy root,
                                            const struct vf_cone *cone)
{
    struct vf_xy right = vf_corner(mesh, cone->exit);
    struct vf_xy left = vf_corner(mesh, vf_next(cone->exit));
    struct vf_xy edge = vf_between(right, left);
    struct vf_window window = {.origin = right, .length = vf_length(edge)};
    window.unit = (struct vf_xy){edge.x / window.length, edge.y / window.length};
    window.root = vf_window_frame(&window, root);
    window.from = window.length * vf_share_before(root, &cone->right, right, left);
    window.to = window.length * (1 - vf_share_before(root, &cone->left, left, right));
    return window;
}

/* From a point in the frame to the place `x` on the edge. */
static inline double vf_window_reach(struct vf_xy point, double x)
{
    return vf_xy_distance(point, (struct vf_xy){x, 0});
}

/* At most the length of a path from the root through the window to `xy`. */
static inline double vf_window_detour(const struct vf_window *window, struct vf_xy xy)
{
    struct vf_xy root = window->root;
    struct vf_xy goal = vf_window_frame(window, xy);
    double best = root.x + (goal.x - root.x) * (root.y / (root.y + goal.y + DBL_MIN));
    double x = vf_min(vf_max(best, window->from), window->to);
    return vf_window_reach(root, x) + vf_window_reach(goal, x) - 16 * DBL_EPSILON * window->length;
}

/* Whether a path of length `rival` to the place `end`, carried on along the edge, is clearly
 * shorter at `x` than the one through a root at `distance`. If so, it is also shorter all the way
 * to `x`. */
static inline bool vf_window_beaten(const struct vf_window *window, double distance, double rival,
                                    double end, double x)
{
    double own = distance + vf_window_reach(window->root, x);
    return rival + fabs(x - end) < own - VF_TIE * (own + window->length);
}

#endif
