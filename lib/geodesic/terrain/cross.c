/* Carries the windows on an edge across its face: to the goals in it, to its far corner, the apex,
 * and out by the edges on either side. */
#include "geodesic/terrain/wave.h"

/* Rounding can open a gap between neighbouring windows. So a window also serves points that it
 * misses by up to this part of its length, by a path that bends. */
static const double NEAR_MISS = 1e-8;

/* One of the two ways out. */
struct exit {
    struct vf_hinge hinge;
    struct vf_bundle *bundle; /* Null until a window leaves this way. */
    struct vf_window *end;    /* Of the bundle's windows, with those that have left. */
};

struct crossing {
    struct vf_wave *wave;
    uint32_t edge;
    struct vf_xy apex;
    double scale; /* Of rounding in this face. */
    struct exit exits[2];
};

static bool passes_near(const struct vf_window *window, struct vf_xy point, double scale)
{
    double miss = vf_max(vf_leftward(&window->rays[VF_LEFT], point),
                         -vf_leftward(&window->rays[VF_RIGHT], point));
    return miss <= NEAR_MISS * (window->rays[VF_LEFT].distance + scale);
}

static struct vf_foot foot_of(const struct vf_wave *wave, const struct vf_window *window,
                              const struct vf_reach *reach)
{
    const struct vf_ray *left = &window->rays[VF_LEFT];
    double position = window->sense ? window->base + window->sense * (reach->x - left->x) * left->dy
                                    : wave->arrivals.items[window->root].foot.position;
    return (struct vf_foot){position, reach->distance};
}

static struct vf_leg leg_of(const struct crossing *crossing, const struct vf_window *window,
                            const struct vf_reach *reach)
{
    struct vf_ray ray = {reach->x, reach->run, reach->heading.x, reach->heading.y};
    return (struct vf_leg){window->root, crossing->edge / 3, window->trail, ray};
}

static void reach_goals(const struct crossing *crossing)
{
    struct vf_wave *wave = crossing->wave;
    for (uint32_t next = wave->berths[crossing->edge / 3].first_goal; next != VF_NONE;) {
        struct vf_goal *goal = &wave->goals.items[next];
        struct vf_xy point = vf_spot_in(wave->atlas, goal->spot, crossing->edge);
        for (size_t i = 0; i < wave->envelope.count; i++) {
            const struct vf_window *window = wave->envelope.items[i];
            if (!passes_near(window, point, crossing->scale))
                continue;
            struct vf_reach reach = vf_reach(window, point);
            vf_offer_goal(wave, goal, foot_of(wave, window, &reach),
                          leg_of(crossing, window, &reach));
        }
        next = goal->next;
    }
}

/* The true path comes from between the ray and the bent path's last leg: at most this angle off. */
static double bend_of(const struct vf_reach *reach, struct vf_xy point)
{
    double leg = vf_norm(point.x - reach->x, point.y);
    double chord =
        vf_norm(point.x - reach->x - leg * reach->heading.x, point.y - leg * reach->heading.y);
    return leg > 0 ? 2 * chord / leg : M_PI;
}

static vftswp_status reach_apex(const struct crossing *crossing, const struct vf_window *window,
                                const struct vf_reach *reach)
{
    struct vf_wave *wave = crossing->wave;
    uint32_t spoke = vf_previous(crossing->edge);
    uint32_t vertex = wave->atlas->sides[spoke].origin;
    if (reach->distance >= wave->marks[vertex].distance)
        return VFTSWP_OK;
    struct vf_xy back = {-reach->heading.x, -reach->heading.y};
    double run = window->sense ? INFINITY : reach->distance - window->base;
    struct vf_approach approach = {.foot = foot_of(wave, window, reach),
                                   .leg = leg_of(crossing, window, reach),
                                   .spoke = spoke,
                                   .back = vf_vector_in(wave->atlas, back, crossing->edge, spoke),
                                   .noise = vf_noise(reach->distance + crossing->scale, run),
                                   .bend = reach->bends ? bend_of(reach, crossing->apex) : 0};
    return vf_wave_offer(wave, &approach);
}

static vftswp_status open_exit(struct vf_wave *wave, struct exit *exit)
{
    VF_TRY(vf_wave_bundle(wave, exit->hinge.edge, &exit->bundle));
    size_t count = exit->bundle->windows.count;
    VF_TRY(VF_RESERVE(&exit->bundle->windows, count + wave->envelope.count));
    exit->end = exit->bundle->windows.items + count;
    return VFTSWP_OK;
}

static vftswp_status close_exit(struct vf_wave *wave, const struct exit *exit, int side)
{
    struct vf_bundle *bundle = exit->bundle;
    if (!bundle)
        return VFTSWP_OK;
    size_t first = bundle->windows.count;
    bundle->windows.count = exit->end - bundle->windows.items;
    if (side == VF_LEFT)
        bundle->leftmost = first;
    return vf_wave_schedule(wave, bundle, first);
}

/* Passes a window out on one side; if the apex is inside it, only the part up to there. */
static inline vftswp_status pass(struct crossing *crossing, int side,
                                 const struct vf_window *window, const struct vf_reach *apex)
{
    struct exit *exit = &crossing->exits[side];
    if (!exit->bundle) {
        if (exit->hinge.edge == VF_NONE)
            return VFTSWP_OK;
        VF_TRY(open_exit(crossing->wave, exit));
    }
    struct vf_window *next = exit->end++;
    *next = *window;
    if (!apex) {
        next->rays[VF_LEFT] = vf_advance(&exit->hinge, &window->rays[VF_LEFT]);
        next->rays[VF_RIGHT] = vf_advance(&exit->hinge, &window->rays[VF_RIGHT]);
        return VFTSWP_OK;
    }
    next->rays[side] = vf_advance(&exit->hinge, &window->rays[side]);
    next->rays[!side] = vf_land(&exit->hinge, apex->heading,
                                exit->hinge.length - exit->hinge.landing, apex->distance);
    if (side == VF_RIGHT)
        next->base -= window->sense * vf_leftward(&window->rays[VF_LEFT], crossing->apex);
    exit->end -= vf_is_hairline(next);
    return VFTSWP_OK;
}

static vftswp_status carry(struct crossing *crossing, const struct vf_window *window)
{
    if (passes_near(window, crossing->apex, crossing->scale)) {
        struct vf_reach reach = vf_reach(window, crossing->apex);
        VF_TRY(reach_apex(crossing, window, &reach));
        if (!reach.bends) {
            VF_TRY(pass(crossing, VF_LEFT, window, &reach));
            return pass(crossing, VF_RIGHT, window, &reach);
        }
    }
    return pass(crossing, vf_leftward(&window->rays[VF_LEFT], crossing->apex) > 0, window, NULL);
}

static vftswp_status record_steps(struct vf_wave *wave, uint32_t edge)
{
    if (wave->steps.count >= VF_NONE / 2)
        return VFTSWP_ERROR_MEMORY;
    for (size_t i = 0; i < wave->envelope.count; i++) {
        struct vf_window *window = wave->envelope.items[i];
        VF_TRY(VF_PUSH(&wave->steps, (struct vf_step){edge, window->trail}));
        window->trail = (uint32_t)wave->steps.count - 1;
    }
    return VFTSWP_OK;
}

vftswp_status vf_cross_face(struct vf_wave *wave, uint32_t edge)
{
    if (wave->envelope.count == 0)
        return VFTSWP_OK;
    const struct vf_side *side = &wave->atlas->sides[edge];
    double arm = wave->atlas->sides[vf_previous(edge)].length;
    struct crossing crossing = {wave,
                                edge,
                                {arm * side->cos, arm * side->sin},
                                vf_scale_near(wave->atlas, side->length + arm),
                                {{vf_hinge_of(wave->atlas, edge, VF_LEFT), NULL, NULL},
                                 {vf_hinge_of(wave->atlas, edge, VF_RIGHT), NULL, NULL}}};
    if (wave->tracing)
        VF_TRY(record_steps(wave, edge));
    reach_goals(&crossing);
    /* Opening one exit must not move the other's bundle. */
    VF_TRY(VF_RESERVE(&wave->bundles, wave->bundles.count + 2));
    for (size_t i = 0; i < wave->envelope.count; i++)
        VF_TRY(carry(&crossing, wave->envelope.items[i]));
    VF_TRY(close_exit(wave, &crossing.exits[VF_LEFT], VF_LEFT));
    return close_exit(wave, &crossing.exits[VF_RIGHT], VF_RIGHT);
}
