/* The fault-tolerant greedy spanner (Czumaj and Zhao): from cheap to dear, a pair gets an edge
 * unless the network already keeps it within the stretch under every fault set. */
#include "spanner/greedy/greedy.h"
#include "spanner/greedy/sweep.h"
#include "spanner/limit.h"

/* The searches that one pair may take before it simply gets its edge. */
enum { EFFORT = 400 };

struct builder {
    const struct vf_request *request;
    vf_edges edges; /* In the caller's numbering. */
};

static vftswp_status keep(struct builder *builder, vftswp_context *context, struct vf_edge edge)
{
    if (builder->edges.count >= builder->request->edge_limit)
        return vf_refuse_size(context, builder->request);
    return VF_PUSH(&builder->edges, edge);
}

static vftswp_status add_edge(struct vf_sweep *sweep, struct vf_edge pair, enum vf_ruling ruling)
{
    (void)ruling;
    VF_TRY(keep(sweep->client.data, sweep->crew.context,
                vf_original_edge(&sweep->scene.clusters, pair)));
    return vf_network_add(&sweep->scene.network, pair);
}

static vftswp_status sort_edges(const vf_edges *unsorted, struct vf_keyed *order, vf_edges *edges)
{
    for (uint32_t i = 0; i < unsorted->count; i++)
        order[i] = (struct vf_keyed){
            (uint64_t)unsorted->items[i].source << 32 | unsorted->items[i].target, i};
    VF_TRY(vf_sort(order, unsorted->count));
    VF_TRY(VF_RESIZE(edges, unsorted->count));
    for (size_t i = 0; i < unsorted->count; i++)
        edges->items[i] = unsorted->items[order[i].id];
    return VFTSWP_OK;
}

/* Where even the lightest point is too heavy to pass through, every pair needs its edge. */
static uint64_t forced_edge_count(const struct vf_scene *scene)
{
    const struct vf_clusters *clusters = &scene->clusters;
    uint64_t count = 0;
    for (size_t i = 0; i < clusters->roots.count; i++) {
        const struct vf_cluster *root = &clusters->nodes[clusters->roots.items[i]];
        if ((scene->promise.stretch - 1) * (root->radius + root->heaviest) < root->lightest / 2)
            count += (uint64_t)root->count * (root->count - 1) / 2;
    }
    return count;
}

static vftswp_status grow(struct builder *builder, struct vf_sweep *sweep,
                          const struct vf_sites *sites)
{
    const vf_edges *existing = builder->request->existing;
    for (size_t i = 0; i < existing->count; i++)
        VF_TRY(keep(builder, sweep->crew.context, existing->items[i]));
    VF_TRY(vf_sweep_init(sweep, sites, existing));
    if (forced_edge_count(&sweep->scene) > builder->request->edge_limit)
        return vf_refuse_size(sweep->crew.context, builder->request);
    return vf_sweep_run(sweep);
}

vftswp_status vf_greedy_build(vftswp_context *context, const struct vf_sites *sites,
                              const struct vf_request *request, vf_edges *edges)
{
    struct builder builder = {.request = request};
    struct vf_sweep sweep = {
        .crew = {.context = context, .deadline = INFINITY},
        .scene = {.promise = {.faults = request->faults,
                              .stretch = request->stretch * (1 + VF_ROUNDING)},
                  .effort = EFFORT},
        .client = {add_edge, &builder, "choosing edges", true},
    };
    vftswp_status status = grow(&builder, &sweep, sites);
    vf_sweep_clear(&sweep);
    struct vf_keyed *order = NULL;
    if (status == VFTSWP_OK)
        status = VF_NEW(order, builder.edges.count);
    if (status == VFTSWP_OK)
        status = sort_edges(&builder.edges, order, edges);
    free(order);
    free(builder.edges.items);
    return status;
}
