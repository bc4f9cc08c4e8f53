/* What is to be proved of every pair, and the induction that every quick certificate rests on: a
 * pair may take all cheaper pairs to be safe. */
#ifndef VF_SPANNER_GREEDY_PROMISE_H
#define VF_SPANNER_GREEDY_PROMISE_H

#include "base/common.h"

struct vf_promise {
    uint32_t faults;
    double stretch;
    double noise; /* The most that absolute errors in lengths can add to one certificate. */
};

/* The most that relative errors in lengths can add to one certificate. */
#define VF_MARGIN 1e-9

/* What a certificate must stay under if it leans on cheaper pairs. Rounding must never let two
 * pairs lean on each other, or one on itself: then neither would be safe at any stretch. */
static inline double vf_strict(const struct vf_promise *promise, double budget)
{
    return budget * (1 - VF_MARGIN) - promise->stretch * promise->noise;
}

/* The cost of a part of a route, from the costs up to its ends. A huge stretch would magnify what
 * the subtraction loses, so this errs on the high side. */
static inline double vf_cost_between(double earlier, double later)
{
    return later * (1 + 1e-14) - earlier;
}

/* The most that the failure of a point on a route adds to its cost. The two edges at the point give
 * way to a route within the stretch of their sum, less the weight that is no longer paid twice. */
static inline double vf_penalty(const struct vf_promise *promise, double both_edges, double weight)
{
    return promise->stretch * (both_edges - 2 * weight) - both_edges;
}

/* The share of a distance that can go to tolls. Far pairs in a greedy network use about a quarter
 * of the stretch above 1. Like every threshold of the survey, this bears on speed alone. */
static inline double vf_toll_share(const struct vf_promise *promise)
{
    return 0.75 * (1 - 1 / promise->stretch);
}

/* A path that is within this factor of the straight line leaves that a good enough lower bound. */
static inline double vf_length_tolerance(const struct vf_promise *promise)
{
    return 1 + vf_toll_share(promise) * 2 / 3;
}

#endif
