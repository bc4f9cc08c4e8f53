/* What the threads of a sweep share. It changes only between surveys. */
#ifndef VF_SPANNER_GREEDY_SCENE_H
#define VF_SPANNER_GREEDY_SCENE_H

#include "spanner/greedy/blocks.h"
#include "spanner/greedy/promise.h"
#include "spanner/greedy/relays.h"

struct vf_scene {
    const struct vf_crew *crew;
    struct vf_clusters clusters;
    struct vf_blocks blocks;
    struct vf_network network; /* In the clusters' numbering. */
    struct vf_relays relays;
    bool *retired; /* For each node: all the pairs of all its points are safe. */
    struct vf_promise promise;
    size_t effort; /* The most searches to spend on one pair at one time. */
};

/* Completes a scene that is zero but for the faults, the stretch and the effort. */
vftswp_status vf_scene_init(struct vf_scene *scene, const struct vf_crew *crew,
                            const struct vf_sites *sites, const vf_edges *edges);
void vf_scene_clear(struct vf_scene *scene);

/* Retires the points that the network now lets others stand in for. */
void vf_scene_retire(struct vf_scene *scene);

static inline double vf_pair_cost(const struct vf_scene *scene, struct vf_edge pair)
{
    return vf_edge_cost(&scene->clusters.sites, pair);
}

/* What the promise asks for a measured pair. */
static inline struct vf_trip vf_pair_trip(const struct vf_scene *scene, struct vf_edge pair)
{
    return vf_plain_trip(pair.source, pair.target,
                         scene->promise.stretch * vf_pair_cost(scene, pair));
}

/* The distance that a certificate gives away by sending all of a cluster's routes through its
 * centre. */
static inline double vf_toll(const struct vf_scene *scene, const struct vf_cluster *cluster)
{
    return cluster->count == 1
               ? 0
               : 2 * cluster->radius + scene->clusters.sites.weights[cluster->centre];
}

#endif
