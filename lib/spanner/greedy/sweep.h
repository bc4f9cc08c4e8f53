/* The sweep visits all pairs from cheap to dear, and hands each one that it cannot prove safe to
 * its client. If the client makes each of those safe, then in the end every pair is. */
#ifndef VF_SPANNER_GREEDY_SWEEP_H
#define VF_SPANNER_GREEDY_SWEEP_H

#include "spanner/greedy/survey.h"

/* How far a route may pass its bound through rounding alone, relative to the bound. */
#define VF_ROUNDING 1e-11

/* What a client gives to end the sweep early. It never reaches the library's caller. */
enum { VF_STOP = -2 };

struct vf_sweep;

struct vf_client {
    /* Called on the caller's thread with a pair that the judge has just not found safe. It may add
     * to the network, or raise the stretch. */
    vftswp_status (*resolve)(struct vf_sweep *sweep, struct vf_edge pair, enum vf_ruling ruling);
    void *data;
    const char *stage;
    bool in_order; /* Pairs must wait until all cheaper ones are resolved. */
};

struct vf_sweep {
    struct vf_crew crew;
    struct vf_scene scene;
    struct vf_client client;
    struct vf_surveyor **surveyors; /* One for each thread, made at first use. */
    vf_edges waiting;               /* Suspects that are not settled yet. */
    VF_ARRAY(struct vf_task) tasks;
    double horizon;
    size_t late; /* The pairs of this round that went to the client, and cost nearly the horizon. */
    double done; /* For the progress callback. */
};

/* Completes a sweep in which the client, the crew's context and deadline, and the scene's faults,
 * stretch and effort are set, and all else is zero. */
vftswp_status vf_sweep_init(struct vf_sweep *sweep, const struct vf_sites *sites,
                            const vf_edges *edges);
void vf_sweep_clear(struct vf_sweep *sweep);

vftswp_status vf_sweep_run(struct vf_sweep *sweep);

/* A worker's surveyor, ready for use; or VF_OUT_OF_TIME. */
vftswp_status vf_sweep_surveyor(struct vf_sweep *sweep, uint32_t worker,
                                struct vf_surveyor **surveyor);

/* Runs a loop as part of the client's stage. */
vftswp_status vf_sweep_parallel(struct vf_sweep *sweep, struct vf_loop loop);

/* The judge that made the ruling that the client is given. */
static inline struct vf_judge *vf_sweep_judge(struct vf_sweep *sweep)
{
    return &sweep->surveyors[0]->judge;
}

#endif
