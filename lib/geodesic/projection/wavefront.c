/* A shortest path bends only round a vertex, into the shadow that the vertex casts from the path's
 * last source. So each vertex, when its turn comes, lights that shadow and nothing else. The work
 * is the faces and points in all cones: near linear on real maps, and quadratic at worst. */
#include "geodesic/projection/wavefront.h"

static const struct vf_foot unreached = {0, INFINITY};

vftswp_status vf_wavefront_start(struct vf_wavefront *front)
{
    VF_TRY(VF_NEW(front->arrivals, front->patch->vertex_count));
    for (uint32_t vertex = 0; vertex < front->patch->vertex_count; vertex++)
        front->arrivals[vertex].foot = unreached;
    for (uint32_t point = 0; point < front->patch->point_count; point++)
        front->feet[point] = unreached;
    return VFTSWP_OK;
}

void vf_wavefront_clear(struct vf_wavefront *front)
{
    free(front->arrivals);
    free(front->heap.items);
    free(front->cones.items);
}

/* The foot of a point that the current source sees. */
static inline struct vf_foot foot_of(const struct vf_wavefront *front, struct vf_xy xy)
{
    const struct vf_source *source = &front->source;
    struct vf_xy step = vf_from_spot(source->spot, xy);
    if (source->beam_side == 0)
        return (struct vf_foot){source->foot.position, source->foot.distance + vf_length(step)};
    double along = vf_dot(front->direction, step);
    double across = vf_cross(front->direction, step);
    if (along >= 0 && along <= front->length)
        return (struct vf_foot){along, fabs(across)};
    /* The beam's edge is rounded, and may lie just past an end of the chord. */
    double end = along < 0 ? 0 : front->length;
    return (struct vf_foot){end, vf_length((struct vf_xy){along - end, across})};
}

/* Lengths that differ by less than this may be in the wrong order. */
static inline double doubt(const struct vf_wavefront *front, double length)
{
    return 1e-10 * (length + front->length);
}

/* Whether either path might be the shorter, and their shadows differ. Choosing one could then leave
 * a thin gap between shadows, so the vertex must light all round. */
static inline bool are_rivals(const struct vf_wavefront *front, const struct vf_arrival *offered,
                              const struct vf_arrival *held)
{
    if (fabs(offered->foot.distance - held->foot.distance) > doubt(front, offered->foot.distance))
        return false;
    return offered->all_round || held->all_round ||
           vf_orient(front->patch->corner[offered->corner], offered->eye, held->eye) != 0;
}

static inline vftswp_status offer(struct vf_wavefront *front, struct vf_arrival arrival)
{
    uint32_t vertex = front->patch->origin[arrival.corner];
    struct vf_arrival *best = &front->arrivals[vertex];
    bool rivals = are_rivals(front, &arrival, best);
    if (arrival.foot.distance < best->foot.distance)
        *best = arrival;
    else if (!rivals || best->all_round)
        return VFTSWP_OK;
    best->all_round |= rivals;
    best->settled = false;
    return vf_heap_push(&front->heap, best->foot.distance, vertex);
}

vftswp_status vf_wavefront_seed(struct vf_wavefront *front, uint32_t corner, struct vf_foot foot)
{
    return offer(front, (struct vf_arrival){.foot = foot, .corner = corner, .all_round = true});
}

/* The ray to the corner must come through the corner's own face. */
static inline vftswp_status light_corner(struct vf_wavefront *front, uint32_t corner)
{
    struct vf_xy xy = front->patch->corner[corner];
    int side = front->source.beam_side;
    bool behind_beam = side != 0 && vf_chord_side(front->patch, front->chord, xy) != side;
    return offer(front, (struct vf_arrival){.foot = foot_of(front, xy),
                                            .eye = front->source.eye,
                                            .corner = corner,
                                            .all_round = behind_beam});
}

static inline void light_points(struct vf_wavefront *front, uint32_t face,
                                const struct vf_cone *cone)
{
    const struct vf_patch *patch = front->patch;
    for (uint32_t i = patch->first_point[face]; i < patch->first_point[face + 1]; i++) {
        if (cone && !vf_cone_holds(front->source.eye, cone, patch->points[i]))
            continue;
        struct vf_foot foot = foot_of(front, patch->points[i]);
        if (foot.distance < front->feet[i].distance)
            front->feet[i] = foot;
    }
}

vftswp_status vf_wavefront_light(struct vf_wavefront *front, uint32_t face,
                                 const struct vf_cone *cone)
{
    light_points(front, face, cone);
    for (uint32_t corner = 3 * face; corner < 3 * face + 3; corner++) {
        struct vf_xy xy = front->patch->corner[corner];
        if (!cone || vf_cone_holds(front->source.eye, cone, xy))
            VF_TRY(vf_wavefront_seed(front, corner, foot_of(front, xy)));
    }
    return VFTSWP_OK;
}

/* If the way by one end of an edge is shorter even to the cone's far ray, it is shorter to all of
 * the cone. */
static inline bool is_outrun(const struct vf_wavefront *front, uint32_t near, uint32_t far,
                             const struct vf_ray *far_ray)
{
    const struct vf_xy *corner = front->patch->corner;
    const struct vf_source *source = &front->source;
    double rival = front->arrivals[front->patch->origin[near]].foot.distance;
    struct vf_xy edge = vf_between(corner[near], corner[far]);
    struct vf_xy step = vf_from_spot(source->spot, corner[near]);
    double share = 1 - vf_share_before(source->eye, far_ray, corner[far], corner[near]);
    step = (struct vf_xy){step.x + share * edge.x, step.y + share * edge.y};
    rival += share * vf_length(edge);
    return source->foot.distance + vf_length(step) > rival + doubt(front, rival);
}

static bool is_useless(const struct vf_wavefront *front, const struct vf_cone *cone)
{
    uint32_t right = cone->exit;
    uint32_t left = vf_next(right);
    return front->source.beam_side == 0 && (is_outrun(front, left, right, &cone->right) ||
                                            is_outrun(front, right, left, &cone->left));
}

static inline bool leads_on(const struct vf_patch *patch, uint32_t exit)
{
    return vf_in_face(patch, patch->twin[exit]);
}

/* Where an apex splits the cone, the left part waits its turn. A part of no width is dropped: the
 * shadow of the vertex that narrowed it covers its ray. */
static inline vftswp_status cross_face(struct vf_wavefront *front, struct vf_cone *cone)
{
    const struct vf_patch *patch = front->patch;
    uint32_t entry = patch->twin[cone->exit];
    uint32_t apex = vf_previous(entry);
    struct vf_crossing crossing =
        vf_crossing_of(front->source.eye, cone, entry, patch->corner[apex]);
    light_points(front, entry / 3, cone);
    if (crossing.holds_apex)
        VF_TRY(light_corner(front, apex));
    if (crossing.splits && leads_on(patch, apex))
        VF_TRY(VF_PUSH(&front->cones, vf_left_part(cone, &crossing)));
    vf_cone_cross(cone, &crossing);
    return VFTSWP_OK;
}

/* Testing a cone costs more than crossing a face, so the tests grow rarer as it goes on. */
static vftswp_status follow(struct vf_wavefront *front, struct vf_cone cone)
{
    for (uint32_t steps = 0; leads_on(front->patch, cone.exit); steps++) {
        if ((steps & (steps + 1)) == 0 && is_useless(front, &cone))
            break;
        VF_TRY(cross_face(front, &cone));
    }
    return VFTSWP_OK;
}

vftswp_status vf_wavefront_shine(struct vf_wavefront *front, struct vf_cone cone)
{
    VF_TRY(follow(front, cone));
    while (front->cones.count > 0)
        VF_TRY(follow(front, front->cones.items[--front->cones.count]));
    return VFTSWP_OK;
}

/* The source is the corner, and the cone lies within its angle. */
static vftswp_status shine_from(struct vf_wavefront *front, uint32_t corner, struct vf_cone cone)
{
    light_points(front, corner / 3, &cone);
    for (uint32_t other = vf_next(corner); other != corner; other = vf_next(other))
        if (vf_cone_holds(front->source.eye, &cone, front->patch->corner[other]))
            VF_TRY(light_corner(front, other));
    return vf_wavefront_shine(front, cone);
}

/* Turns counter-clockwise from the face of arrival, and lights what lies past the straight line. */
static vftswp_status light_left_shadow(struct vf_wavefront *front, const struct vf_arrival *arrival)
{
    const struct vf_patch *patch = front->patch;
    struct vf_ray onward = {arrival->eye, -1};
    bool shaded = arrival->all_round;
    uint32_t corner = patch->twin[vf_previous(arrival->corner)];
    for (; vf_in_face(patch, corner); corner = patch->twin[vf_previous(corner)]) {
        struct vf_cone cone = vf_edge_cone(patch, vf_next(corner));
        if (!shaded && vf_ray_side(front->source.eye, &onward, cone.left.mark) > 0) {
            shaded = true;
            cone.right = onward;
        }
        if (shaded)
            VF_TRY(shine_from(front, corner, cone));
    }
    return VFTSWP_OK;
}

/* The same clockwise, which ends at the half-edge where the fan's joint would be. */
static vftswp_status light_right_shadow(struct vf_wavefront *front,
                                        const struct vf_arrival *arrival)
{
    const struct vf_patch *patch = front->patch;
    struct vf_ray onward = {arrival->eye, -1};
    bool shaded = arrival->all_round;
    for (uint32_t corner = arrival->corner;; corner = vf_next(patch->twin[corner])) {
        struct vf_cone cone = vf_edge_cone(patch, vf_next(corner));
        if (!shaded && vf_ray_side(front->source.eye, &onward, cone.right.mark) < 0) {
            shaded = true;
            cone.left = onward;
        }
        if (shaded)
            VF_TRY(shine_from(front, corner, cone));
        if (patch->twin[corner] == VF_NONE)
            return VFTSWP_OK;
        if (!vf_in_face(patch, patch->twin[corner]))
            return vf_wavefront_seed(front, patch->twin[corner], arrival->foot);
    }
}

static vftswp_status pass_joint(struct vf_wavefront *front, const struct vf_arrival *arrival)
{
    const uint32_t *twins = front->patch->twin + arrival->corner / 3 * 3;
    for (int i = 0; i < 3; i++)
        if (twins[i] != VF_NONE)
            VF_TRY(vf_wavefront_seed(front, twins[i], arrival->foot));
    return VFTSWP_OK;
}

static vftswp_status settle(struct vf_wavefront *front, struct vf_arrival arrival)
{
    if (!vf_in_face(front->patch, arrival.corner))
        return pass_joint(front, &arrival);
    struct vf_xy xy = front->patch->corner[arrival.corner];
    front->source = (struct vf_source){.eye = xy, .spot.base = xy, .foot = arrival.foot};
    VF_TRY(light_left_shadow(front, &arrival));
    return light_right_shadow(front, &arrival);
}

vftswp_status vf_wavefront_finish(struct vf_wavefront *front)
{
    while (front->heap.count > 0) {
        struct vf_arrival *next = &front->arrivals[vf_heap_pop(&front->heap).id];
        if (next->settled)
            continue;
        next->settled = true;
        VF_TRY(settle(front, *next));
    }
    return VFTSWP_OK;
}
