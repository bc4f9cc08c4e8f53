/* The second tree only steers the walks, so the proof does not depend on which points it shuns. */
#include "spanner/greedy/detour.h"

#include <string.h>

/* In a smaller tree than this, an exact search is cheap enough. */
enum { LARGE_TREE = 512 };

void vf_detour_clear(struct vf_detour *detour)
{
    vf_tree_clear(&detour->tree);
    free(detour->shunned.items);
    free(detour->weak.items);
}

void vf_detour_forget(struct vf_detour *detour)
{
    detour->tree.root = VF_NONE;
    detour->rent = 0;
}

/* Lists the inner points of the tree's path whose penalty is at least half the worst. */
static vftswp_status list_weak(vf_indices *weak, const struct vf_tree *tree,
                               const struct vf_trip *trip)
{
    double worst = vf_tree_trail(tree, trip->target).penalty;
    weak->count = 0;
    for (uint32_t after = trip->target; tree->labels[after].parent != trip->source;
         after = tree->labels[after].parent) {
        uint32_t point = tree->labels[after].parent;
        double both_edges = vf_cost_between(vf_tree_cost(tree, tree->labels[point].parent),
                                            vf_tree_cost(tree, after));
        if (2 * vf_penalty(tree->promise, both_edges, tree->network->sites->weights[point]) >=
            worst)
            VF_TRY(VF_PUSH(weak, point));
    }
    return VFTSWP_OK;
}

static bool already_serves(const struct vf_detour *detour, const struct vf_tree *tree)
{
    const vf_indices *weak = &detour->weak;
    return detour->tree.root == tree->root && weak->count == detour->shunned.count &&
           memcmp(weak->items, detour->shunned.items, weak->count * sizeof *weak->items) == 0;
}

static vftswp_status replant(struct vf_detour *detour, const struct vf_tree *tree)
{
    vf_indices weak = detour->weak;
    detour->weak = detour->shunned;
    detour->shunned = weak;
    detour->rent = 0;
    if (!detour->tree.network)
        VF_TRY(vf_tree_init(&detour->tree, tree->network, tree->promise));
    return vf_tree_plant(&detour->tree, tree->root, &weak);
}

vftswp_status vf_detour_find_disjoint(struct vf_detour *detour, struct vf_tree *tree,
                                      const struct vf_trip *trip, bool *found)
{
    *found = false;
    if (tree->expanded.count < LARGE_TREE || vf_tree_cost(tree, trip->target) > trip->budget)
        return VFTSWP_OK;
    VF_TRY(list_weak(&detour->weak, tree, trip));
    if (detour->weak.count == 0)
        return VFTSWP_OK;
    if (!already_serves(detour, tree)) {
        if (detour->rent < tree->expanded.count)
            return VFTSWP_OK;
        VF_TRY(replant(detour, tree));
    }
    VF_TRY(vf_tree_reach(&detour->tree, trip, trip->budget));
    return vf_tree_find_disjoint(tree, &detour->tree, trip, found);
}
