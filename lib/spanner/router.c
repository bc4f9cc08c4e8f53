/* A* (Hart, Nilsson and Raphael), steered by a guide, or else by the straight line. */
#include "spanner/router.h"

#include <string.h>

vftswp_status vf_router_init(struct vf_router *router, const struct vf_network *network)
{
    router->network = network;
    VF_TRY(VF_NEW_ZEROED(router->closed, network->sites->count));
    return VF_NEW_ZEROED(router->visits, network->sites->count);
}

void vf_router_clear(struct vf_router *router)
{
    free(router->closed);
    free(router->visits);
    free(router->heap.items);
}

void vf_router_start(struct vf_router *router, uint32_t source)
{
    if (++router->epoch == 0) {
        memset(router->visits, 0, router->network->sites->count * sizeof *router->visits);
        router->epoch = 1;
    }
    router->heap.count = 0;
    router->visits[source] = (struct vf_visit){0, VF_NONE, router->epoch};
}

/* Each route to the target that this finds becomes the budget for the rest. */
static vftswp_status expand(struct vf_router *router, struct vf_trip *trip, uint32_t point)
{
    const struct vf_network *network = router->network;
    const struct vf_arc *end = vf_arcs_end(network, point);
    double so_far = router->visits[point].cost;
    router->work++;
    for (const struct vf_arc *arc = vf_arcs_begin(network, point); arc < end; arc++) {
        double cost = so_far + vf_fare(trip, point, arc->head, arc->cost);
        struct vf_visit *visit = &router->visits[arc->head];
        if (cost > trip->budget || (visit->epoch == router->epoch && visit->cost <= cost) ||
            router->closed[arc->head])
            continue;
        *visit = (struct vf_visit){cost, point, router->epoch};
        if (arc->head == trip->target) {
            trip->budget = cost;
            continue;
        }
        double estimate = cost + vf_trip_rest(trip, network->sites, arc->head);
        if (estimate <= trip->budget)
            VF_TRY(vf_heap_push(&router->heap, estimate, arc->head));
    }
    return VFTSWP_OK;
}

vftswp_status vf_router_find(struct vf_router *router, const struct vf_trip *trip, double *cost)
{
    struct vf_trip best = *trip;
    const struct vf_visit *arrival = &router->visits[trip->target];
    vf_router_start(router, trip->source);
    VF_TRY(expand(router, &best, trip->source));
    while (router->heap.count > 0) {
        struct vf_heap_entry next = vf_heap_pop(&router->heap);
        if (arrival->epoch == router->epoch && next.key >= arrival->cost)
            break;
        double estimate =
            router->visits[next.id].cost + vf_trip_rest(trip, router->network->sites, next.id);
        if (next.key <= estimate)
            VF_TRY(expand(router, &best, next.id));
    }
    *cost = arrival->epoch == router->epoch ? arrival->cost : INFINITY;
    return VFTSWP_OK;
}
