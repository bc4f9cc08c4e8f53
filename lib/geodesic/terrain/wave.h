/* One search on a terrain: a wave of windows that spreads from its sources to its goals.
 *
 * Every distance that a wave holds is the length of a real path, and every shortest path that has
 * not arrived passes through a waiting window or leaves a waiting vertex. */
#ifndef VF_GEODESIC_TERRAIN_WAVE_H
#define VF_GEODESIC_TERRAIN_WAVE_H

#include "base/heap.h"
#include "geodesic/engine.h"
#include "geodesic/terrain/window.h"

/* The last straight run of a path, as tracing needs it. */
struct vf_leg {
    uint32_t root;     /* The arrival that it starts from; VF_NONE if the path is only a source. */
    uint32_t face;     /* In which it ends. */
    uint32_t trail;    /* The last edge that it crosses, or VF_NONE. */
    struct vf_ray ray; /* Where it crosses that edge; the distance is from the root. */
};

/* A path to the origin of a half-edge, through that half-edge's face. */
struct vf_approach {
    struct vf_foot foot;
    struct vf_leg leg;
    uint32_t spoke;
    struct vf_xy back; /* The way back, in the frame of the spoke. */
    double noise;      /* The angle by which rounding may have turned it... */
    double bend;       /* ...and by which the path has bent, on top of that. */
};

/* The best path so far to a vertex, or a source point. It is final once it is spent. */
struct vf_arrival {
    struct vf_foot foot;
    double back;     /* The angle from `spoke` to the way back. */
    double blur;     /* The angle by which that may be wrong. */
    uint32_t vertex; /* VF_NONE for a source point. */
    uint32_t spoke;  /* VF_NONE once it is spent: once its windows have left. */
};

static inline bool vf_is_spent(const struct vf_arrival *arrival)
{
    return arrival->spoke == VF_NONE;
}

/* What the wave knows of a vertex. */
struct vf_mark {
    double distance;
    uint32_t arrival;
};

/* A target that is not at a vertex. */
struct vf_goal {
    struct vf_foot foot;
    const struct vf_place *place;
    struct vf_spot spot;
    uint32_t next; /* In the same face. */
};

/* The windows that wait on a half-edge. */
struct vf_bundle {
    VF_ARRAY(struct vf_window) windows;
    size_t leftmost; /* From here round to here, they are nearly in order. */
    double key;      /* The least of their keys. */
    uint32_t edge;   /* VF_NONE while the bundle is idle. */
};

/* What waits in a face. */
struct vf_berth {
    uint32_t bundles[3];
    uint32_t first_goal;
};

/* A step of a window's history: an edge that it crossed or, with no edge, a fork. */
struct vf_step {
    uint32_t edge;
    uint32_t before; /* The step before, or the fork's index. */
};

/* Where two windows were joined: rays on either side of `x` have different histories. */
struct vf_fork {
    double x;
    uint32_t trails[2];
};

struct vf_wave {
    const struct vf_atlas *atlas;
    struct vf_mark *marks;   /* Of each vertex. */
    struct vf_berth *berths; /* Of each face. */
    VF_ARRAY(struct vf_arrival) arrivals;

    struct vf_targets targets;
    vf_indices homes; /* Of each target: its vertex, or the vertex count plus its goal. */
    VF_ARRAY(struct vf_goal) goals;

    vf_heap queue;
    const struct vf_place *aim; /* Keys count the straight line to here, unless it is null. */
    VF_ARRAY(struct vf_bundle) bundles;
    uint32_t bundles_used;                 /* By this search; the rest are from earlier ones. */
    vf_indices idle_bundles;               /* Among those used. */
    VF_ARRAY(struct vf_window *) envelope; /* Of the bundle in hand, from left to right. */

    bool tracing;                 /* The rest is kept only if this is set. */
    VF_ARRAY(struct vf_leg) legs; /* Of each arrival. */
    struct vf_leg goal_leg;
    VF_ARRAY(struct vf_step) steps;
    VF_ARRAY(struct vf_fork) forks;
};

/* A search is vf_wave_begin(), then its sources, then vf_wave_run() with a face that holds one. */
vftswp_status vf_wave_begin(struct vf_wave *wave, const struct vf_targets *targets, bool tracing);
vftswp_status vf_wave_run(struct vf_wave *wave, uint32_t face);

/* The shortest path so far to a target. */
struct vf_foot vf_wave_foot(const struct vf_wave *wave, size_t target);

/* Adds an arrival at distance 0 that is at no vertex. */
vftswp_status vf_wave_add_source(struct vf_wave *wave, double position);

/* Takes a path to a vertex, if it is the shortest so far. */
vftswp_status vf_wave_offer(struct vf_wave *wave, const struct vf_approach *approach);

/* The bundle on a half-edge, which is made if there is none. Making one may move the others. */
vftswp_status vf_wave_bundle(struct vf_wave *wave, uint32_t edge, struct vf_bundle **bundle);

/* Queues the windows that have been added to a bundle, from `first` on. */
vftswp_status vf_wave_schedule(struct vf_wave *wave, struct vf_bundle *bundle, size_t first);

/* Puts one window on a half-edge, unless that is VF_NONE. */
vftswp_status vf_wave_add(struct vf_wave *wave, uint32_t edge, const struct vf_window *window);

static inline void vf_offer_goal(struct vf_wave *wave, struct vf_goal *goal, struct vf_foot foot,
                                 struct vf_leg leg)
{
    if (foot.distance < goal->foot.distance) {
        goal->foot = foot;
        wave->goal_leg = leg;
    }
}

/* The angle by which rounding may turn a path of some length, whose last straight run is `run`. It
 * is more than a half turn if that run is all rounding. */
static inline double vf_noise(double length, double run)
{
    return run > DBL_EPSILON * length ? 4 * DBL_EPSILON * length / run : 4;
}

/* Sorts a bundle's windows into the wave's envelope, less the parts that other paths beat. */
vftswp_status vf_build_envelope(struct vf_wave *wave, struct vf_bundle *bundle);

/* Carries the envelope across the face of `edge`. */
vftswp_status vf_cross_face(struct vf_wave *wave, uint32_t edge);

/* Sends windows from a source point, or from a vertex into the shadow behind it. */
vftswp_status vf_emit_point(struct vf_wave *wave, const struct vf_place *place, double position);
vftswp_status vf_emit_shadow(struct vf_wave *wave, uint32_t root);

/* The path from the only source to the only goal, of a wave that has run with tracing. */
vftswp_status vf_wave_trace(const struct vf_wave *wave, const struct vf_place *source,
                            vf_polyline *path);

#endif
