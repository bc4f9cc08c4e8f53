/* Branch and bound. Any fault set that defeats a trip holds a critical point of each route within
 * the budget, so the judge fails each critical point of one route in turn. With j faults left,
 * j + 1 routes that share no critical point close a branch. Routes of at most r inner points take
 * O(k r^k) searches. */
#include "spanner/greedy/judge.h"

vftswp_status vf_judge_init(struct vf_judge *judge, const struct vf_network *network,
                            const struct vf_promise *promise)
{
    judge->promise = promise;
    VF_TRY(VF_NEW_ZEROED(judge->spared, network->sites->count));
    return vf_router_init(&judge->router, network);
}

void vf_judge_clear(struct vf_judge *judge)
{
    vf_router_clear(&judge->router);
    vf_flow_clear(&judge->flow);
    free(judge->failed.items);
    free(judge->spared);
    free(judge->choices.items);
    free(judge->forks.items);
}

static void set_closed(struct vf_judge *judge, const vf_indices *points, size_t first, bool closed)
{
    for (size_t i = first; i < points->count; i++)
        judge->router.closed[points->items[i]] = closed;
}

/* Rules at once if the ends are neighbours, or if failing the useful neighbours of `end` cuts it
 * off. */
static vftswp_status try_end(struct vf_judge *judge, uint32_t end, uint32_t other,
                             enum vf_ruling *ruling)
{
    const struct vf_network *network = judge->router.network;
    const struct vf_trip *trip = &judge->trip;
    judge->failed.count = 0;
    for (const struct vf_arc *arc = vf_arcs_begin(network, end); arc < vf_arcs_end(network, end);
         arc++) {
        if (arc->head == other && trip->first_rate == 1 && trip->last_rate == 1) {
            *ruling = VF_SAFE;
            return VFTSWP_OK;
        }
        if (arc->head != other && judge->failed.count <= judge->promise->faults &&
            arc->cost + vf_least_cost(network->sites, arc->head, other) <= trip->budget)
            VF_TRY(VF_PUSH(&judge->failed, arc->head));
    }
    if (judge->failed.count <= judge->promise->faults)
        *ruling = VF_VIOLATED;
    return VFTSWP_OK;
}

/* Closes the critical points of the last route, and adds them to the choices. A point is not
 * critical if it is known to survive, or if the route's slack pays for as many such failures as are
 * left. */
static vftswp_status take_route(struct vf_judge *judge, double cost)
{
    struct vf_router *router = &judge->router;
    double slack = vf_strict(judge->promise, judge->trip.budget) - cost;
    double left = (double)(judge->promise->faults - judge->failed.count);
    for (uint32_t point = vf_router_previous(router, judge->trip.target);
         point != judge->trip.source; point = vf_router_previous(router, point)) {
        double both_edges =
            vf_cost_between(vf_router_cost(router, vf_router_previous(router, point)), cost);
        double penalty =
            vf_penalty(judge->promise, both_edges, router->network->sites->weights[point]);
        cost = vf_router_cost(router, point);
        if (!judge->spared[point] && left * vf_max(penalty, 0) >= slack) {
            VF_TRY(VF_PUSH(&judge->choices, point));
            router->closed[point] = true;
        }
    }
    return VFTSWP_OK;
}

/* Packs disjoint routes until they are enough. If they run out first, `fork` is the one with the
 * fewest choices. */
static vftswp_status pack_routes(struct vf_judge *judge, struct vf_fork *fork, bool *enough)
{
    for (size_t left = judge->promise->faults - judge->failed.count;; left--) {
        double cost;
        judge->searches++;
        VF_TRY(vf_router_find(&judge->router, &judge->trip, &cost));
        if (isinf(cost))
            return VFTSWP_OK;
        size_t first = judge->choices.count;
        VF_TRY(take_route(judge, cost));
        size_t count = judge->choices.count - first;
        *enough = left == 0 || count == 0;
        if (*enough)
            return VFTSWP_OK;
        if (fork->next == fork->end || count < fork->end - fork->next)
            *fork = (struct vf_fork){fork->first, first, first + count};
    }
}

/* Looks at the trip with the current points failed: closes this branch, finds it violated, or
 * forks. */
static vftswp_status examine(struct vf_judge *judge, enum vf_ruling *ruling)
{
    vf_indices *choices = &judge->choices;
    struct vf_fork fork = {.first = choices->count};
    bool enough = false;
    VF_TRY(pack_routes(judge, &fork, &enough));
    if (!enough && judge->failed.count + choices->count - fork.first <= judge->promise->faults) {
        *ruling = VF_VIOLATED;
        for (size_t i = fork.first; i < choices->count; i++)
            VF_TRY(VF_PUSH(&judge->failed, choices->items[i]));
        return VFTSWP_OK;
    }
    set_closed(judge, choices, fork.first, false);
    if (!enough)
        return VF_PUSH(&judge->forks, fork);
    choices->count = fork.first;
    return VFTSWP_OK;
}

static void forget_choices(struct vf_judge *judge, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        judge->spared[judge->choices.items[i]] = false;
}

/* Fails the next point of the deepest fork that has one left; rules the trip safe if none has. */
static vftswp_status advance(struct vf_judge *judge, enum vf_ruling *ruling)
{
    while (judge->forks.count > 0) {
        struct vf_fork *fork = &judge->forks.items[judge->forks.count - 1];
        if (judge->failed.count == judge->forks.count) {
            uint32_t tried = judge->failed.items[--judge->failed.count];
            judge->router.closed[tried] = false;
            judge->spared[tried] = true;
        }
        if (fork->next < fork->end) {
            uint32_t point = judge->choices.items[fork->next++];
            judge->router.closed[point] = true;
            return VF_PUSH(&judge->failed, point);
        }
        forget_choices(judge, fork->first, fork->end);
        judge->choices.count = fork->first;
        judge->forks.count--;
    }
    *ruling = VF_SAFE;
    return VFTSWP_OK;
}

vftswp_status vf_judge_resume(struct vf_judge *judge, size_t effort, enum vf_ruling *ruling)
{
    *ruling = VF_UNDECIDED;
    for (judge->searches = 0; *ruling == VF_UNDECIDED && judge->searches < effort;) {
        VF_TRY(advance(judge, ruling));
        if (*ruling == VF_UNDECIDED)
            VF_TRY(examine(judge, ruling));
    }
    return VFTSWP_OK;
}

/* Branching is exponential in k, so for more than one fault a flow gets its chance first. */
static vftswp_status try_flow(struct vf_judge *judge, enum vf_ruling *ruling)
{
    struct vf_flow_query query = {&judge->router, &judge->trip, judge->promise->faults + 1,
                                  &judge->failed};
    double dearest;
    VF_TRY(vf_flow_find(&judge->flow, &query, &dearest));
    if (isinf(dearest))
        *ruling = VF_VIOLATED;
    else if (dearest <= judge->trip.budget)
        *ruling = VF_SAFE;
    return VFTSWP_OK;
}

vftswp_status vf_judge_try(struct vf_judge *judge, const struct vf_trip *trip, size_t effort,
                           enum vf_ruling *ruling)
{
    set_closed(judge, &judge->failed, 0, false);
    forget_choices(judge, 0, judge->choices.count);
    judge->choices.count = 0;
    judge->forks.count = 0;
    judge->trip = *trip;
    *ruling = VF_UNDECIDED;
    VF_TRY(try_end(judge, trip->source, trip->target, ruling));
    if (*ruling == VF_UNDECIDED)
        VF_TRY(try_end(judge, trip->target, trip->source, ruling));
    if (*ruling != VF_UNDECIDED)
        return VFTSWP_OK;
    judge->failed.count = 0;
    VF_TRY(examine(judge, ruling));
    if (*ruling == VF_UNDECIDED && judge->forks.count > 0 && judge->promise->faults > 1)
        VF_TRY(try_flow(judge, ruling));
    return *ruling == VF_UNDECIDED ? vf_judge_resume(judge, effort, ruling) : VFTSWP_OK;
}

vftswp_status vf_judge_detour(struct vf_judge *judge, double *cost)
{
    struct vf_trip trip = vf_plain_trip(judge->trip.source, judge->trip.target, INFINITY);
    set_closed(judge, &judge->failed, 0, true);
    return vf_router_find(&judge->router, &trip, cost);
}
