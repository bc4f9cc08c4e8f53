/* The hunt for a balanced fence, and its three moves. The wedge of a half-edge is the triangle that
 * it makes with a root. After each move, the tally tells whether the hunt is over. */
#ifndef VF_SEPARATOR_TERRAIN_HUNT_H
#define VF_SEPARATOR_TERRAIN_HUNT_H

#include "separator/terrain/fence.h"

/* All zeros but for the flock and a seed is a new hunt. */
struct vf_hunt {
    struct vf_flock flock;
    struct vf_fence fence;
    struct vf_tally tally;         /* Of the fence. */
    struct vf_fence_arc spokes[3]; /* From a new corner to each of the fence's. */
    vf_indices loop;
    uint64_t random;
    unsigned roots_tried;
};

void vf_hunt_free(struct vf_hunt *hunt);

/* Tries fences that run from `root` to the start of the hunt's loop, along the first `guess` or so
 * of its edges, and back. With all `count` edges such a fence must be heavy. If none is balanced,
 * sets `edge` to one at which they jump from light to heavy, and the fence to its wedge. */
vftswp_status vf_hunt_sweep(struct vf_hunt *hunt, struct vf_place root, size_t count, size_t guess,
                            uint32_t *edge);

/* Moves the corners of a heavy triangle to points inside it, for as long as that makes it lighter.
 * It takes few steps, but is sure to succeed only within one face. */
vftswp_status vf_hunt_shrink(struct vf_hunt *hunt);

/* Follows heavy wedges of one root from face to face, from a border edge on. It may take many
 * steps, but succeeds unless two equally short paths from the root cross. */
vftswp_status vf_hunt_walk(struct vf_hunt *hunt, struct vf_place root, uint32_t edge);

#endif
