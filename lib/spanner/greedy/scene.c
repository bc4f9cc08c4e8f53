/* Setting up a scene, and retiring its points. */
#include "spanner/greedy/scene.h"

/* Below this, as between tiny weights at one place, a relative margin would round away. */
#define UNDERFLOW_NOISE 1e-290

/* A polygon's lengths are sums of exact segments. A terrain's come from unfolding, with an error
 * that does not shrink with the length. */
static double length_noise(const struct vf_mesh *mesh)
{
    if (!mesh->z)
        return UNDERFLOW_NOISE;
    double height = 0;
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++)
        height = vf_max(height, fabs(mesh->z[vertex]));
    return 1e-12 * (vf_xy_distance(mesh->bounds.low, mesh->bounds.high) + height);
}

vftswp_status vf_scene_init(struct vf_scene *scene, const struct vf_crew *crew,
                            const struct vf_sites *sites, const vf_edges *edges)
{
    scene->crew = crew;
    if (scene->promise.faults > sites->count)
        scene->promise.faults = sites->count;
    scene->promise.noise = (scene->promise.faults + 1.0) * length_noise(sites->mesh);
    VF_TRY(vf_clusters_build(&scene->clusters, crew, sites));
    VF_TRY(vf_blocks_build(&scene->blocks, crew, &scene->clusters));
    VF_TRY(vf_relays_init(&scene->relays, &scene->clusters));
    VF_TRY(VF_NEW_ZEROED(scene->retired, scene->clusters.node_count));
    return vf_network_init(&scene->network, &scene->clusters.sites, edges, scene->clusters.rank);
}

void vf_scene_clear(struct vf_scene *scene)
{
    free(scene->retired);
    vf_network_clear(&scene->network);
    vf_relays_clear(&scene->relays);
    vf_blocks_clear(&scene->blocks);
    vf_clusters_clear(&scene->clusters);
}

/* A point needs no more checks once k + 1 neighbours can each stand in for it: they are so much
 * lighter that the step to them pays for itself, or they are its earlier, weightless twins. */
static bool can_retire(const struct vf_scene *scene, uint32_t point)
{
    double t = scene->promise.stretch;
    double weight = scene->clusters.sites.weights[point];
    double dearest = t / (1 + t) * 2 * weight * (1 - VF_MARGIN) - scene->promise.noise;
    const struct vf_arc *end = vf_arcs_end(&scene->network, point);
    uint32_t stand_ins = 0;
    for (const struct vf_arc *arc = vf_arcs_begin(&scene->network, point); arc < end; arc++)
        stand_ins += arc->cost < dearest || (arc->cost == 0 && arc->head < point);
    return stand_ins > scene->promise.faults;
}

void vf_scene_retire(struct vf_scene *scene)
{
    for (uint32_t node = scene->clusters.node_count; node-- > 0;) {
        const struct vf_cluster *cluster = &scene->clusters.nodes[node];
        if (cluster->count > 1)
            scene->retired[node] = scene->retired[node + 1] && scene->retired[cluster->right];
        else if (!scene->retired[node])
            scene->retired[node] = can_retire(scene, cluster->centre);
    }
}
