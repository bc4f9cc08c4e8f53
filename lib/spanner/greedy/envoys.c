/* A missing edge shows first between the near sides of two clusters, and the textbook would put it
 * there. So a block that cannot be proved sends that one pair to the judge, before it is split
 * along the whole border between its safe pairs and the rest. */
#include "spanner/greedy/survey.h"

static double remoteness(const struct vf_clusters *clusters, const struct vf_cluster *cluster,
                         uint32_t point)
{
    return vf_least_cost(&clusters->sites, cluster->centre, point) - cluster->radius / 2;
}

/* A member that is about the cheapest to reach from `point`. */
static uint32_t envoy_to(const struct vf_clusters *clusters, const struct vf_cluster *cluster,
                         uint32_t point)
{
    while (cluster->count > 1) {
        const struct vf_cluster *left = cluster + 1;
        const struct vf_cluster *right = &clusters->nodes[cluster->right];
        cluster =
            remoteness(clusters, left, point) <= remoteness(clusters, right, point) ? left : right;
    }
    return cluster->centre;
}

static vftswp_status measure(struct vf_surveyor *surveyor, struct vf_edge *pair, double tolerance)
{
    const struct vf_place *places = surveyor->scene->clusters.sites.places;
    struct vf_estimate query = {&places[pair->source], {&places[pair->target], NULL, 1}, tolerance};
    VF_TRY(vf_gauge_measure(surveyor->gauge, &query));
    pair->length = surveyor->gauge->lengths.items[0];
    return VFTSWP_OK;
}

vftswp_status vf_try_envoys(struct vf_surveyor *surveyor, const struct vf_block *block,
                            bool *listed)
{
    const struct vf_scene *scene = surveyor->scene;
    struct vf_edge pair = {.source = envoy_to(&scene->clusters, block->a, block->b->centre)};
    pair.target = envoy_to(&scene->clusters, block->b, pair.source);
    VF_TRY(measure(surveyor, &pair, vf_length_tolerance(&scene->promise)));
    struct vf_trip trip = vf_pair_trip(scene, pair);
    trip.budget = vf_min(trip.budget * (1 + VF_MARGIN), DBL_MAX);
    enum vf_ruling ruling;
    VF_TRY(vf_judge_try(&surveyor->judge, &trip, scene->effort, &ruling));
    if (ruling == VF_VIOLATED)
        VF_TRY(measure(surveyor, &pair, 1));
    /* Two searches may round differently, and the sweep must be sure to make progress. */
    *listed = ruling == VF_VIOLATED && vf_pair_trip(scene, pair).budget <= trip.budget;
    if (!*listed)
        return VFTSWP_OK;
    surveyor->findings.partial = true;
    vf_spend(surveyor, vf_costly(surveyor));
    return VF_PUSH(&surveyor->findings.suspects, pair);
}
