/* Disjoint routes across a long edge. The second route may run far from the first, where the first
 * tree is no guide. A tree that keeps off the long edge is, and serves every target beyond it. */
#ifndef VF_SPANNER_GREEDY_DETOUR_H
#define VF_SPANNER_GREEDY_DETOUR_H

#include "spanner/greedy/tree.h"

/* One thread's scratch space; all zeros to start with. */
struct vf_detour {
    struct vf_tree tree;
    vf_indices shunned; /* The points that the tree keeps off. */
    vf_indices weak;    /* Those that the current trip needs it to. */
    size_t rent; /* For the caller to raise: the steps of exact searches since the last planting. */
};

void vf_detour_clear(struct vf_detour *detour);

/* To call once the network or the promise may have changed. */
void vf_detour_forget(struct vf_detour *detour);

/* Like vf_tree_find_disjoint(), for a trip on which that has failed. It plants a new tree only once
 * exact searches have cost as much as one would. */
vftswp_status vf_detour_find_disjoint(struct vf_detour *detour, struct vf_tree *tree,
                                      const struct vf_trip *trip, bool *found);

#endif
