/* The exact lengths of a list of edges. */
#ifndef VF_SPANNER_CUTS_LENGTHS_H
#define VF_SPANNER_CUTS_LENGTHS_H

#include "geodesic/space.h"
#include "spanner/cuts/edge_set.h"

/* Destroys the set. If `status`, that of filling it, is good, its edges first go to the empty
 * `edges`, and are measured with at most one search from each site. */
vftswp_status vf_edge_set_finish(vftswp_context *context, const struct vf_sites *sites,
                                 vftswp_status status, struct vf_edge_set *set, vf_edges *edges);

/* Fills the empty `edges` from `count` pairs of distinct, connected sites, in any order and
 * direction: merges repeats, and measures each edge. */
vftswp_status vf_edges_measure(vftswp_context *context, const struct vf_sites *sites,
                               const uint32_t *ends, size_t count, vf_edges *edges);

#endif
