/* The checks of single pairs, cheapest first: one path, disjoint paths, and exact branching. Only a
 * pair that fails the first two on its lower bound gets an exact geodesic. */
#include "spanner/greedy/survey.h"

/* The violations that one point may list, for each fault and one more. */
enum { POINT_QUOTA = 32 };

/* A search of the network is long past this many points, times (k + 1)^2. */
#define LONG_SEARCH 64.0

static vftswp_status certify(struct vf_tree *tree, const struct vf_trip *trip, bool *safe)
{
    VF_TRY(vf_tree_reach(tree, trip, trip->budget));
    *safe = vf_tree_bypassed_cost(tree, trip) < vf_strict(tree->promise, trip->budget);
    return *safe ? VFTSWP_OK : vf_tree_find_disjoint(tree, tree, trip, safe);
}

vftswp_status vf_check_pair(struct vf_surveyor *surveyor, const struct vf_block *block)
{
    const struct vf_scene *scene = surveyor->scene;
    double cost = vf_cost(block->target.least, block->a->lightest, block->b->lightest);
    struct vf_trip trip =
        vf_plain_trip(block->a->centre, block->b->centre, scene->promise.stretch * cost);
    bool safe;
    VF_TRY(certify(&surveyor->tree, &trip, &safe));
    return safe ? VFTSWP_OK
                : VF_PUSH(&surveyor->unproved, (struct vf_keyed){vf_sort_key(cost), trip.target});
}

vftswp_status vf_surveyor_judge(struct vf_surveyor *surveyor, const struct vf_trip *trip,
                                size_t effort, enum vf_ruling *ruling)
{
    bool safe;
    surveyor->judge.router.work = 0;
    VF_TRY(vf_detour_find_disjoint(&surveyor->detour, &surveyor->tree, trip, &safe));
    *ruling = VF_SAFE;
    if (safe)
        return VFTSWP_OK;
    struct vf_trip back = vf_tree_return_trip(&surveyor->tree, trip);
    VF_TRY(vf_judge_try(&surveyor->judge, &back, effort, ruling));
    surveyor->detour.rent += surveyor->judge.router.work;
    return VFTSWP_OK;
}

static vftswp_status judge_pair(struct vf_surveyor *surveyor, struct vf_edge pair)
{
    const struct vf_scene *scene = surveyor->scene;
    struct vf_trip trip = vf_pair_trip(scene, pair);
    bool safe = false;
    if (pair.length >
        (1 + VF_MARGIN) * vf_straight(&scene->clusters.sites, pair.source, pair.target))
        VF_TRY(certify(&surveyor->tree, &trip, &safe));
    if (safe)
        return VFTSWP_OK;
    VF_TRY(vf_crew_check_time(scene->crew));
    enum vf_ruling ruling;
    double routes = scene->promise.faults + 1.0;
    VF_TRY(vf_surveyor_judge(surveyor, &trip, scene->effort, &ruling));
    if (ruling == VF_VIOLATED)
        vf_spend(surveyor, (double)surveyor->judge.router.work > LONG_SEARCH * routes * routes
                               ? vf_costly(surveyor)
                               : 1);
    return ruling == VF_SAFE ? VFTSWP_OK : VF_PUSH(&surveyor->findings.suspects, pair);
}

static vftswp_status judge_batch(struct vf_surveyor *surveyor, uint32_t point,
                                 const struct vf_keyed *others, size_t count)
{
    struct vf_gauge *gauge = surveyor->gauge;
    VF_TRY(VF_RESIZE(&gauge->targets, count));
    for (size_t i = 0; i < count; i++)
        gauge->targets.items[i] = others[i].id;
    VF_TRY(vf_gauge_measure_listed(gauge, &surveyor->scene->clusters.sites, point, 1));
    for (size_t i = 0; i < count && surveyor->allowance > 0; i++)
        VF_TRY(
            judge_pair(surveyor, (struct vf_edge){point, others[i].id, gauge->lengths.items[i]}));
    return VFTSWP_OK;
}

/* A point that still lacks its edges fails with everyone, so it stops after its cheapest pairs. */
vftswp_status vf_judge_unproved(struct vf_surveyor *surveyor, uint32_t point)
{
    size_t count = surveyor->unproved.count;
    size_t quota = POINT_QUOTA * ((size_t)surveyor->scene->promise.faults + 1);
    size_t enough = surveyor->allowance > quota ? surveyor->allowance - quota : 0;
    surveyor->unproved.count = 0;
    if (count > quota)
        VF_TRY(vf_sort(surveyor->unproved.items, count));
    size_t done = 0;
    while (done < count && surveyor->allowance > enough) {
        size_t batch = count - done < quota + done ? count - done : quota + done;
        VF_TRY(judge_batch(surveyor, point, surveyor->unproved.items + done, batch));
        done += batch;
    }
    surveyor->findings.partial |= done < count;
    return VFTSWP_OK;
}
