/* A fence is a closed curve of three arcs, each a shortest path or a stretch of border. A point is
 * inside if a ray from it, seen from above, crosses the fence an odd number of times. A path from
 * inside to outside must then meet one of the shortest paths, however they overlap or cross. */
#ifndef VF_SEPARATOR_TERRAIN_FENCE_H
#define VF_SEPARATOR_TERRAIN_FENCE_H

#include "geodesic/space.h"

/* The points to be split, and the means to find paths among them. */
struct vf_flock {
    struct vf_search *search;
    struct vf_targets points;
};

/* All zeros is an arc that has not been laid yet; laying one again reuses its memory. */
struct vf_fence_arc {
    vf_polyline path; /* Empty for a stretch of border, which needs no cut. */
    uint8_t *marks;   /* For each point: whether its ray crosses oddly, and whether it is on it. */
};

/* Arc i lies opposite corner i. */
struct vf_fence {
    struct vf_place corners[3];
    struct vf_fence_arc arcs[3];
};

enum vf_fence_side { VF_OUTSIDE, VF_INSIDE, VF_ON_FENCE };

struct vf_tally {
    size_t outside, inside, on_fence;
};

/* Lays an arc along a shortest path between two places of one component. */
vftswp_status vf_arc_along_path(const struct vf_flock *flock, const struct vf_place *from,
                                const struct vf_place *to, struct vf_fence_arc *arc);

/* Lays an arc along consecutive border half-edges. */
vftswp_status vf_arc_along_border(const struct vf_flock *flock, const uint32_t *edges, size_t count,
                                  struct vf_fence_arc *arc);

void vf_arc_free(struct vf_fence_arc *arc);

enum vf_fence_side vf_fence_side(const struct vf_fence *fence, size_t point);
struct vf_tally vf_fence_tally(const struct vf_fence *fence, size_t point_count);

/* Points on a fence leave the recursion, so they may count for whichever side suits. A fence that
 * is neither heavy nor light is balanced. */
static inline bool vf_is_heavy(struct vf_tally tally)
{
    return tally.inside > 2 * (tally.outside + tally.on_fence);
}

static inline bool vf_is_light(struct vf_tally tally)
{
    return 7 * (tally.inside + tally.on_fence) < 2 * tally.outside;
}

static inline bool vf_is_balanced(struct vf_tally tally)
{
    return !vf_is_heavy(tally) && !vf_is_light(tally);
}

#endif
