/* The one message for the edge limit, and the count that needs no geometry. */
#include "spanner/limit.h"

vftswp_status vf_refuse_size(vftswp_context *context, const struct vf_request *request)
{
    return VF_FAIL(context, VFTSWP_ERROR_LIMIT,
                   "the spanner needs more than the limit of %llu edges; raise the limit or the "
                   "stretch",
                   (unsigned long long)request->edge_limit);
}

vftswp_status vf_check_degrees(vftswp_context *context, const struct vf_sites *sites,
                               const struct vf_request *request)
{
    uint32_t *sizes;
    VF_TRY(VF_NEW_ZEROED(sizes, sites->mesh->component_count));
    for (uint32_t site = 0; site < sites->count; site++)
        sizes[vf_site_component(sites, site)]++;
    uint64_t degrees = 0;
    for (uint32_t site = 0; site < sites->count; site++) {
        uint32_t others = sizes[vf_site_component(sites, site)] - 1;
        degrees += others <= request->faults ? others : request->faults + 1;
    }
    free(sizes);
    return degrees / 2 <= request->edge_limit ? VFTSWP_OK : vf_refuse_size(context, request);
}
