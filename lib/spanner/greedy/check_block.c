/* The checks of a whole block. A route from any member of one cluster to any member of the other
 * may go by the centres: the ways to and from them are cheaper pairs, and so are safe. One trip
 * between the centres, on a budget that has paid for those ways, therefore serves every pair. */
#include "spanner/greedy/survey.h"

/* A block with more pairs than these is worth, in turn: a geodesic that may raise its lower bound;
 * an exact search of the network; and letting one pair stand for it. */
#define WORTH_MEASURING 8.0
#define WORTH_JUDGING 8.0
#define LARGE 64.0

/* One path is hopeless when it takes this much of the centres' own budget. */
#define HOPELESS 0.95
/* A lower bound is in doubt when a path leaves less than this much of the usual slack. */
#define IN_DOUBT 0.6
/* A path crosses a long edge if its penalty is this much of its cost. */
#define LONG_EDGE 0.25

/* An anchor of this many points tries the relays. One of twice as many is measured or split to suit
 * them, before it grows a tree. */
enum { RELAYED = 16 };
/* With less than these shares of the usual slack, a relayed route casts doubt on the lower bound,
 * and is hopeless. */
#define RELAY_IN_DOUBT 0.5
#define RELAY_HOPELESS 0.1
/* A cluster whose radius is under this share of the usual slack has children without legs. */
#define RELAY_FINEST (1.0 / 9)

/* A block under test. */
struct attempt {
    const struct vf_block *block;
    double pairs;
    double centres; /* The cost between the centres, as far as it is known. */
    struct vf_trip trip;
    double cost;     /* Of the trip's path in the tree. */
    double bypassed; /* The same, after k faults. */
};

/* A point counts its own weight toward the budget. A cluster's members cancel theirs, and pay the
 * way to its centre. */
static double credit(const struct vf_scene *scene, const struct vf_cluster *cluster)
{
    double weight = scene->clusters.sites.weights[cluster->centre];
    return cluster->count == 1 ? weight : -(cluster->radius + weight);
}

/* If a cluster's centre fails, a member goes straight for the next point: so that edge is charged
 * at the stretch. */
static struct vf_trip block_trip(const struct vf_scene *scene, const struct vf_block *block)
{
    double t = scene->promise.stretch;
    double budget =
        t * vf_cost(block->target.least, credit(scene, block->a), credit(scene, block->b));
    struct vf_trip trip = vf_plain_trip(block->a->centre, block->b->centre, budget);
    trip.budget = vf_strict(&scene->promise, trip.budget); /* It leans on cheaper pairs. */
    trip.first_rate = block->a->count > 1 ? t : 1;
    trip.last_rate = block->b->count > 1 ? t : 1;
    return trip;
}

static bool has_room(const struct attempt *attempt)
{
    return attempt->cost <= attempt->trip.budget;
}

/* The tree steers every walk back to the same long edge, so a large block across one would be split
 * to no end. */
static bool is_bridged(const struct vf_tree *tree, const struct attempt *attempt)
{
    return attempt->pairs > LARGE && has_room(attempt) &&
           vf_tree_trail(tree, attempt->trip.target).penalty > LONG_EDGE * attempt->cost;
}

/* But for that, where the tree leads to disjoint routes for the centres, splitting is cheaper. */
static vftswp_status search_exactly(struct vf_surveyor *surveyor, const struct attempt *attempt,
                                    bool *done)
{
    const struct vf_scene *scene = surveyor->scene;
    double budget = scene->promise.stretch * attempt->centres * (1 + VF_MARGIN);
    struct vf_trip centres = vf_plain_trip(attempt->trip.source, attempt->trip.target, budget);
    bool easy = false;
    if (!is_bridged(&surveyor->tree, attempt))
        VF_TRY(vf_tree_find_disjoint(&surveyor->tree, &surveyor->tree, &centres, &easy));
    if (easy)
        return VFTSWP_OK;
    enum vf_ruling ruling = VF_UNDECIDED;
    size_t effort = (size_t)vf_min(attempt->pairs, (double)scene->effort);
    if (has_room(attempt))
        VF_TRY(vf_surveyor_judge(surveyor, &attempt->trip, effort, &ruling));
    *done = ruling == VF_SAFE;
    bool may_stand = attempt->block->target.measured && attempt->pairs > LARGE;
    return !*done && may_stand ? vf_try_envoys(surveyor, attempt->block, done) : VFTSWP_OK;
}

/* One path proves nothing across a long edge or a missing one, or against many faults, however
 * small the clusters are. */
static vftswp_status try_many_paths(struct vf_surveyor *surveyor, const struct attempt *attempt,
                                    bool *done)
{
    VF_TRY(vf_tree_find_disjoint(&surveyor->tree, &surveyor->tree, &attempt->trip, done));
    return *done || attempt->pairs <= WORTH_JUDGING ? VFTSWP_OK
                                                    : search_exactly(surveyor, attempt, done);
}

/* Whether the path is unusually dear for the lower bound, and a truer bound would make up the
 * deficit. */
static bool is_misled(const struct vf_scene *scene, const struct attempt *attempt, double deficit)
{
    double t = scene->promise.stretch;
    double usual = t * (1 - vf_toll_share(&scene->promise));
    double slack = t * attempt->centres - attempt->cost;
    return slack < IN_DOUBT * (t - usual) * attempt->centres &&
           t * (attempt->cost / usual - attempt->centres) > deficit;
}

/* One search serves many targets, so they are split to the anchor's size before it. */
static enum vf_fate measure_or_split(const struct vf_scene *scene, const struct attempt *attempt)
{
    const struct vf_block *block = attempt->block;
    bool coarse = block->a->count > 1 && vf_toll(scene, block->b) > vf_toll(scene, block->a);
    return coarse && isfinite(attempt->cost) ? VF_SPLIT_TARGET : VF_MEASURE;
}

static vftswp_status after_one_path(struct vf_surveyor *surveyor, const struct attempt *attempt,
                                    enum vf_fate *fate)
{
    const struct vf_scene *scene = surveyor->scene;
    const struct vf_block *block = attempt->block;
    double t = scene->promise.stretch;
    double toll = vf_toll(scene, block->b);
    /* What would still be missing if the target were split down to its centre. */
    double deficit = attempt->bypassed - attempt->trip.budget - t * toll;
    bool hopeless = attempt->bypassed > HOPELESS * t * attempt->centres;
    bool misled = attempt->pairs > WORTH_MEASURING && is_misled(scene, attempt, deficit);
    if (!block->target.measured && (misled || (hopeless && attempt->pairs > LARGE))) {
        *fate = measure_or_split(scene, attempt);
        return VFTSWP_OK;
    }
    bool done = false;
    if (hopeless)
        VF_TRY(try_many_paths(surveyor, attempt, &done));
    bool split_target = block->b->count > 1 && (deficit < 0 || toll >= vf_toll(scene, block->a));
    *fate = done ? VF_DONE : split_target ? VF_SPLIT_TARGET : VF_SPLIT_ANCHOR;
    return VFTSWP_OK;
}

/* A tree that has reached the target already gives a better route, for nothing. */
static bool suits_relays(const struct vf_surveyor *surveyor, const struct vf_block *block)
{
    const struct vf_tree *tree = &surveyor->tree;
    const vf_legs *legs = surveyor->scene->relays.legs;
    return block->a->count >= RELAYED && legs[block->a->centre].count > 0 &&
           legs[block->b->centre].count > 0 &&
           (tree->root != block->a->centre || vf_tree_cost(tree, block->b->centre) > tree->radius);
}

/* False if the block needs the anchor's own tree. */
static bool try_relays(struct vf_surveyor *surveyor, const struct attempt *attempt,
                       enum vf_fate *fate)
{
    const struct vf_promise *promise = &surveyor->scene->promise;
    const struct vf_cluster *a = attempt->block->a;
    const struct vf_cluster *b = attempt->block->b;
    double length = vf_relayed_length(&surveyor->board, a->centre, b->centre);
    double usual = vf_toll_share(promise) * attempt->centres;
    double slack = attempt->centres - length;
    bool large = a->count >= 2 * RELAYED;
    bool split_anchor = large && a->radius > RELAY_FINEST * usual;
    bool split_target = b->radius > RELAY_FINEST * usual;
    bool hopeful = slack >= RELAY_HOPELESS * usual && (split_anchor || split_target);
    if (promise->stretch * length < attempt->trip.budget)
        *fate = VF_DONE;
    else if (large && !attempt->block->target.measured &&
             (!hopeful || slack < RELAY_IN_DOUBT * usual))
        *fate = VF_MEASURE;
    else if (hopeful)
        *fate = split_anchor && a->radius > b->radius ? VF_SPLIT_ANCHOR : VF_SPLIT_TARGET;
    else
        return false;
    return true;
}

static vftswp_status try_tree(struct vf_surveyor *surveyor, struct attempt *attempt,
                              enum vf_fate *fate)
{
    struct vf_tree *tree = &surveyor->tree;
    VF_TRY(vf_tree_reach(tree, &attempt->trip, tree->promise->stretch * attempt->centres));
    attempt->cost = vf_tree_cost(tree, attempt->trip.target);
    attempt->bypassed = vf_tree_bypassed_cost(tree, &attempt->trip);
    *fate = VF_DONE;
    return attempt->bypassed < attempt->trip.budget ? VFTSWP_OK
                                                    : after_one_path(surveyor, attempt, fate);
}

vftswp_status vf_check_block(struct vf_surveyor *surveyor, const struct vf_block *block,
                             enum vf_fate *fate)
{
    const struct vf_scene *scene = surveyor->scene;
    double own_toll = vf_toll(scene, block->a);
    double other_toll = vf_toll(scene, block->b);
    double apart = vf_max(vf_max(block->straight, block->target.least), block->target.length);
    double affordable = vf_toll_share(&scene->promise) * apart;
    if (own_toll > affordable || other_toll > affordable) {
        *fate =
            own_toll > affordable && other_toll <= 2 * own_toll ? VF_SPLIT_ANCHOR : VF_SPLIT_TARGET;
        return VFTSWP_OK;
    }
    const double *weights = scene->clusters.sites.weights;
    struct attempt attempt = {
        .block = block,
        .pairs = (double)block->a->count * block->b->count,
        .centres = vf_cost(apart, weights[block->a->centre], weights[block->b->centre]),
        .trip = block_trip(scene, block),
    };
    bool relayed = suits_relays(surveyor, block) && try_relays(surveyor, &attempt, fate);
    return relayed ? VFTSWP_OK : try_tree(surveyor, &attempt, fate);
}
