/* Where cones are born: at a source point, and at a vertex round which shortest paths can bend. */
#include "geodesic/terrain/wave.h"

/* The path that runs straight on from an arrival, across the face of `spoke` to its origin. */
static struct vf_approach approach_from(const struct vf_wave *wave, uint32_t root, uint32_t spoke,
                                        double run)
{
    struct vf_foot foot = wave->arrivals.items[root].foot;
    return (struct vf_approach){.foot = {foot.position, foot.distance + run},
                                .leg = {.root = root, .face = spoke / 3, .trail = VF_NONE},
                                .spoke = spoke};
}

static struct vf_window cone_from(const struct vf_wave *wave, uint32_t root)
{
    return (struct vf_window){.base = wave->arrivals.items[root].foot.distance,
                              .trail = VF_NONE,
                              .root = root & VF_ROOT_MASK};
}

static void reach_goals(struct vf_wave *wave, uint32_t root, const struct vf_place *place)
{
    for (uint32_t next = wave->berths[place->face].first_goal; next != VF_NONE;) {
        struct vf_goal *goal = &wave->goals.items[next];
        struct vf_approach straight =
            approach_from(wave, root, 3 * place->face, vf_place_distance(place, goal->place));
        vf_offer_goal(wave, goal, straight.foot, straight.leg);
        next = goal->next;
    }
}

/* The ray from a point at depth `source.y` under an edge. `dx` serves if the point is at `x`. */
static struct vf_ray ray_from(struct vf_xy source, double x, double dx)
{
    double run = vf_norm(x - source.x, source.y);
    if (run == 0)
        return (struct vf_ray){x, 0, dx, VF_LEAST_CLIMB};
    return (struct vf_ray){x, run, (x - source.x) / run, vf_max(source.y / run, VF_LEAST_CLIMB)};
}

/* From a source in a face to the origin of one of its edges, and out through that edge. */
static vftswp_status leave_face(struct vf_wave *wave, uint32_t root, struct vf_spot spot,
                                uint32_t edge)
{
    const struct vf_side *side = &wave->atlas->sides[edge];
    struct vf_xy source = vf_spot_in(wave->atlas, spot, edge);
    double run = vf_norm(source.x, source.y);
    struct vf_approach corner = approach_from(wave, root, edge, run);
    corner.back = source;
    corner.noise = vf_noise(wave->atlas->sides[spot.edge].length, run);
    VF_TRY(vf_wave_offer(wave, &corner));
    struct vf_window window = cone_from(wave, root);
    source.x = side->length - source.x;
    window.rays[VF_LEFT] = ray_from(source, 0, -1);
    window.rays[VF_RIGHT] = ray_from(source, side->length, 1);
    return vf_wave_add(wave, side->twin, &window);
}

vftswp_status vf_emit_point(struct vf_wave *wave, const struct vf_place *place, double position)
{
    uint32_t spoke = vf_corner_at(wave->atlas->mesh, place);
    if (spoke != VF_NONE) {
        struct vf_approach source = {
            .foot = {position, 0}, .leg.root = VF_NONE, .spoke = spoke, .noise = INFINITY};
        return vf_wave_offer(wave, &source);
    }
    uint32_t root = (uint32_t)wave->arrivals.count;
    VF_TRY(vf_wave_add_source(wave, position));
    reach_goals(wave, root, place);
    struct vf_spot spot = vf_spot_of(wave->atlas, place, place->face);
    for (uint32_t edge = 3 * place->face; edge < 3 * place->face + 3; edge++)
        VF_TRY(leave_face(wave, root, spot, edge));
    return VFTSWP_OK;
}

/* Runs along one of the two edges at the corner of `spoke`, to the vertex at its other end. */
static vftswp_status follow_edge(struct vf_wave *wave, uint32_t root, uint32_t spoke, int side)
{
    const struct vf_side *sides = wave->atlas->sides;
    uint32_t end = side == VF_LEFT ? vf_previous(spoke) : vf_next(spoke);
    double run = sides[side == VF_LEFT ? end : spoke].length;
    struct vf_approach approach = approach_from(wave, root, end, run);
    approach.back =
        side == VF_LEFT ? (struct vf_xy){1, 0} : (struct vf_xy){sides[end].cos, sides[end].sin};
    return vf_wave_offer(wave, &approach);
}

/* The ray that leaves the corner at the origin of a half-edge, at an angle to it. */
static struct vf_ray ray_at_angle(const struct vf_hinge *hinge, double distance, double angle)
{
    return vf_advance(hinge, &(struct vf_ray){0, distance, cos(angle), sin(angle)});
}

/* Sends a cone across the face of a wedge, at those bearings that are in `shadow`. */
static vftswp_status fill_wedge(struct vf_wave *wave, uint32_t root, const struct vf_wedge *wedge,
                                struct vf_sector shadow)
{
    uint32_t spoke = wedge->spoke;
    const struct vf_side *sides = wave->atlas->sides;
    struct vf_sector corner = wedge->sector;
    struct vf_hinge hinge = vf_hinge_of(wave->atlas, spoke, VF_RIGHT);
    struct vf_window window = cone_from(wave, root);
    if (shadow.to >= corner.to) {
        window.rays[VF_LEFT] = vf_land(&hinge, (struct vf_xy){sides[spoke].cos, sides[spoke].sin},
                                       0, window.base + sides[vf_previous(spoke)].length);
    } else {
        window.rays[VF_LEFT] = ray_at_angle(&hinge, window.base, shadow.to - corner.from);
    }
    if (shadow.from <= corner.from) {
        window.rays[VF_RIGHT] =
            vf_land(&hinge, (struct vf_xy){1, 0}, hinge.length, window.base + sides[spoke].length);
    } else {
        window.rays[VF_RIGHT] = ray_at_angle(&hinge, window.base, shadow.from - corner.from);
    }
    if (shadow.to >= corner.to)
        VF_TRY(follow_edge(wave, root, spoke, VF_LEFT));
    if (shadow.from <= corner.from)
        VF_TRY(follow_edge(wave, root, spoke, VF_RIGHT));
    return vf_wave_add(wave, hinge.edge, &window);
}

/* The bearings that are at least a half turn from the way back, both ways round. A shortest path
 * can go on in no others. They may run past the whole turn. */
static struct vf_sector shadow_of(const struct vf_atlas *atlas, const struct vf_arrival *arrival)
{
    const struct vf_turn *turn = &atlas->turns[arrival->vertex];
    if (arrival->blur >= M_PI)
        return (struct vf_sector){0, turn->full};
    const struct vf_wedge *wedge = &atlas->wedges[turn->first];
    while (wedge->spoke != arrival->spoke)
        wedge++;
    double back = wedge->sector.from + arrival->back;
    return (struct vf_sector){back + M_PI - arrival->blur,
                              back + turn->full - M_PI + arrival->blur};
}

static void reach_goals_round(struct vf_wave *wave, uint32_t root, uint32_t vertex)
{
    const struct vf_mesh *mesh = wave->atlas->mesh;
    const struct vf_turn *turn = &wave->atlas->turns[vertex];
    for (uint32_t i = turn->first; i < turn->end; i++) {
        uint32_t face = wave->atlas->wedges[i].spoke / 3;
        if (wave->berths[face].first_goal != VF_NONE)
            reach_goals(wave, root, &(struct vf_place){mesh->xy[vertex], mesh->z[vertex], face});
    }
}

vftswp_status vf_emit_shadow(struct vf_wave *wave, uint32_t root)
{
    struct vf_arrival *arrival = &wave->arrivals.items[root];
    if (vf_is_spent(arrival))
        return VFTSWP_OK;
    const struct vf_turn *turn = &wave->atlas->turns[arrival->vertex];
    struct vf_sector shadow = shadow_of(wave->atlas, arrival);
    arrival->spoke = VF_NONE;
    if (wave->goals.count > 0)
        reach_goals_round(wave, root, arrival->vertex);
    for (; shadow.to > 0;
         shadow = (struct vf_sector){shadow.from - turn->full, shadow.to - turn->full}) {
        for (uint32_t i = turn->first; i < turn->end; i++) {
            const struct vf_wedge *wedge = &wave->atlas->wedges[i];
            if (vf_max(shadow.from, wedge->sector.from) <= vf_min(shadow.to, wedge->sector.to))
                VF_TRY(fill_wedge(wave, root, wedge, shadow));
        }
    }
    return VFTSWP_OK;
}
