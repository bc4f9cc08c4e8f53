/* Dijkstra's algorithm. A node is dropped when the corner's other node is clearly nearer. A node's
 * distance falls several times, each by very little, so the queue is a heap that lowers keys in
 * place. */
#include "geodesic/polygon/tree.h"

#include "geodesic/polygon/window.h"

enum { FANOUT = 4, HOPS_IN_A_CACHE_LINE = 5 };

static void put(struct vf_grower *grower, size_t slot, struct vf_heap_entry entry)
{
    grower->queue.items[slot] = entry;
    grower->links.items[entry.id].slot = (uint32_t)slot;
}

static void raise_from(struct vf_grower *grower, size_t slot, struct vf_heap_entry entry)
{
    const struct vf_heap_entry *queue = grower->queue.items;
    for (; slot > 0 && entry.key < queue[(slot - 1) / FANOUT].key; slot = (slot - 1) / FANOUT)
        put(grower, slot, queue[(slot - 1) / FANOUT]);
    put(grower, slot, entry);
}

/* The gap sinks to the bottom, and the last entry rises from there. Slots past the end hold
 * infinite keys, so that the least child is found without a branch. */
static struct vf_heap_entry pop(struct vf_grower *grower)
{
    struct vf_heap_entry *queue = grower->queue.items;
    size_t count = --grower->queue.count;
    struct vf_heap_entry least = queue[0];
    struct vf_heap_entry last = queue[count];
    queue[count].key = INFINITY;
    size_t gap = 0;
    for (size_t first = 1; first < count; first = FANOUT * gap + 1) {
        size_t left = first + (queue[first + 1].key < queue[first].key);
        size_t right = first + 2 + (queue[first + 3].key < queue[first + 2].key);
        size_t child = left + (right - left) * (queue[right].key < queue[left].key);
        put(grower, gap, queue[child]);
        gap = child;
    }
    if (count > 0)
        raise_from(grower, gap, last);
    return least;
}

static bool is_beaten(const struct vf_grower *grower, uint32_t node, double distance)
{
    return distance > grower->distance.items[node ^ 1] * (1 + VF_TIE);
}

static void relax(struct vf_grower *grower, const vf_hops *arcs, double from, uint32_t parent)
{
    double *distances = grower->distance.items;
    for (size_t i = 0, count = arcs->count; i < count; i++) {
        uint32_t node = arcs->items[i].to;
        double distance = from + arcs->items[i].length;
        if (distance >= distances[node] || is_beaten(grower, node, distance))
            continue;
        size_t slot =
            distances[node] == INFINITY ? grower->queue.count++ : grower->links.items[node].slot;
        distances[node] = distance;
        grower->links.items[node].parent = parent;
        raise_from(grower, slot, (struct vf_heap_entry){distance, node});
    }
}

/* Nodes come up in no spatial order, so their arcs are seldom in the cache. */
static void prefetch(const vf_hops *arcs)
{
    for (size_t i = 0; i < arcs->count; i += HOPS_IN_A_CACHE_LINE)
        __builtin_prefetch(&arcs->items[i]);
}

static vftswp_status reset(struct vf_grower *grower, size_t node_count)
{
    VF_TRY(VF_RESIZE(&grower->distance, node_count));
    VF_TRY(VF_RESIZE(&grower->links, node_count));
    VF_TRY(VF_RESERVE(&grower->queue, node_count + FANOUT));
    for (size_t node = 0; node < node_count; node++)
        grower->distance.items[node] = INFINITY;
    for (size_t slot = 0; slot < node_count + FANOUT; slot++)
        grower->queue.items[slot].key = INFINITY;
    grower->queue.count = 0;
    return VFTSWP_OK;
}

vftswp_status vf_tree_grow(struct vf_grower *grower, const struct vf_tangent_graph *graph,
                           const struct vf_place *site, vf_tree *tree)
{
    tree->count = 0;
    VF_TRY(reset(grower, 2 * graph->vertices.count));
    VF_TRY(vf_look_from_place(&grower->lookout, graph, site));
    relax(grower, &grower->lookout.seen, 0, VF_NONE);
    while (grower->queue.count > 0) {
        struct vf_heap_entry at = pop(grower);
        if (is_beaten(grower, at.id, at.key))
            continue;
        if (grower->queue.count > 0)
            prefetch(&graph->arcs[grower->queue.items[0].id]);
        uint32_t parent = grower->links.items[at.id].parent;
        VF_TRY(VF_PUSH(tree, (struct vf_tree_node){at.key, at.id / 2, parent}));
        relax(grower, &graph->arcs[at.id], at.key, (uint32_t)tree->count - 1);
    }
    return VFTSWP_OK;
}

void vf_grower_clear(struct vf_grower *grower)
{
    vf_lookout_clear(&grower->lookout);
    free(grower->distance.items);
    free(grower->links.items);
    free(grower->queue.items);
}
