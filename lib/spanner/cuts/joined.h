/* Sites that no path joins get no edge. */
#ifndef VF_SPANNER_CUTS_JOINED_H
#define VF_SPANNER_CUTS_JOINED_H

#include "geodesic/space.h"
#include "spanner/cuts/edge_set.h"

static inline vftswp_status vf_link_if_joined(struct vf_linker *linker,
                                              const struct vf_sites *sites, uint32_t a, uint32_t b)
{
    return vf_site_component(sites, a) == vf_site_component(sites, b) ? vf_link(linker, a, b)
                                                                      : VFTSWP_OK;
}

#endif
