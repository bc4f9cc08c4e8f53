/* Rounded arithmetic in the plane, for measuring. Decisions use the exact predicates. */
#ifndef VF_MESH_VECTORS_H
#define VF_MESH_VECTORS_H

#include "mesh/predicates.h"

static inline struct vf_xy vf_between(struct vf_xy from, struct vf_xy to)
{
    return (struct vf_xy){to.x - from.x, to.y - from.y};
}

static inline double vf_dot(struct vf_xy a, struct vf_xy b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double vf_cross(struct vf_xy a, struct vf_xy b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double vf_length(struct vf_xy a)
{
    return sqrt(vf_dot(a, a));
}

#endif
