/* Chooses the roots of a hunt: first the vertex at which a line that halves the points meets the
 * border, and after that the points themselves. */
#include "separator/terrain/roots.h"

#include "base/random.h"
#include "base/sort.h"
#include "mesh/vectors.h"
#include "separator/terrain/border.h"

/* Only ties between shortest paths can defeat a root, and they differ from root to root. */
enum { MOST_ROOTS = 64 };

/* A straight line that would halve the points on flat ground, the short way across them. */
struct halving {
    struct vf_xy centre, heading;
};

static vftswp_status find_halving(const struct vf_targets *points, struct halving *halving)
{
    struct vf_box box = vf_empty_box();
    for (size_t i = 0; i < points->count; i++)
        vf_box_add(&box, vf_target(points, i)->xy);
    bool wide = box.high.x - box.low.x > box.high.y - box.low.y;
    struct vf_keyed *order;
    VF_TRY(VF_NEW(order, points->count));
    for (uint32_t i = 0; i < points->count; i++) {
        struct vf_xy xy = vf_target(points, i)->xy;
        order[i] = (struct vf_keyed){vf_sort_key(wide ? xy.x : xy.y), i};
    }
    vftswp_status status = vf_sort(order, points->count);
    struct vf_xy median = vf_target(points, order[points->count / 2].id)->xy;
    free(order);
    struct vf_xy middle = vf_box_middle(box);
    *halving = wide ? (struct halving){{median.x, middle.y}, {0, 1}}
                    : (struct halving){{middle.x, median.y}, {1, 0}};
    return status;
}

/* The index of the loop's vertex that lies most nearly straight ahead. */
static size_t vertex_ahead(const struct vf_mesh *mesh, const vf_indices *loop, struct halving line)
{
    size_t best = 0;
    double best_alignment = -INFINITY;
    for (size_t i = 0; i < loop->count; i++) {
        struct vf_xy xy = vf_corner(mesh, loop->items[i]);
        double ahead = vf_dot(vf_between(line.centre, xy), line.heading);
        double alignment = ahead / (vf_xy_distance(xy, line.centre) + DBL_MIN);
        if (alignment > best_alignment) {
            best = i;
            best_alignment = alignment;
        }
    }
    return best;
}

static vftswp_status hunt_from(struct vf_hunt *hunt, struct vf_place root, size_t guess)
{
    uint32_t edge = VF_NONE;
    hunt->roots_tried++;
    VF_TRY(vf_hunt_sweep(hunt, root, hunt->loop.count, guess, &edge));
    VF_TRY(vf_hunt_shrink(hunt));
    return vf_is_balanced(hunt->tally) ? VFTSWP_OK : vf_hunt_walk(hunt, root, edge);
}

/* With the root at the loop's start, each fence of the sweep is one path from border to border. */
static vftswp_status hunt_from_border(struct vf_hunt *hunt, uint32_t outer_edge)
{
    const struct vf_mesh *mesh = hunt->flock.search->mesh;
    struct halving line;
    VF_TRY(find_halving(&hunt->flock.points, &line));
    VF_TRY(vf_trace_loop(mesh, outer_edge, &hunt->loop));
    uint32_t first = hunt->loop.items[vertex_ahead(mesh, &hunt->loop, line)];
    VF_TRY(vf_trace_loop(mesh, first, &hunt->loop));
    struct vf_place root = vf_vertex_place(mesh, mesh->origin[first]);
    line.heading = vf_between(root.xy, line.centre);
    return hunt_from(hunt, root, vertex_ahead(mesh, &hunt->loop, line));
}

vftswp_status vf_find_fence(struct vf_hunt *hunt, uint32_t outer_edge)
{
    const struct vf_targets *points = &hunt->flock.points;
    VF_TRY(hunt_from_border(hunt, outer_edge));
    while (!vf_is_balanced(hunt->tally)) {
        if (hunt->roots_tried == MOST_ROOTS)
            return VFTSWP_ERROR_INTERNAL;
        VF_TRY(vf_trace_loop(hunt->flock.search->mesh, outer_edge, &hunt->loop));
        size_t root = vf_random_bits(&hunt->random) % points->count;
        VF_TRY(hunt_from(hunt, *vf_target(points, root), hunt->loop.count / 2));
    }
    return VFTSWP_OK;
}
