/* The nodes of the tangent graph that a site or a corner sees. */
#ifndef VF_GEODESIC_POLYGON_LOOKOUT_H
#define VF_GEODESIC_POLYGON_LOOKOUT_H

#include "geodesic/polygon/cone.h"
#include "geodesic/polygon/tangents.h"

/* One thread's scratch space for looking round; it starts zeroed. */
struct vf_lookout {
    vf_cones cones;
    vf_hops seen;
    bool *is_seen; /* For each corner. */
};

/* Each sets `seen` to the nodes that it reaches along a tangent. Of several in a row, it may give
 * only the nearest. The graph needs its corners, but no arcs. */
vftswp_status vf_look_from_place(struct vf_lookout *lookout, const struct vf_tangent_graph *graph,
                                 const struct vf_place *place);
vftswp_status vf_look_from_corner(struct vf_lookout *lookout, const struct vf_tangent_graph *graph,
                                  uint32_t vertex);
void vf_lookout_clear(struct vf_lookout *lookout);

/* The node at which a tangent from `from` arrives at a corner. */
uint32_t vf_arrival_node(const struct vf_tangent_graph *graph, struct vf_xy from, uint32_t vertex);

#endif
