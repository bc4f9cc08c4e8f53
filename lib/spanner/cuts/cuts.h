/* The paper's methods, sspd and line. */
#ifndef VF_SPANNER_CUTS_CUTS_H
#define VF_SPANNER_CUTS_CUTS_H

#include "geodesic/space.h"
#include "spanner/edges.h"

/* Fills the empty `edges`, which the caller frees even after a failure, and tells the stretch that
 * they guarantee. Refuses a stretch that the method cannot promise, and names its floor. */
vftswp_status vf_cuts_build(vftswp_context *context, const struct vf_sites *sites,
                            const struct vf_request *request, vf_edges *edges, double *stretch);

#endif
