/* Lists of hops, and the limit on their total. */
#include "geodesic/polygon/hops.h"

#include <inttypes.h>

void vf_hop_lists_free(vf_hops *lists, size_t count)
{
    for (size_t i = 0; lists && i < count; i++)
        free(lists[i].items);
    free(lists);
}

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
