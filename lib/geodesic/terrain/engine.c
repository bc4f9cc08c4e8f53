/* The geodesic engine for terrains: its tables are an atlas, and its workspace is a wave. */
#include "geodesic/terrain/wave.h"

static vftswp_status create_tables(const struct vf_mesh *mesh, void **tables)
{
    *tables = vf_alloc_zeroed(1, sizeof(struct vf_atlas));
    return *tables ? vf_atlas_fill(*tables, mesh) : VFTSWP_ERROR_MEMORY;
}

static void destroy_tables(void *tables)
{
    vf_atlas_clear(tables);
    free(tables);
}

static void destroy_workspace(void *workspace)
{
    struct vf_wave *wave = workspace;
    for (size_t i = 0; i < wave->bundles.count; i++)
        free(wave->bundles.items[i].windows.items);
    free(wave->homes.items);
    free(wave->legs.items);
    free(wave->marks);
    free(wave->berths);
    free(wave->arrivals.items);
    free(wave->goals.items);
    free(wave->bundles.items);
    free(wave->idle_bundles.items);
    free(wave->envelope.items);
    free(wave->queue.items);
    free(wave->steps.items);
    free(wave->forks.items);
    free(wave);
}

static vftswp_status create_workspace(const void *tables, void **workspace)
{
    const struct vf_atlas *atlas = tables;
    struct vf_wave *wave;
    VF_TRY(VF_NEW_ZEROED(wave, 1));
    *workspace = wave;
    wave->atlas = atlas;
    VF_TRY(VF_NEW(wave->marks, atlas->mesh->vertex_count));
    VF_TRY(VF_NEW(wave->berths, atlas->mesh->face_count));
    for (uint32_t vertex = 0; vertex < atlas->mesh->vertex_count; vertex++)
        wave->marks[vertex] = (struct vf_mark){INFINITY, VF_NONE};
    for (uint32_t face = 0; face < atlas->mesh->face_count; face++)
        wave->berths[face] = (struct vf_berth){{VF_NONE, VF_NONE, VF_NONE}, VF_NONE};
    return VFTSWP_OK;
}

static vftswp_status spread(struct vf_wave *wave, const struct vf_place *source,
                            const struct vf_targets *targets, bool tracing)
{
    VF_TRY(vf_wave_begin(wave, targets, tracing));
    VF_TRY(vf_emit_point(wave, source, 0));
    return vf_wave_run(wave, source->face);
}

/* Unfolding rounds by a part of the faces' size, however near two places are. Within that the
 * straight line is the better value, and keeps near places symmetric and never too near. */
static double length_to(const struct vf_wave *wave, const struct vf_place *source, size_t target)
{
    double length = vf_wave_foot(wave, target).distance;
    double straight = vf_place_distance(source, vf_target(&wave->targets, target));
    return length - straight < 16 * DBL_EPSILON * wave->atlas->extent ? straight : length;
}

static vftswp_status find_distances(void *workspace, const struct vf_place *source,
                                    const struct vf_targets *targets, double *lengths)
{
    VF_TRY(spread(workspace, source, targets, false));
    for (size_t i = 0; i < targets->count; i++)
        lengths[i] = length_to(workspace, source, i);
    return VFTSWP_OK;
}

static vftswp_status find_path(void *workspace, const struct vf_place *source,
                               const struct vf_place *target, vf_polyline *path)
{
    path->count = 0;
    VF_TRY(spread(workspace, source, &(struct vf_targets){target, NULL, 1}, true));
    return vf_wave_trace(workspace, source, path);
}

const struct vf_engine vf_terrain_engine = {
    .create_tables = create_tables,
    .destroy_tables = destroy_tables,
    .create_workspace = create_workspace,
    .destroy_workspace = destroy_workspace,
    .distances = find_distances,
    .path = find_path,
};
