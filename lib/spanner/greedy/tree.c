/* Delta-stepping (Meyer and Sanders) with one pile: each step expands all of the frontier within a
 * stride of its cheapest point, and the stride adapts so that this is a fair share. There is no
 * heap, and the inner loops have no branch that depends on a cost. */
#include "spanner/greedy/tree.h"

/* The share of the frontier that a step should expand. */
#define GROW_BELOW 0.25
#define SHRINK_ABOVE 0.5

vftswp_status vf_tree_init(struct vf_tree *tree, const struct vf_network *network,
                           const struct vf_promise *promise)
{
    uint32_t count = network->sites->count;
    tree->network = network;
    tree->promise = promise;
    tree->root = VF_NONE;
    VF_TRY(VF_NEW_ZEROED(tree->marks, count));
    VF_TRY(VF_NEW(tree->trails, count));
    VF_TRY(VF_NEW(tree->labels, count));
    for (uint32_t point = 0; point < count; point++)
        tree->labels[point] = (struct vf_label){INFINITY, VF_NONE, 0};
    /* The spare place takes the write that a branch would have skipped. */
    return VF_RESERVE(&tree->frontier, (size_t)count + 1);
}

void vf_tree_clear(struct vf_tree *tree)
{
    free(tree->labels);
    free(tree->trails);
    free(tree->frontier.items);
    free(tree->expanded.items);
    free(tree->marks);
    free(tree->steps.items);
}

static void forget(struct vf_tree *tree, vf_indices *points)
{
    for (size_t i = 0; i < points->count; i++)
        tree->labels[points->items[i]] = (struct vf_label){INFINITY, VF_NONE, 0};
    points->count = 0;
}

static inline void relax(struct vf_tree *tree, uint32_t point)
{
    struct vf_label *labels = tree->labels;
    uint32_t *next = tree->frontier.items + tree->frontier.count;
    const struct vf_arc *end = vf_arcs_end(tree->network, point);
    double so_far = labels[point].cost;
    for (const struct vf_arc *arc = vf_arcs_begin(tree->network, point); arc < end; arc++) {
        uint32_t head = arc->head;
        struct vf_label old = labels[head];
        double cost = so_far + arc->cost;
        uint32_t better = cost < old.cost;
        labels[head].cost = vf_min(cost, old.cost);
        labels[head].parent = old.parent ^ ((old.parent ^ point) & (0 - better));
        labels[head].queued = old.queued | better;
        *next = head;
        next += better & ~old.queued;
    }
    tree->frontier.count = (size_t)(next - tree->frontier.items);
}

/* Four minima at once, so that none waits for the last. */
static double least_cost(const struct vf_label *labels, const vf_indices *points)
{
    double least[4] = {INFINITY, INFINITY, INFINITY, INFINITY};
    size_t i = 0;
    for (; i + 4 <= points->count; i += 4) {
        for (size_t lane = 0; lane < 4; lane++)
            least[lane] = vf_min(least[lane], labels[points->items[i + lane]].cost);
    }
    for (; i < points->count; i++)
        least[0] = vf_min(least[0], labels[points->items[i]].cost);
    return vf_min(vf_min(least[0], least[1]), vf_min(least[2], least[3]));
}

vftswp_status vf_tree_plant(struct vf_tree *tree, uint32_t root, const vf_indices *shunned)
{
    forget(tree, &tree->frontier);
    forget(tree, &tree->expanded);
    VF_TRY(VF_PUSH(&tree->expanded, root));
    for (size_t i = 0; shunned && i < shunned->count; i++) {
        VF_TRY(VF_PUSH(&tree->expanded, shunned->items[i]));
        tree->labels[shunned->items[i]].cost = -1; /* No path can improve on this. */
    }
    tree->root = root;
    tree->labels[root].cost = 0;
    tree->trails[root] = (struct vf_trail){0, 0};
    relax(tree, root);
    tree->radius = least_cost(tree->labels, &tree->frontier);
    tree->stride = tree->radius;
    return VFTSWP_OK;
}

/* Moves the points that cost at most `bound` from the frontier to the end of the expanded ones. */
static void take_cheap(struct vf_tree *tree, double bound)
{
    uint32_t *taken = tree->expanded.items + tree->expanded.count;
    uint32_t *kept = tree->frontier.items;
    const uint32_t *end = kept + tree->frontier.count;
    for (const uint32_t *next = kept; next < end; next++) {
        uint32_t point = *next;
        bool cheap = tree->labels[point].cost <= bound;
        *taken = *kept = point;
        taken += cheap;
        kept += !cheap;
    }
    tree->expanded.count = (size_t)(taken - tree->expanded.items);
    tree->frontier.count = (size_t)(kept - tree->frontier.items);
}

vftswp_status vf_tree_step(struct vf_tree *tree)
{
    size_t first = tree->expanded.count;
    size_t waiting = tree->frontier.count;
    VF_TRY(VF_RESERVE(&tree->expanded, first + waiting));
    take_cheap(tree, tree->radius + tree->stride);
    for (size_t i = first; i < tree->expanded.count; i++) {
        uint32_t point = tree->expanded.items[i];
        tree->labels[point].queued = 0;
        tree->trails[point] = vf_tree_trail(tree, point);
        relax(tree, point);
    }
    tree->radius = least_cost(tree->labels, &tree->frontier);
    double share = (double)(tree->expanded.count - first) / (double)waiting;
    if (share < GROW_BELOW)
        tree->stride = vf_max(1.5 * tree->stride, tree->radius / 1024);
    else if (share > SHRINK_ABOVE && waiting > 8)
        tree->stride /= 1.5;
    return VFTSWP_OK;
}
