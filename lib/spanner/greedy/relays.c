/* A relay's tree spans a few times its cluster's radius, and leaves a leg at each centre that is
 * prominent at that scale. So each level of the cluster tree costs a few dozen steps for each
 * point, and the legs of all levels together take linear memory. */
#include "spanner/greedy/relays.h"

/* The tree stops at this many radii, or past this many points for each of the cluster's own. */
#define REACH 6.0
#define MOST_POINTS 64

/* A relay is laid once the horizon is this many radii. Its edges are mostly in place by then. */
#define RIPE 2.0

/* A centre gets a leg if its prominence is at least this, times the toll share and the radius. */
#define PROMINENT 0.4

/* In a cluster whose count, times the square of the toll share, is under this, nearly every point
 * would get a leg, and the legs' own penalties would use up the slack. */
#define LEAST_COUNT 18

/* Clusters that differ more in weight than in place overlap, and one layer of them is enough. */
static bool is_relay(const struct vf_cluster *cluster)
{
    return cluster->count > LEAST_COUNT && cluster->heaviest < cluster->radius;
}

static void raise_prominence(struct vf_relays *relays, uint32_t child, double radius)
{
    double *prominence = &relays->prominence[relays->clusters->nodes[child].centre];
    *prominence = vf_max(*prominence, radius);
}

vftswp_status vf_relays_init(struct vf_relays *relays, const struct vf_clusters *clusters)
{
    relays->clusters = clusters;
    VF_TRY(VF_NEW_ZEROED(relays->prominence, clusters->sites.count));
    VF_TRY(VF_NEW_ZEROED(relays->legs, clusters->sites.count));
    for (uint32_t node = 0; node < clusters->node_count; node++) {
        const struct vf_cluster *cluster = &clusters->nodes[node];
        if (cluster->count > 1) {
            raise_prominence(relays, node + 1, cluster->radius);
            raise_prominence(relays, cluster->right, cluster->radius);
        }
        if (is_relay(cluster))
            VF_TRY(VF_PUSH(&relays->nodes, (struct vf_keyed){vf_sort_key(cluster->radius), node}));
    }
    return vf_sort(relays->nodes.items, relays->nodes.count);
}

void vf_relays_clear(struct vf_relays *relays)
{
    for (uint32_t point = 0; relays->legs && point < relays->clusters->sites.count; point++)
        free(relays->legs[point].items);
    free(relays->legs);
    free(relays->prominence);
    free(relays->nodes.items);
}

uint32_t vf_relays_due(const struct vf_relays *relays, double horizon)
{
    uint64_t ripe = vf_sort_key(horizon / RIPE);
    uint32_t end = relays->laid;
    while (end < relays->nodes.count && relays->nodes.items[end].key <= ripe)
        end++;
    return end - relays->laid;
}

/* The tree's charge for a failed root counts on a budget that has paid the root's weight. */
static struct vf_leg leg_to(const struct vf_tree *tree, uint32_t point)
{
    double t = tree->promise->stretch;
    struct vf_trip trip = {.source = tree->root, .target = point, .last_rate = t};
    double length = vf_tree_bypassed_cost(tree, &trip) / t +
                    tree->network->sites->weights[tree->root] + tree->promise->noise;
    return (struct vf_leg){point,
                           length < FLT_MAX ? nextafterf((float)length, INFINITY) : INFINITY};
}

vftswp_status vf_relay_explore(const struct vf_relays *relays, uint32_t relay, struct vf_tree *tree,
                               vf_legs *found)
{
    const struct vf_cluster *cluster = &relays->clusters->nodes[relays->nodes.items[relay].id];
    double share = vf_toll_share(tree->promise);
    if (cluster->count * share * share < LEAST_COUNT)
        return VFTSWP_OK;
    VF_TRY(vf_tree_plant(tree, cluster->centre, NULL));
    while (tree->radius < REACH * cluster->radius &&
           tree->expanded.count / MOST_POINTS < cluster->count)
        VF_TRY(vf_tree_step(tree));
    for (size_t i = 1; i < tree->expanded.count; i++) {
        uint32_t point = tree->expanded.items[i];
        if (relays->prominence[point] >= PROMINENT * share * cluster->radius)
            VF_TRY(VF_PUSH(found, leg_to(tree, point)));
    }
    return VFTSWP_OK;
}

vftswp_status vf_relays_lay(struct vf_relays *relays, const vf_legs *found)
{
    uint32_t relay = relays->laid++;
    for (size_t i = 0; i < found->count; i++) {
        vf_legs *legs = &relays->legs[found->items[i].end];
        /* A tree may expand a point more than once. */
        if (legs->count == 0 || legs->items[legs->count - 1].end != relay)
            VF_TRY(VF_PUSH(legs, (struct vf_leg){relay, found->items[i].length}));
    }
    return VFTSWP_OK;
}

vftswp_status vf_switchboard_init(struct vf_switchboard *board, const struct vf_relays *relays)
{
    board->relays = relays;
    board->point = VF_NONE;
    VF_TRY(VF_NEW(board->lengths, relays->nodes.count));
    for (size_t relay = 0; relay < relays->nodes.count; relay++)
        board->lengths[relay] = INFINITY;
    return VFTSWP_OK;
}

void vf_switchboard_clear(struct vf_switchboard *board)
{
    free(board->lengths);
}

void vf_switchboard_unplug(struct vf_switchboard *board)
{
    if (board->point == VF_NONE)
        return;
    const vf_legs *legs = &board->relays->legs[board->point];
    for (size_t i = 0; i < legs->count; i++)
        board->lengths[legs->items[i].end] = INFINITY;
    board->point = VF_NONE;
}

static void plug_in(struct vf_switchboard *board, uint32_t point)
{
    vf_switchboard_unplug(board);
    const vf_legs *legs = &board->relays->legs[point];
    for (size_t i = 0; i < legs->count; i++)
        board->lengths[legs->items[i].end] = legs->items[i].length;
    board->point = point;
}

double vf_relayed_length(struct vf_switchboard *board, uint32_t source, uint32_t target)
{
    if (board->point != source)
        plug_in(board, source);
    const vf_legs *legs = &board->relays->legs[target];
    double least = INFINITY;
    for (size_t i = 0; i < legs->count; i++)
        least = vf_min(least, (double)legs->items[i].length + board->lengths[legs->items[i].end]);
    return least;
}
