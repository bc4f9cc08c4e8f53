/* Cones of straight paths from a root, which is a source or a corner. A cone is closed, wider than
 * nothing and narrower than a half-plane. Its rays are given by vertices and never by computed
 * points, so every test against them is exact. */
#ifndef VF_GEODESIC_POLYGON_CONE_H
#define VF_GEODESIC_POLYGON_CONE_H

#include "geodesic/polygon/tables.h"
#include "mesh/vectors.h"

/* From the root towards `mark` if `sense` is 1, and straight away from it if -1. */
struct vf_ray {
    struct vf_xy mark;
    int sense;
};

/* A cone that is about to leave a face through the half-edge `exit`, which runs from its right to
 * its left. */
struct vf_cone {
    struct vf_ray right, left;
    uint32_t exit;
};

typedef VF_ARRAY(struct vf_cone) vf_cones;

/* 1 if `xy` is left of the ray's line, -1 if it is right of it, and 0 if it is on it. */
static inline int vf_ray_side(struct vf_xy root, const struct vf_ray *ray, struct vf_xy xy)
{
    /* Starting from the mark keeps the filter sharp for a distant root. */
    return ray->sense * vf_orient(ray->mark, xy, root);
}

static inline bool vf_cone_holds(struct vf_xy root, const struct vf_cone *cone, struct vf_xy xy)
{
    return vf_ray_side(root, &cone->right, xy) >= 0 && vf_ray_side(root, &cone->left, xy) <= 0;
}

/* The share of an edge that lies between its end `near` and a ray that meets it, rounded down. */
static inline double vf_share_before(struct vf_xy root, const struct vf_ray *ray, struct vf_xy near,
                                     struct vf_xy far)
{
    struct vf_xy way = vf_between(root, ray->mark);
    struct vf_xy a = vf_between(root, near);
    struct vf_xy b = vf_between(root, far);
    double to_near = fabs(vf_cross(way, a));
    double to_far = fabs(vf_cross(way, b));
    double error = 4 * DBL_EPSILON * (fabs(way.x) + fabs(way.y)) *
                   (fabs(a.x) + fabs(a.y) + fabs(b.x) + fabs(b.y));
    return to_near > error ? (to_near - error) / (to_near + to_far) : 0;
}

/* Which way a path that comes from `from` can bend round a reflex vertex and stay taut: 1 for left,
 * -1 for right, and 0 for neither. */
static inline int vf_bend(const struct vf_polygon_tables *tables, struct vf_xy from,
                          uint32_t vertex)
{
    const struct vf_xy *xy = tables->mesh->xy;
    if (vf_orient(from, xy[vertex], xy[tables->walls[vertex].before]) > 0)
        return 1;
    return vf_orient(from, xy[vertex], xy[tables->walls[vertex].after]) < 0 ? -1 : 0;
}

/* The vertex that a place lies on, or VF_NONE. */
static inline uint32_t vf_vertex_at(const struct vf_mesh *mesh, const struct vf_place *place)
{
    for (uint32_t edge = 3 * place->face; edge < 3 * place->face + 3; edge++)
        if (vf_xy_equal(vf_corner(mesh, edge), place->xy))
            return mesh->origin[edge];
    return VF_NONE;
}

/* Each adds cones that start in the faces round their root: all round a place, all round a vertex,
 * or in the shadow that a reflex vertex casts from `from`. A ray of sense 1 is marked by an end of
 * the cone's exit. */
vftswp_status vf_cones_round_place(const struct vf_mesh *mesh, const struct vf_place *place,
                                   vf_cones *cones);
vftswp_status vf_cones_round_vertex(const struct vf_mesh *mesh, uint32_t vertex, vf_cones *cones);
vftswp_status vf_cones_in_shadow(const struct vf_polygon_tables *tables, struct vf_xy from,
                                 uint32_t vertex, vf_cones *cones);

/* How a cone meets the face behind its exit, whose far corner is the apex. */
struct vf_crossing {
    uint32_t entry; /* The exit's twin. */
    struct vf_xy apex;
    bool holds_apex;
    bool splits;     /* The apex is strictly inside the cone. */
    bool goes_right; /* Some of the cone passes right of the apex. */
};

static inline struct vf_crossing vf_crossing_of(struct vf_xy root, const struct vf_cone *cone,
                                                uint32_t entry, struct vf_xy apex)
{
    int from_right = vf_ray_side(root, &cone->right, apex);
    int from_left = vf_ray_side(root, &cone->left, apex);
    bool goes_right = from_right > 0;
    return (struct vf_crossing){.entry = entry,
                                .apex = apex,
                                .holds_apex = from_right >= 0 && from_left <= 0,
                                .splits = goes_right && from_left < 0,
                                .goes_right = goes_right};
}

/* The exit must not be on the border. */
static inline struct vf_crossing vf_crossing_in_mesh(const struct vf_mesh *mesh, struct vf_xy root,
                                                     const struct vf_cone *cone)
{
    uint32_t entry = mesh->twin[cone->exit];
    return vf_crossing_of(root, cone, entry, vf_corner(mesh, vf_previous(entry)));
}

/* The part of a cone that a split leaves on the left, at the end of the crossing. */
static inline struct vf_cone vf_left_part(const struct vf_cone *cone,
                                          const struct vf_crossing *crossing)
{
    return (struct vf_cone){{crossing->apex, 1}, cone->left, vf_previous(crossing->entry)};
}

/* Moves a cone on through the face; if it splits, only its right part. */
static inline void vf_cone_cross(struct vf_cone *cone, const struct vf_crossing *crossing)
{
    if (crossing->splits)
        cone->left = (struct vf_ray){crossing->apex, 1};
    cone->exit = crossing->goes_right ? vf_next(crossing->entry) : vf_previous(crossing->entry);
}

#endif
