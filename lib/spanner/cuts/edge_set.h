/* A set of edges that many threads add to, at about eight bytes an edge. What it holds in the end
 * does not depend on who added what, or when. */
#ifndef VF_SPANNER_CUTS_EDGE_SET_H
#define VF_SPANNER_CUTS_EDGE_SET_H

#include "base/context.h"
#include "spanner/edges.h"

/* A bucket holds the edges of this many consecutive sources. */
enum { VF_BUCKET_SOURCES = 64 };

struct vf_edge_set;

/* One worker's means to add edges. A key is an edge's source within its bucket, then its target. */
struct vf_linker {
    struct vf_edge_set *set;
    unsigned target_bits;
    vf_indices *waiting; /* For each bucket, the keys that it has not yet been given. */
    vf_indices spare;
};

/* Makes an empty set for the context's workers. The caller destroys it even after a failure. Past
 * `limit` distinct edges, which is at most VFTSWP_MAX_EDGES, calls give VFTSWP_ERROR_LIMIT. */
vftswp_status vf_edge_set_create(const vftswp_context *context, uint32_t site_count, uint64_t limit,
                                 struct vf_edge_set **set);
void vf_edge_set_destroy(struct vf_edge_set *set);

vftswp_status vf_edge_set_linker(struct vf_edge_set *set, uint32_t worker,
                                 struct vf_linker **linker);

/* Gives VFTSWP_ERROR_LIMIT if the set could not hold `count` distinct edges. */
vftswp_status vf_edge_set_admits(const struct vf_edge_set *set, uint64_t count);

/* Moves the edges to the empty `edges`, in order and not yet measured. */
vftswp_status vf_edge_set_drain(vftswp_context *context, struct vf_edge_set *set, vf_edges *edges);

/* Makes room for a key to wait; only vf_link() needs it. */
vftswp_status vf_linker_make_room(struct vf_linker *linker, uint32_t bucket);

/* Adds the edge between two sites, unless they are the same. */
static inline vftswp_status vf_link(struct vf_linker *linker, uint32_t a, uint32_t b)
{
    if (a == b)
        return VFTSWP_OK;
    uint32_t source = a < b ? a : b;
    uint32_t target = a ^ b ^ source;
    vf_indices *keys = &linker->waiting[source / VF_BUCKET_SOURCES];
    if (keys->count == keys->capacity)
        VF_TRY(vf_linker_make_room(linker, source / VF_BUCKET_SOURCES));
    keys->items[keys->count++] = (source % VF_BUCKET_SOURCES) << linker->target_bits | target;
    return VFTSWP_OK;
}

#endif
