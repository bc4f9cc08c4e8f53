/* The tangent visibility graph. Its arcs are the free segments that are tangent at both ends. A
 * taut path keeps a corner's obstacle on one hand, so corner c has two nodes: 2c with the obstacle
 * on the right, and 2c + 1 with it on the left. Between its first and its last corner, every
 * shortest path from one site to another runs along arcs. */
#ifndef VF_GEODESIC_POLYGON_TANGENTS_H
#define VF_GEODESIC_POLYGON_TANGENTS_H

#include "geodesic/polygon/goals.h"
#include "geodesic/polygon/hops.h"
#include "geodesic/space.h"

struct vf_tangent_graph {
    const struct vf_polygon_tables *tables;
    struct vf_goals sites;
    uint32_t *corner;    /* Of each vertex; VF_NONE where no path between sites can bend. */
    vf_indices vertices; /* Of each corner. */
    vf_hops *arcs;       /* From each node. */
};

/* Fills a zeroed graph, which the caller clears even after a failure. */
vftswp_status vf_tangent_graph_build(vftswp_context *context, const struct vf_sites *sites,
                                     struct vf_budget *budget, struct vf_tangent_graph *graph);
void vf_tangent_graph_clear(struct vf_tangent_graph *graph);

#endif
