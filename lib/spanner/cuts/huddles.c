/* A foot is rounded at the scale of the whole domain, so a cut serves a pair only up to that error,
 * and sites that all but coincide may cost less, or nothing. A huddle is the nearly weightless
 * sites in one tiny cell. The k + 1 lightest at each of its places are linked to all of it. O(n)
 * time, plus O(k) edges for each site and each place of its huddle. */
#include "spanner/cuts/huddles.h"

#include "base/sort.h"
#include "spanner/cuts/joined.h"

struct huddling {
    const struct vf_sites *sites;
    uint32_t hub_count;
    struct vf_linker *linker;
    double resolution;
    struct vf_xy origin; /* Of the current grid, whose cells are two resolutions wide. */
    /* Sites at one place stay together, from light to heavy, as the sort is stable. */
    vf_keyed_list order;
};

/* The least cost that is left to the cuts. It is far above the rounding of a length, which grows
 * with every step, and well above that of a coordinate, which does not. */
static double resolution_of(const struct vf_mesh *mesh)
{
    struct vf_box box = mesh->bounds;
    double lowest = mesh->z ? mesh->z[0] : 0;
    double highest = lowest;
    for (uint32_t vertex = 0; mesh->z && vertex < mesh->vertex_count; vertex++) {
        lowest = vf_min(lowest, mesh->z[vertex]);
        highest = vf_max(highest, mesh->z[vertex]);
    }
    double extent = vf_xy_distance(box.low, box.high) + (highest - lowest);
    double offset = fabs(box.low.x) + fabs(box.low.y) + fabs(lowest);
    return 0x1p-36 * extent + 0x1p-44 * offset;
}

static struct vf_xy place_at(const struct huddling *huddling, size_t i)
{
    return huddling->sites->places[huddling->order.items[i].id].xy;
}

static struct vf_xy cell_at(const struct huddling *huddling, size_t i)
{
    struct vf_xy xy = place_at(huddling, i);
    return (struct vf_xy){floor((xy.x - huddling->origin.x) / (2 * huddling->resolution)),
                          floor((xy.y - huddling->origin.y) / (2 * huddling->resolution))};
}

static vftswp_status sort_by(struct huddling *huddling,
                             struct vf_xy (*key_at)(const struct huddling *huddling, size_t i))
{
    struct vf_keyed *order = huddling->order.items;
    for (size_t i = 0; i < huddling->order.count; i++)
        order[i].key = vf_sort_key(key_at(huddling, i).y);
    VF_TRY(vf_sort(order, huddling->order.count));
    for (size_t i = 0; i < huddling->order.count; i++)
        order[i].key = vf_sort_key(key_at(huddling, i).x);
    return vf_sort(order, huddling->order.count);
}

static vftswp_status link_huddle(const struct huddling *huddling, size_t first, size_t end)
{
    const struct vf_keyed *order = huddling->order.items;
    size_t lightest = first;
    for (size_t hub = first; hub < end; hub++) {
        if (!vf_xy_equal(place_at(huddling, hub), place_at(huddling, lightest)))
            lightest = hub;
        for (size_t i = first; hub - lightest < huddling->hub_count && i < end; i++)
            VF_TRY(
                vf_link_if_joined(huddling->linker, huddling->sites, order[hub].id, order[i].id));
    }
    return VFTSWP_OK;
}

static vftswp_status link_cells(struct huddling *huddling)
{
    VF_TRY(sort_by(huddling, cell_at));
    size_t count = huddling->order.count;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && vf_xy_equal(cell_at(huddling, end), cell_at(huddling, first)))
            end++;
        VF_TRY(link_huddle(huddling, first, end));
    }
    return VFTSWP_OK;
}

static vftswp_status link_all(struct huddling *huddling)
{
    const struct vf_sites *sites = huddling->sites;
    for (uint32_t i = 0; i < sites->count; i++)
        if (sites->weights[i] < huddling->resolution)
            VF_TRY(VF_PUSH(&huddling->order, (struct vf_keyed){vf_sort_key(sites->weights[i]), i}));
    VF_TRY(vf_sort(huddling->order.items, huddling->order.count));
    VF_TRY(sort_by(huddling, place_at));
    /* Two places within the resolution share a cell in one of four shifted grids. */
    for (unsigned shift = 0; shift < 4; shift++) {
        huddling->origin = sites->mesh->bounds.low;
        huddling->origin.x -= shift & 1 ? huddling->resolution : 0;
        huddling->origin.y -= shift & 2 ? huddling->resolution : 0;
        VF_TRY(link_cells(huddling));
    }
    return VFTSWP_OK;
}

vftswp_status vf_link_huddles(const struct vf_sites *sites, uint32_t hub_count,
                              struct vf_linker *linker)
{
    struct huddling huddling = {.sites = sites,
                                .hub_count = hub_count,
                                .linker = linker,
                                .resolution = resolution_of(sites->mesh)};
    vftswp_status status = link_all(&huddling);
    free(huddling.order.items);
    return status;
}
