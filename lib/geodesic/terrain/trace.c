/* Follows a shortest path back from its goal: along each window's trail of edges to its root, and
 * from there along the path that reached the root. Takes time linear in the path's edges. */
#include "geodesic/terrain/wave.h"

/* A crossing within this part of an edge from its end is at the vertex. */
static const double AT_END = 1e-13;

/* The path is built backward. Of two equal places the later stays, with the face that follows. */
static vftswp_status prepend(vf_polyline *path, struct vf_place place)
{
    const struct vf_place *after = &path->items[path->count - 1];
    if (vf_xy_equal(after->xy, place.xy) && after->z == place.z)
        return VFTSWP_OK;
    return VF_PUSH(path, place);
}

static struct vf_place place_on(const struct vf_atlas *atlas, uint32_t edge, double x)
{
    const struct vf_mesh *mesh = atlas->mesh;
    struct vf_place a = vf_vertex_place(mesh, mesh->origin[edge]);
    struct vf_place b = vf_vertex_place(mesh, mesh->origin[vf_next(edge)]);
    double part = x / atlas->sides[edge].length;
    struct vf_place place = part < AT_END ? a : b;
    if (part >= AT_END && part <= 1 - AT_END) {
        place.xy.x = a.xy.x + part * (b.xy.x - a.xy.x);
        place.xy.y = a.xy.y + part * (b.xy.y - a.xy.y);
        place.z = a.z + part * (b.z - a.z);
    }
    place.face = edge / 3;
    return place;
}

/* The same line, run the other way, in the frame of the twin half-edge. */
static struct vf_ray reversed(struct vf_ray ray, double length)
{
    ray.x = length - ray.x;
    return ray;
}

/* Takes a ray on `edge` back across the face behind it, to `before`. Its distance counts up to 0
 * at its root, which it never passes. */
static struct vf_ray retreat(const struct vf_atlas *atlas, struct vf_ray ray, uint32_t edge,
                             uint32_t before)
{
    uint32_t twin = atlas->sides[edge].twin;
    struct vf_hinge hinge =
        vf_hinge_of(atlas, twin, before == vf_previous(twin) ? VF_LEFT : VF_RIGHT);
    ray = reversed(ray, atlas->sides[edge].length);
    return reversed(vf_advance_within(&hinge, &ray, vf_max(-ray.distance, 0)), hinge.length);
}

static uint32_t step_before(const struct vf_wave *wave, uint32_t step, double x)
{
    step = wave->steps.items[step].before;
    while (step != VF_NONE && wave->steps.items[step].edge == VF_NONE) {
        const struct vf_fork *fork = &wave->forks.items[wave->steps.items[step].before];
        step = fork->trails[x > fork->x];
    }
    return step;
}

/* Along slivers that a ray grazes, rounding can put a crossing beyond the next, by `overshoot`. The
 * places after `kept` that are that far back give way to `place`, and leave it their face. */
static struct vf_place unwind(vf_polyline *path, size_t kept, double overshoot,
                              struct vf_place place)
{
    while (overshoot > 0 && path->count > kept) {
        const struct vf_place *last = &path->items[--path->count];
        overshoot -= vf_place_distance(last, last - 1);
        place.face = last->face;
    }
    return place;
}

/* Adds a leg's crossings of edges, and then its start. */
static vftswp_status trace_leg(const struct vf_wave *wave, const struct vf_leg *leg,
                               struct vf_place start, vf_polyline *path)
{
    struct vf_ray ray = leg->ray;
    ray.distance = -ray.distance;
    start.face = leg->face;
    size_t kept = path->count;
    double reached = ray.distance;
    for (uint32_t step = leg->trail; step != VF_NONE;) {
        uint32_t edge = wave->steps.items[step].edge;
        struct vf_place place =
            unwind(path, kept, reached - ray.distance, place_on(wave->atlas, edge, ray.x));
        VF_TRY(prepend(path, place));
        reached = ray.distance;
        start.face = wave->atlas->sides[edge].twin / 3;
        step = step_before(wave, step, ray.x);
        if (step != VF_NONE)
            ray = retreat(wave->atlas, ray, edge, wave->steps.items[step].edge);
    }
    return prepend(path, start);
}

vftswp_status vf_wave_trace(const struct vf_wave *wave, const struct vf_place *source,
                            vf_polyline *path)
{
    if (vf_wave_foot(wave, 0).distance == INFINITY)
        return VFTSWP_OK;
    VF_TRY(VF_PUSH(path, *vf_target(&wave->targets, 0)));
    const struct vf_leg *leg = wave->goals.count > 0
                                   ? &wave->goal_leg
                                   : &wave->legs.items[wave->marks[wave->homes.items[0]].arrival];
    for (; leg->root != VF_NONE; leg = &wave->legs.items[leg->root]) {
        uint32_t vertex = wave->arrivals.items[leg->root].vertex;
        struct vf_place start =
            vertex == VF_NONE ? *source : vf_vertex_place(wave->atlas->mesh, vertex);
        VF_TRY(trace_leg(wave, leg, start, path));
    }
    if (path->count == 1)
        VF_TRY(VF_PUSH(path, *source));
    vf_reverse_path(path);
    return VFTSWP_OK;
}
