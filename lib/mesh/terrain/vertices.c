/* The vertices of a terrain: their range, their order from above, and their place in the mesh. */
#include "mesh/terrain/vertices.h"

vftswp_status vf_check_vertex(vftswp_context *context, const double *xyz, uint32_t vertex)
{
    const double *at = xyz + 3 * (size_t)vertex;
    for (int axis = 0; axis < 3; axis++)
        if (!vf_coordinate_in_range(at[axis]))
            return VF_FAIL(context, VFTSWP_ERROR_GEOMETRY,
                           "vertex %u is at (%.*g, %.*g, %.*g): " VF_COORDINATE_RULE, vertex,
                           vf_precision(at[0]), at[0], vf_precision(at[1]), at[1],
                           vf_precision(at[2]), at[2]);
    return VFTSWP_OK;
}

vftswp_status vf_sort_vertices(const double *xyz, struct vf_keyed *order, size_t count)
{
    for (int axis = 1; axis >= 0; axis--) {
        for (size_t i = 0; i < count; i++)
            order[i].key = vf_sort_key(xyz[3 * order[i].id + axis]);
        VF_TRY(vf_sort(order, count));
    }
    return VFTSWP_OK;
}

/* Afterwards `number` is one more than each used candidate's new index, and 0 for the others. */
static vftswp_status renumber(struct vf_mesh *mesh, uint32_t *number, uint32_t count)
{
    for (uint32_t edge = 0; edge < 3 * mesh->face_count; edge++)
        number[mesh->origin[edge]] = 1;
    for (uint32_t vertex = 0; vertex < count; vertex++)
        if (number[vertex])
            number[vertex] = ++mesh->vertex_count;
    for (uint32_t edge = 0; edge < 3 * mesh->face_count; edge++)
        mesh->origin[edge] = number[mesh->origin[edge]] - 1;
    VF_TRY(VF_NEW(mesh->xy, mesh->vertex_count));
    return VF_NEW(mesh->z, mesh->vertex_count);
}

vftswp_status vf_keep_used_vertices(struct vf_mesh *mesh, uint32_t count,
                                    struct vf_place (*place_of)(const void *data, uint32_t vertex),
                                    const void *data)
{
    uint32_t *number;
    VF_TRY(VF_NEW_ZEROED(number, count));
    vftswp_status status = renumber(mesh, number, count);
    for (uint32_t vertex = 0; vertex < count && status == VFTSWP_OK; vertex++) {
        if (!number[vertex])
            continue;
        struct vf_place place = place_of(data, vertex);
        mesh->xy[number[vertex] - 1] = place.xy;
        mesh->z[number[vertex] - 1] = place.z;
    }
    free(number);
    return status;
}
