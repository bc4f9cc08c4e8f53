/* Disjoint routes, found one after another by walking back from the target. The tree tells what is
 * left to pay from each point, so a walk goes nearly straight and needs no heap. */
#include <string.h>

#include "spanner/greedy/tree.h"

/* A walk may take this many steps, and twice as many again as the tree's own path has. */
enum { SPARE_STEPS = 24 };

struct packing {
    struct vf_tree *tree;
    const struct vf_tree *guide;
    const struct vf_trip *trip;
    uint32_t taken; /* Marks the points of the routes so far. */
    uint32_t seen;  /* Marks the points that the current walk has tried. */
    size_t patience;
};

/* The most promising step back from `at`; its point is VF_NONE if none is within the budget. */
static struct vf_step best_step(const struct packing *packing, struct vf_step at)
{
    const struct vf_tree *tree = packing->tree;
    const struct vf_trip *trip = packing->trip;
    const struct vf_arc *end = vf_arcs_end(tree->network, at.point);
    const struct vf_arc *best = NULL;
    double rate = at.point == trip->target ? trip->last_rate : 1;
    double least = INFINITY;
    for (const struct vf_arc *arc = vf_arcs_begin(tree->network, at.point); arc < end; arc++) {
        if (arc->head == trip->source) {
            double cost = at.cost + vf_fare(trip, arc->head, at.point, arc->cost);
            if (cost <= trip->budget)
                return (struct vf_step){cost, arc->head};
            continue;
        }
        uint32_t mark = tree->marks[arc->head];
        double rest = rate * arc->cost + vf_tree_cost(packing->guide, arc->head);
        bool better = (mark != packing->taken) & (mark != packing->seen) & (rest < least);
        best = better ? arc : best;
        least = better ? rest : least;
    }
    if (!best || at.cost + least > trip->budget)
        return (struct vf_step){0, VF_NONE};
    return (struct vf_step){at.cost + rate * best->cost, best->head};
}

/* How many of its inner points must fail to defeat a route: one more than its slack can bypass. */
static double strength(const struct packing *packing, double cost, double penalty)
{
    double slack = vf_strict(packing->tree->promise, packing->trip->budget) - cost;
    return slack > penalty ? ceil(slack / penalty) : 1;
}

/* Takes the walk, which has come to the source, as a route. */
static double take_walk(const struct packing *packing)
{
    struct vf_tree *tree = packing->tree;
    const struct vf_step *steps = tree->steps.items;
    double penalty = 0;
    for (size_t i = 1; i + 1 < tree->steps.count; i++) {
        double both_edges = vf_cost_between(steps[i - 1].cost, steps[i + 1].cost);
        penalty = vf_max(penalty, vf_penalty(tree->promise, both_edges,
                                             tree->network->sites->weights[steps[i].point]));
        tree->marks[steps[i].point] = packing->taken;
    }
    return strength(packing, steps[tree->steps.count - 1].cost, penalty);
}

/* Tells the strength of the route that it finds, or 0. */
static vftswp_status walk(struct packing *packing, double *gained)
{
    struct vf_tree *tree = packing->tree;
    packing->seen = ++tree->last_mark;
    tree->steps.count = 0;
    VF_TRY(VF_PUSH(&tree->steps, (struct vf_step){0, packing->trip->target}));
    *gained = 0;
    for (size_t left = packing->patience; left > 0 && tree->steps.count > 0 && *gained == 0;
         left--) {
        struct vf_step step = best_step(packing, tree->steps.items[tree->steps.count - 1]);
        if (step.point == VF_NONE) {
            tree->steps.count--;
            continue;
        }
        VF_TRY(VF_PUSH(&tree->steps, step));
        if (step.point == packing->trip->source)
            *gained = take_walk(packing);
        else
            tree->marks[step.point] = packing->seen;
    }
    return VFTSWP_OK;
}

/* Takes the tree's own path as the first route, and tells its strength, or 0. */
static double take_tree_path(struct packing *packing)
{
    struct vf_tree *tree = packing->tree;
    const struct vf_trip *trip = packing->trip;
    if (vf_tree_cost(tree, trip->target) > trip->budget)
        return 0;
    uint32_t point = trip->target;
    for (; tree->labels[point].parent != trip->source; point = tree->labels[point].parent) {
        tree->marks[point] = packing->taken;
        packing->patience += 2;
    }
    tree->marks[point] = packing->taken;
    struct vf_trail trail = vf_tree_trail(tree, trip->target);
    double cost = vf_tree_cost(tree, trip->target) +
                  (trip->first_rate - 1) * vf_tree_cost(tree, point) +
                  (trip->last_rate - 1) * trail.last_edge;
    if (cost > trip->budget)
        return 0;
    return point == trip->target ? INFINITY : strength(packing, cost, trail.penalty);
}

vftswp_status vf_tree_find_disjoint(struct vf_tree *tree, const struct vf_tree *guide,
                                    const struct vf_trip *trip, bool *found)
{
    uint32_t faults = tree->promise->faults;
    if (tree->last_mark > UINT32_MAX - 2 - faults) {
        memset(tree->marks, 0, tree->network->sites->count * sizeof *tree->marks);
        tree->last_mark = 0;
    }
    struct packing packing = {tree, guide, trip, ++tree->last_mark, 0, SPARE_STEPS};
    double gained = take_tree_path(&packing);
    double total = gained;
    while (gained > 0 && total <= faults) {
        VF_TRY(walk(&packing, &gained));
        total += gained;
    }
    *found = total > faults;
    return VFTSWP_OK;
}
