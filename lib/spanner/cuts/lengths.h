/* The exact lengths of a list of edges. */
#ifndef VF_SPANNER_CUTS_LENGTHS_H
#define VF_SPANNER_CUTS_LENGTHS_H

#include "geodesic/space.h"
#include "spanner/edges.h"

/* Sets the length of each edge, with at most one search from each site. */
vftswp_status vf_fill_lengths(vftswp_context *context, const struct vf_sites *sites,
                              vf_edges *edges);

/* Fills the empty `edges` from `count` pairs of distinct, connected sites, in any order and
 * direction: merges repeats, and measures each edge. */
vftswp_status vf_edges_measure(vftswp_context *context, const struct vf_sites *sites,
                               const uint32_t *ends, size_t count, vf_edges *edges);

#endif
