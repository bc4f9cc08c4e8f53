/* Finds tangents by following cones to the walls. A corner looks only along its own tangents, which
 * fill the shadows that it casts from its two neighbours. */
#include "geodesic/polygon/tangents.h"

#include "base/parallel.h"

#include <inttypes.h>

/* Corners between two looks at the budget. */
enum { BLOCK = 512 };

vftswp_status vf_budget_spend(vftswp_context *context, struct vf_budget *budget, uint64_t hops)
{
    budget->spent += hops;
    if (budget->spent > budget->limit)
        return VF_FAIL(context, VFTSWP_ERROR_LIMIT,
                       "the index would hold more than %" PRIu64
                       " entries; use fewer points, or measure without preparing",
                       budget->limit);
    return VFTSWP_OK;
}

/* Whether the line from `from` does not enter the obstacle at a corner. It may run along a wall. */
static bool is_tangent(const struct vf_polygon_tables *tables, struct vf_xy from, uint32_t vertex)
{
    const struct vf_walls *walls = &tables->walls[vertex];
    const struct vf_xy *xy = tables->mesh->xy;
    return walls->kind == VF_TOUCHING || vf_orient(from, xy[vertex], xy[walls->before]) >= 0 ||
           vf_orient(from, xy[vertex], xy[walls->after]) <= 0;
}

/* The node at which a tangent arrives. */
static uint32_t arrival_node(const struct vf_tangent_graph *graph, struct vf_xy from,
                             uint32_t vertex)
{
    const struct vf_walls *walls = &graph->tables->walls[vertex];
    const struct vf_xy *xy = graph->tables->mesh->xy;
    bool on_left =
        walls->kind == VF_REFLEX && (vf_orient(from, xy[vertex], xy[walls->before]) > 0 ||
                                     vf_orient(from, xy[vertex], xy[walls->after]) > 0);
    return 2 * graph->corner[vertex] + on_left;
}

static vftswp_status notice(struct vf_lookout *lookout, const struct vf_tangent_graph *graph,
                            struct vf_xy root, uint32_t vertex)
{
    const struct vf_polygon_tables *tables = graph->tables;
    uint32_t corner = graph->corner[vertex];
    if (corner == VF_NONE || lookout->is_seen[corner] || !is_tangent(tables, root, vertex))
        return VFTSWP_OK;
    double length = vf_xy_distance(root, tables->mesh->xy[vertex]);
    VF_TRY(VF_PUSH(&lookout->seen, (struct vf_hop){length, arrival_node(graph, root, vertex)}));
    lookout->is_seen[corner] = true;
    return VFTSWP_OK;
}

static vftswp_status follow(struct vf_lookout *lookout, const struct vf_tangent_graph *graph,
                            struct vf_xy root, struct vf_cone cone)
{
    const struct vf_mesh *mesh = graph->tables->mesh;
    while (vf_goals_beyond(&graph->sites, cone.exit)) {
        struct vf_crossing crossing = vf_crossing_in_mesh(mesh, root, &cone);
        if (crossing.holds_apex)
            VF_TRY(notice(lookout, graph, root, mesh->origin[vf_previous(crossing.entry)]));
        if (crossing.splits)
            VF_TRY(VF_PUSH(&lookout->cones, vf_left_part(&cone, &crossing)));
        vf_cone_cross(&cone, &crossing);
    }
    return VFTSWP_OK;
}

/* Replaces what was seen before with what the root's new cones hold. */
static vftswp_status look(struct vf_lookout *lookout, const struct vf_tangent_graph *graph,
                          struct vf_xy root)
{
    const uint32_t *origin = graph->tables->mesh->origin;
    if (!lookout->is_seen)
        VF_TRY(VF_NEW_ZEROED(lookout->is_seen, graph->vertices.count));
    while (lookout->seen.count > 0)
        lookout->is_seen[lookout->seen.items[--lookout->seen.count].to / 2] = false;
    for (size_t i = 0; i < lookout->cones.count; i++) {
        const struct vf_cone *cone = &lookout->cones.items[i];
        if (cone->right.sense > 0)
            VF_TRY(notice(lookout, graph, root, origin[cone->exit]));
        if (cone->left.sense > 0)
            VF_TRY(notice(lookout, graph, root, origin[vf_next(cone->exit)]));
    }
    while (lookout->cones.count > 0)
        VF_TRY(follow(lookout, graph, root, lookout->cones.items[--lookout->cones.count]));
    return VFTSWP_OK;
}

vftswp_status vf_lookout_survey(struct vf_lookout *lookout, const struct vf_tangent_graph *graph,
                                const struct vf_place *place)
{
    lookout->cones.count = 0;
    VF_TRY(vf_cones_round_place(graph->tables->mesh, place, &lookout->cones));
    return look(lookout, graph, place->xy);
}

static vftswp_status survey_from_corner(struct vf_lookout *lookout,
                                        const struct vf_tangent_graph *graph, uint32_t vertex)
{
    const struct vf_polygon_tables *tables = graph->tables;
    const struct vf_walls *walls = &tables->walls[vertex];
    const struct vf_xy *xy = tables->mesh->xy;
    lookout->cones.count = 0;
    if (walls->kind == VF_TOUCHING) {
        VF_TRY(vf_cones_round_vertex(tables->mesh, vertex, &lookout->cones));
    } else {
        VF_TRY(vf_cones_in_shadow(tables, xy[walls->before], vertex, &lookout->cones));
        VF_TRY(vf_cones_in_shadow(tables, xy[walls->after], vertex, &lookout->cones));
    }
    return look(lookout, graph, xy[vertex]);
}

void vf_lookout_clear(struct vf_lookout *lookout)
{
    free(lookout->cones.items);
    free(lookout->seen.items);
    free(lookout->is_seen);
}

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
    VF_TRY(survey_from_corner(lookout, graph, vertex));
    for (size_t i = 0; i < lookout->seen.count; i++) {
        struct vf_hop arc = lookout->seen.items[i];
        if (arc.to / 2 >= corner)
            continue;
        struct vf_xy end = graph->tables->mesh->xy[graph->vertices.items[arc.to / 2]];
        uint32_t departure = arrival_node(graph, end, vertex) ^ 1;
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

void vf_hop_lists_free(vf_hops *lists, size_t count)
{
    for (size_t i = 0; lists && i < count; i++)
        free(lists[i].items);
    free(lists);
}

void vf_tangent_graph_clear(struct vf_tangent_graph *graph)
{
    vf_hop_lists_free(graph->arcs, 2 * graph->vertices.count);
    vf_goals_free(&graph->sites);
    free(graph->corner);
    free(graph->vertices.items);
}
