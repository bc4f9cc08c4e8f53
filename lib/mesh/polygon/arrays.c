/* Reads polygons from coordinate arrays. Every count is checked before what it counts is read. */
#include "mesh/polygon/rings.h"

#include <inttypes.h>

static vftswp_status check_ring_sizes(vftswp_context *context, const struct vf_shape *shape)
{
    uint64_t total = 0;
    VF_TRY(vf_check_vertex_count(context, shape->ring_count));
    for (uint64_t ring = 0; ring < shape->ring_count; ring++) {
        VF_TRY(vf_check_vertex_count(context, shape->ring_sizes[ring]));
        total += shape->ring_sizes[ring];
    }
    return vf_check_vertex_count(context, total);
}

static vftswp_status check_part_sizes(vftswp_context *context, const struct vf_shape *shape)
{
    uint64_t left = shape->ring_count;
    uint64_t part = 0;
    VF_TRY(vf_check_vertex_count(context, shape->part_count));
    while (part < shape->part_count && shape->part_sizes[part] <= left)
        left -= shape->part_sizes[part++];
    if (part < shape->part_count || left > 0)
        return VF_FAIL(context, VFTSWP_ERROR_GEOMETRY,
                       "the sizes of the parts do not add up to the number of rings, %" PRIu64,
                       shape->ring_count);
    return VFTSWP_OK;
}

vftswp_status vf_read_arrays(vftswp_context *context, const struct vf_shape *shape,
                             struct vf_rings *rings)
{
    VF_TRY(check_ring_sizes(context, shape));
    if (shape->part_sizes)
        VF_TRY(check_part_sizes(context, shape));
    const double *xy = shape->xy;
    for (uint64_t part = 0; rings->ring_ends.count < shape->ring_count; part++) {
        uint64_t ring_count = shape->part_sizes ? shape->part_sizes[part] : shape->ring_count;
        for (uint64_t ring = 0; ring < ring_count; ring++) {
            for (uint64_t i = 0; i < shape->ring_sizes[rings->ring_ends.count]; i++, xy += 2)
                VF_TRY(VF_PUSH(&rings->xy, (struct vf_xy){xy[0], xy[1]}));
            VF_TRY(vf_rings_end_ring(context, rings, false));
        }
        VF_TRY(vf_rings_end_polygon(rings));
    }
    return vf_rings_end_member(rings);
}
