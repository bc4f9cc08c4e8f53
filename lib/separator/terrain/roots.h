/* The whole hunt for a balanced fence: its three moves, from one root after another. */
#ifndef VF_SEPARATOR_TERRAIN_ROOTS_H
#define VF_SEPARATOR_TERRAIN_ROOTS_H

#include "separator/terrain/hunt.h"

/* Leaves a new hunt with a balanced fence. `outer_edge` is on the outer loop of the component that
 * holds its points. */
vftswp_status vf_find_fence(struct vf_hunt *hunt, uint32_t outer_edge);

#endif
