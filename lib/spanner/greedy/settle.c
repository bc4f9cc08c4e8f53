/* Suspects go in batches. All threads weed out those that the network already keeps safe; the
 * caller's thread takes the rest in order. A safe pair stays safe, so the result is that of taking
 * them one by one. The batches do not depend on the thread count. */
#include "spanner/greedy/settle.h"

/* A batch has one pair for this many points, so that few of its edges bear on each other. */
enum { POINTS_FOR_A_PAIR = 8, LEAST_BATCH = 64 };

/* A pair is late if it costs this share of the horizon. */
#define LATE 0.8

struct settlement {
    struct vf_sweep *sweep;
    struct vf_keyed *by_cost; /* The waiting suspects. */
    struct vf_keyed *batch;   /* Positions in `by_cost`, ordered by place. */
    bool *safe;               /* For each position in `by_cost`. */
    vf_edges sorted;
};

static vftswp_status judge(struct vf_sweep *sweep, uint32_t worker, struct vf_edge pair,
                           enum vf_ruling *ruling)
{
    const struct vf_scene *scene = &sweep->scene;
    struct vf_surveyor *surveyor;
    VF_TRY(vf_sweep_surveyor(sweep, worker, &surveyor));
    struct vf_trip trip = vf_pair_trip(scene, pair);
    return vf_judge_try(&surveyor->judge, &trip, scene->effort, ruling);
}

/* Judges one pair on the caller's thread, and hands it to the client unless it is safe. */
static vftswp_status settle_pair(struct vf_sweep *sweep, struct vf_edge pair)
{
    enum vf_ruling ruling;
    VF_TRY(judge(sweep, 0, pair, &ruling));
    if (ruling == VF_SAFE)
        return VFTSWP_OK;
    sweep->late += vf_pair_cost(&sweep->scene, pair) > LATE * sweep->horizon;
    return sweep->client.resolve(sweep, pair, ruling);
}

static vftswp_status weed(void *data, uint32_t worker, size_t index)
{
    const struct settlement *settlement = data;
    uint32_t position = settlement->batch[index].id;
    enum vf_ruling ruling;
    VF_TRY(judge(settlement->sweep, worker, settlement->sorted.items[position], &ruling));
    settlement->safe[position] = ruling == VF_SAFE;
    return VFTSWP_OK;
}

static vftswp_status settle_batch(struct settlement *settlement, uint32_t first, uint32_t count)
{
    struct vf_sweep *sweep = settlement->sweep;
    for (uint32_t i = 0; i < count; i++)
        settlement->batch[i] =
            (struct vf_keyed){settlement->sorted.items[first + i].source, first + i};
    VF_TRY(vf_sort(settlement->batch, count));
    struct vf_loop loop = {.task = weed, .data = settlement, .count = count, .grain = LEAST_BATCH};
    VF_TRY(vf_sweep_parallel(sweep, loop));
    for (uint32_t position = first; position < first + count; position++) {
        if (!settlement->safe[position])
            VF_TRY(settle_pair(sweep, settlement->sorted.items[position]));
    }
    return VFTSWP_OK;
}

/* Moves the suspects that cost at most `limit` out of the waiting list, cheapest first. */
static vftswp_status take_due(struct settlement *settlement, double limit)
{
    vf_edges *waiting = &settlement->sweep->waiting;
    const struct vf_sites *sites = &settlement->sweep->scene.clusters.sites;
    size_t due = 0;
    VF_TRY(VF_NEW(settlement->by_cost, waiting->count));
    for (uint32_t i = 0; i < waiting->count; i++) {
        double cost = vf_edge_cost(sites, waiting->items[i]);
        if (cost <= limit)
            settlement->by_cost[due++] = (struct vf_keyed){vf_sort_key(cost), i};
    }
    VF_TRY(vf_sort(settlement->by_cost, due));
    VF_TRY(VF_RESIZE(&settlement->sorted, due));
    for (size_t i = 0; i < due; i++) {
        settlement->sorted.items[i] = waiting->items[settlement->by_cost[i].id];
        waiting->items[settlement->by_cost[i].id].source = VF_NONE;
    }
    size_t kept = 0;
    for (size_t i = 0; i < waiting->count; i++) {
        if (waiting->items[i].source != VF_NONE)
            waiting->items[kept++] = waiting->items[i];
    }
    waiting->count = kept;
    return VFTSWP_OK;
}

static vftswp_status settle(struct settlement *settlement, double limit)
{
    uint32_t size = LEAST_BATCH + settlement->sweep->scene.clusters.sites.count / POINTS_FOR_A_PAIR;
    VF_TRY(take_due(settlement, limit));
    uint32_t count = (uint32_t)settlement->sorted.count;
    VF_TRY(VF_NEW(settlement->batch, size));
    VF_TRY(VF_NEW(settlement->safe, count));
    for (uint32_t first = 0; first < count; first += size)
        VF_TRY(settle_batch(settlement, first, count - first < size ? count - first : size));
    return vf_network_pack(&settlement->sweep->scene.network);
}

vftswp_status vf_settle(struct vf_sweep *sweep, double limit)
{
    struct settlement settlement = {.sweep = sweep};
    vftswp_status status = sweep->waiting.count > 0 ? settle(&settlement, limit) : VFTSWP_OK;
    free(settlement.by_cost);
    free(settlement.batch);
    free(settlement.safe);
    free(settlement.sorted.items);
    return status;
}

/* A pair that costs more than nothing waits for its turn, ahead of all that tie with it. */
static vftswp_status pair_twins(struct vf_sweep *sweep, const struct vf_cluster *twins)
{
    for (uint32_t late = 1; late < twins->count; late++) {
        for (uint32_t early = 0; early < late && early <= sweep->scene.promise.faults; early++) {
            struct vf_edge pair = {twins->first + late, twins->first + early, 0};
            VF_TRY(twins->heaviest == 0 ? settle_pair(sweep, pair)
                                        : VF_PUSH(&sweep->waiting, pair));
        }
    }
    return VFTSWP_OK;
}

vftswp_status vf_settle_twins(struct vf_sweep *sweep)
{
    const struct vf_clusters *clusters = &sweep->scene.clusters;
    for (uint32_t node = 0; node < clusters->node_count;) {
        const struct vf_cluster *cluster = &clusters->nodes[node];
        bool twins = cluster->radius == 0 && cluster->heaviest == cluster->lightest;
        if (twins && (cluster->heaviest == 0 || sweep->client.in_order))
            VF_TRY(pair_twins(sweep, cluster));
        node += twins ? 2 * cluster->count - 1 : 1;
    }
    return VFTSWP_OK;
}
