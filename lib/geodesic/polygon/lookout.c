/* Finds tangents by following cones to the walls. A corner looks only along its own tangents, which
 * fill the shadows that it casts from its two neighbours. */
#include "geodesic/polygon/lookout.h"

/* Whether the line from `from` does not enter the obstacle at a corner. It may run along a wall. */
static bool is_tangent(const struct vf_polygon_tables *tables, struct vf_xy from, uint32_t vertex)
{
    const struct vf_walls *walls = &tables->walls[vertex];
    const struct vf_xy *xy = tables->mesh->xy;
    return walls->kind == VF_TOUCHING || vf_orient(from, xy[vertex], xy[walls->before]) >= 0 ||
           vf_orient(from, xy[vertex], xy[walls->after]) <= 0;
}

uint32_t vf_arrival_node(const struct vf_tangent_graph *graph, struct vf_xy from, uint32_t vertex)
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
    VF_TRY(VF_PUSH(&lookout->seen, (struct vf_hop){length, vf_arrival_node(graph, root, vertex)}));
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

vftswp_status vf_look_from_place(struct vf_lookout *lookout, const struct vf_tangent_graph *graph,
                                 const struct vf_place *place)
{
    lookout->cones.count = 0;
    VF_TRY(vf_cones_round_place(graph->tables->mesh, place, &lookout->cones));
    return look(lookout, graph, place->xy);
}

vftswp_status vf_look_from_corner(struct vf_lookout *lookout, const struct vf_tangent_graph *graph,
                                  uint32_t vertex)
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
