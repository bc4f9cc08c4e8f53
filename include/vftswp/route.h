/** @file
 * Routing in a graph round failed points.
 */
#ifndef VFTSWP_ROUTE_H
#define VFTSWP_ROUTE_H

#include <vftswp/spanner.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The cheapest way along a graph's edges. Where none exists, it has no hops and an infinite cost.
 * Immutable; release it with vftswp_route_release(). */
typedef struct vftswp_route vftswp_route;

/** Finds the cheapest route from `source` to `target` that avoids the `failed_count` points in
 * `failed`. A failed end has no route; a point reaches itself with no hops, at no cost.
 * Takes O(E log n) time for E edges, and O(n + E) even for a short route. The caller owns the new
 * handle.
 * @return ::VFTSWP_ERROR_ARGUMENT for an index out of range.
 * @since 1.0 */
VFTSWP_API vftswp_status vftswp_spanner_route(vftswp_context *context,
                                              const vftswp_spanner *spanner, uint32_t source,
                                              uint32_t target, const uint32_t *failed,
                                              uint64_t failed_count, vftswp_route **route);

/** Releases a route. Null is ignored.
 * @since 1.0 */
VFTSWP_API void vftswp_route_release(vftswp_route *route);

/** The number of edges on the route.
 * @since 1.0 */
VFTSWP_API uint64_t vftswp_route_hop_count(const vftswp_route *route);

/** The sum of the hops' costs, or infinity where there is no route.
 * @since 1.0 */
VFTSWP_API double vftswp_route_cost(const vftswp_route *route);

/** Like vftswp_spanner_get_edges(), for the hops in the order and direction of travel.
 * @return ::VFTSWP_ERROR_ARGUMENT if the range runs past the last hop.
 * @since 1.0 */
VFTSWP_API vftswp_status vftswp_route_get_hops(vftswp_context *context, const vftswp_route *route,
                                               uint64_t first, uint64_t count, uint32_t *ends,
                                               double *lengths, double *costs);

/** Traces the whole route as one polyline, with one search for each hop. Where there is no route
 * the path has no vertices. The caller owns the new handle.
 * @since 1.0 */
VFTSWP_API vftswp_status vftswp_route_path(vftswp_context *context, const vftswp_route *route,
                                           vftswp_path **path);

#ifdef __cplusplus
}
#endif

#endif
