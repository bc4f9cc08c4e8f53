/* Builds the tangent graph. Each corner looks round and keeps its arcs to earlier corners, on any
 * thread; then those arcs are mirrored. */
#include "geodesic/polygon/tangents.h"

#include "base/parallel.h"
#include "geodesic/polygon/lookout.h"

/* Corners between two looks at the budget. */
enum { BLOCK = 512 };

struct builder {
    vftswp_context *context;
    struct vf_tangent_graph *graph;
    struct vf_budget *budget;
    struct vf_lookout *lookouts;
    size_t first; /* Of the current block. */
};

static vftswp_status group_sites(struct vf_tangent_graph *graph, const struct vf_sites *sites)
{
    VF_TRY(vf_goals_init(&graph->sites, graph->tables));
    for (size_t i = 0; i < sites->count; i++)
        VF_TRY(
            VF_PUSH(&graph->sites.requests, (struct vf_goal_request){i, sites->places[i].face, 0}));
    return vf_goals_group(&graph->sites, &(struct vf_targets){sites->places, NULL, sites->count});
}

/* A path that bends at a reflex vertex, or grazes it, crosses an edge there. */
static bool is_useful(const struct vf_tangent_graph *graph, uint32_t vertex)
{
    const struct vf_mesh *mesh = graph->tables->mesh;
    enum vf_vertex_kind kind = graph->tables->walls[vertex].kind;
    if (kind != VF_REFLEX)
        return kind == VF_TOUCHING;
    for (uint32_t i = mesh->first_spoke[vertex]; i < mesh->first_spoke[vertex + 1]; i++)
        if (vf_goals_beyond(&graph->sites, mesh->spokes[i]) &&
            vf_goals_beyond(&graph->sites, mesh->twin[mesh->spokes[i]]))
            return true;
    return false;
}

static vftswp_status number_corners(struct vf_tangent_graph *graph)
{
    uint32_t vertex_count = graph->tables->mesh->vertex_count;
    VF_TRY(VF_NEW(graph->corner, vertex_count));
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
        bool useful = is_useful(graph, vertex);
        graph->corner[vertex] = useful ? (uint32_t)graph->vertices.count : VF_NONE;
        if (useful)
            VF_TRY(VF_PUSH(&graph->vertices, vertex));
    }
    return VF_NEW_ZEROED(graph->arcs, 2 * graph->vertices.count);
}

/* Where rings touch, a path may turn either way, so it arrives at one node and an arc of no length
 * leads to the other, from which it leaves. */
static vftswp_status find_arcs_to_earlier(void *data, uint32_t worker, size_t index)
{
    const struct builder *builder = data;
    const struct vf_tangent_graph *graph = builder->graph;
    struct vf_lookout *lookout = &builder->lookouts[worker];
    uint32_t corner = (uint32_t)(builder->first + index);
    uint32_t vertex = graph->vertices.items[corner];
    VF_TRY(vf_look_from_corner(lookout, graph, vertex));
    for (size_t i = 0; i < lookout->seen.count; i++) {
        struct vf_hop arc = lookout->seen.items[i];
        if (arc.to / 2 >= corner)
            continue;
        struct vf_xy end = graph->tables->mesh->xy[graph->vertices.items[arc.to / 2]];
        uint32_t departure = vf_arrival_node(graph, end, vertex) ^ 1;
        VF_TRY(VF_PUSH(&graph->arcs[departure], arc));
    }
    if (graph->tables->walls[vertex].kind != VF_TOUCHING)
        return VFTSWP_OK;
    return VF_PUSH(&graph->arcs[2 * corner], (struct vf_hop){0, 2 * corner + 1});
}

/* Going back, each obstacle is on the other hand. */
static vftswp_status mirror_arcs(const struct builder *builder, uint32_t node)
{
    vf_hops *arcs = builder->graph->arcs;
    VF_TRY(vf_budget_spend(builder->context, builder->budget, 2 * arcs[node].count));
    for (size_t i = 0; i < arcs[node].count; i++) {
        struct vf_hop arc = arcs[node].items[i];
        if (arc.to / 2 < node / 2)
            VF_TRY(VF_PUSH(&arcs[arc.to ^ 1], (struct vf_hop){arc.length, node ^ 1}));
    }
    return VFTSWP_OK;
}

static vftswp_status find_arcs(struct builder *builder)
{
    size_t count = builder->graph->vertices.count;
    for (; builder->first < count; builder->first += BLOCK) {
        size_t end = builder->first + BLOCK < count ? builder->first + BLOCK : count;
        const struct vf_loop loop = {.task = find_arcs_to_earlier,
                                     .data = builder,
                                     .count = end - builder->first,
                                     .grain = 32,
                                     .stage = "finding tangents",
                                     .from = (double)builder->first / (double)count,
                                     .to = (double)end / (double)count};
        VF_TRY(vf_parallel(builder->context, &loop));
        for (size_t node = 2 * builder->first; node < 2 * end; node++)
            VF_TRY(mirror_arcs(builder, (uint32_t)node));
    }
    return VFTSWP_OK;
}

vftswp_status vf_tangent_graph_build(vftswp_context *context, const struct vf_sites *sites,
                                     struct vf_budget *budget, struct vf_tangent_graph *graph)
{
    struct builder builder = {.context = context, .graph = graph, .budget = budget};
    graph->tables = vf_space_tables(sites->space);
    VF_TRY(group_sites(graph, sites));
    VF_TRY(number_corners(graph));
    VF_TRY(VF_NEW_ZEROED(builder.lookouts, context->threads));
    vftswp_status status = find_arcs(&builder);
    for (uint32_t worker = 0; worker < context->threads; worker++)
        vf_lookout_clear(&builder.lookouts[worker]);
    free(builder.lookouts);
    return status;
}

void vf_tangent_graph_clear(struct vf_tangent_graph *graph)
{
    vf_hop_lists_free(graph->arcs, 2 * graph->vertices.count);
    vf_goals_free(&graph->sites);
    free(graph->corner);
    free(graph->vertices.items);
}
