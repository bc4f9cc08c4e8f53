/* Refusing a build that would pass its edge limit. */
#ifndef VF_SPANNER_LIMIT_H
#define VF_SPANNER_LIMIT_H

#include "geodesic/space.h"
#include "spanner/edges.h"

/* Gives VFTSWP_ERROR_LIMIT, with its message. */
vftswp_status vf_refuse_size(vftswp_context *context, const struct vf_request *request);

/* Refuses at once where k is too large for the limit, whatever the method: every site needs k + 1
 * neighbours, or all that it can reach. */
vftswp_status vf_check_degrees(vftswp_context *context, const struct vf_sites *sites,
                               const struct vf_request *request);

#endif
