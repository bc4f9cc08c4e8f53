/* Prunes the windows on an edge down to their lower envelope. docs/terrains.md proves each rule. A
 * rule that misses costs only time, so each one errs on the side of keeping a window. */
#include "geodesic/terrain/wave.h"

/* Rays that are relatively closer than this are one ray that went both ways round a vertex. */
static const double SAME_RAY = 1e-13;

/* An overlap is left to grow until it is this part of the narrower window. */
static const double WORTH_A_DUEL = 0.5;

/* The part of its distance below which an edge is a speck. */
static const double SPECK = 20 * VF_MARGIN;

/* The edge in hand, with the distances of its ends. */
struct span {
    double length;
    double ends[2];
    double scale;
};

/* The filter of Xin and Wang: the way round by an end of the edge beats even the farthest ray. */
static bool is_outflanked(const struct vf_window *window, const struct span *span)
{
    const struct vf_ray *left = &window->rays[VF_LEFT];
    const struct vf_ray *right = &window->rays[VF_RIGHT];
    double loss = vf_max(right->distance - (span->ends[VF_LEFT] + right->x),
                         left->distance - (span->ends[VF_RIGHT] + (span->length - left->x)));
    return loss > VF_MARGIN * (left->distance + span->scale);
}

static struct vf_ray ray_at(const struct vf_window *window, int side, double x)
{
    return window->rays[side].x == x ? window->rays[side]
                                     : vf_ray_through(window, (struct vf_xy){x, 0});
}

/* A window, and its rays at both ends of the stretch that it shares with another. */
struct rival {
    struct vf_window *window;
    struct vf_ray rays[2];
};

static struct rival rival_on(struct vf_window *window, double low, double high)
{
    return (struct rival){window, {ray_at(window, VF_LEFT, low), ray_at(window, VF_RIGHT, high)}};
}

/* The winner's ray at `x` comes from beyond `side` of the loser, so that on its way it has crossed
 * all of the loser's rays from `ray` to that side. */
static bool has_crossed(const struct rival *winner, const struct rival *loser, int side,
                        const struct vf_ray *ray)
{
    struct vf_ray own = winner->window->rays[VF_LEFT];
    if (winner->window->sense)
        own = vf_ray_through(winner->window, (struct vf_xy){ray->x, 0});
    struct vf_xy start = vf_start_of(winner->window, &own);
    double outward = side == VF_LEFT ? 1 : -1;
    return outward * vf_leftward(ray, start) > 0 &&
           outward * vf_leftward(&loser->window->rays[side], start) >= 0;
}

/* Cuts from one side of the loser the rays that a shorter one has crossed; false if none are left.
 * Distance is convex along the edge, so the loser is above its tangent, and the winner below its
 * chord. */
static inline bool cut(const struct rival *loser, const struct rival *winner, int side,
                       double margin)
{
    const struct vf_ray *outer = &loser->rays[side];
    struct vf_ray ray = loser->rays[!side];
    double loss = outer->distance - winner->rays[side].distance - margin;
    if (loss <= 0)
        return true;
    double bar = winner->rays[!side].distance + margin;
    if (ray.distance <= bar) {
        double gain = vf_max(bar - (outer->distance + outer->dx * (ray.x - outer->x)), 0);
        double x = outer->x + (ray.x - outer->x) * loss / (loss + gain);
        ray = vf_ray_through(loser->window, (struct vf_xy){x, 0});
    } else if (ray.x == loser->window->rays[!side].x) {
        return !has_crossed(winner, loser, side, &loser->window->rays[!side]);
    }
    if (has_crossed(winner, loser, side, &ray))
        vf_narrow(loser->window, side, ray);
    return true;
}

static double width_of(const struct vf_window *window)
{
    return window->rays[VF_RIGHT].x - window->rays[VF_LEFT].x;
}

/* Trims two overlapping windows against each other, and returns one that is left with nothing. */
static const struct vf_window *duel(struct vf_window *a, struct vf_window *b, double margin)
{
    double low = vf_max(a->rays[VF_LEFT].x, b->rays[VF_LEFT].x);
    double high = vf_min(a->rays[VF_RIGHT].x, b->rays[VF_RIGHT].x);
    if (high - low < WORTH_A_DUEL * vf_min(width_of(a), width_of(b)))
        return NULL;
    struct rival rivals[2] = {rival_on(a, low, high), rival_on(b, low, high)};
    bool swapped = rivals[0].rays[VF_LEFT].dx + rivals[0].rays[VF_RIGHT].dx <
                   rivals[1].rays[VF_LEFT].dx + rivals[1].rays[VF_RIGHT].dx;
    const struct rival *from_left = &rivals[swapped];
    const struct rival *from_right = &rivals[!swapped];
    if (!cut(from_left, from_right, VF_RIGHT, margin))
        return from_left->window;
    return cut(from_right, from_left, VF_LEFT, margin) ? NULL : from_right->window;
}

/* Two windows that a flat vertex parted. */
static bool are_halves(const struct vf_window *left, const struct vf_window *right, double scale)
{
    const struct vf_ray *a = &left->rays[VF_RIGHT];
    const struct vf_ray *b = &right->rays[VF_LEFT];
    return left->root == right->root && fabs(a->dx - b->dx) + fabs(a->dy - b->dy) < SAME_RAY &&
           fabs(a->x - b->x) + fabs(a->distance - b->distance) < SAME_RAY * scale &&
           left->sense == right->sense;
}

static vftswp_status join(struct vf_wave *wave, struct vf_window *left,
                          const struct vf_window *right)
{
    if (wave->tracing) {
        struct vf_step step = {VF_NONE, (uint32_t)wave->forks.count};
        struct vf_fork fork = {left->rays[VF_RIGHT].x, {left->trail, right->trail}};
        VF_TRY(VF_PUSH(&wave->forks, fork));
        left->trail = (uint32_t)wave->steps.count;
        VF_TRY(VF_PUSH(&wave->steps, step));
    }
    left->rays[VF_RIGHT] = right->rays[VF_RIGHT];
    return VFTSWP_OK;
}

/* Windows come nearly in order, so each meets only the last few of the envelope. */
static vftswp_status insert(struct vf_wave *wave, struct vf_window *window, const struct span *span)
{
    struct vf_window **kept = wave->envelope.items;
    size_t count = wave->envelope.count;
    double scale = window->rays[VF_LEFT].distance + span->scale;
    if (count > 0 && are_halves(kept[count - 1], window, scale))
        return join(wave, kept[count - 1], window);
    const struct vf_window *beaten = NULL;
    for (size_t at = count; at-- > 0 && beaten != window;) {
        if (kept[at]->rays[VF_RIGHT].x - window->rays[VF_LEFT].x < VF_MARGIN * scale)
            break;
        beaten = duel(kept[at], window, VF_MARGIN * scale);
        if (beaten != kept[at])
            continue;
        count--;
        for (size_t i = at; i < count; i++)
            kept[i] = kept[i + 1];
    }
    if (beaten != window) {
        size_t at = count++;
        for (; at > 0 && kept[at - 1]->rays[VF_RIGHT].x > window->rays[VF_RIGHT].x; at--)
            kept[at] = kept[at - 1];
        kept[at] = window;
    }
    wave->envelope.count = count;
    return VFTSWP_OK;
}

/* Across an edge this short no window can lose by the margin, so among many such edges windows
 * would multiply without end. Paths go round it instead, by an end that sends them every way. */
static bool is_speck(const struct vf_wave *wave, uint32_t edge, const struct span *span)
{
    const struct vf_side *side = &wave->atlas->sides[edge];
    double distance = vf_min(span->ends[VF_LEFT], span->ends[VF_RIGHT]);
    return span->length < SPECK * (distance + span->scale) && distance < INFINITY &&
           wave->atlas->turns[side->origin].frail;
}

vftswp_status vf_build_envelope(struct vf_wave *wave, struct vf_bundle *bundle)
{
    const struct vf_side *sides = wave->atlas->sides;
    struct span span = {sides[bundle->edge].length,
                        {wave->marks[sides[bundle->edge].origin].distance,
                         wave->marks[sides[vf_next(bundle->edge)].origin].distance},
                        vf_scale_near(wave->atlas, sides[bundle->edge].length)};
    wave->envelope.count = 0;
    if (is_speck(wave, bundle->edge, &span))
        return VFTSWP_OK;
    size_t count = bundle->windows.count;
    VF_TRY(VF_RESERVE(&wave->envelope, count)); /* NOLINT(bugprone-sizeof-expression): pointers. */
    for (size_t i = bundle->leftmost; i < bundle->leftmost + count; i++) {
        struct vf_window *window = &bundle->windows.items[i < count ? i : i - count];
        if (!is_outflanked(window, &span))
            VF_TRY(insert(wave, window, &span));
    }
    return VFTSWP_OK;
}
