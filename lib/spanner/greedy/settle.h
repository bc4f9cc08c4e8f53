/* Settling suspects: judging them on the network as it now is, cheapest first. */
#ifndef VF_SPANNER_GREEDY_SETTLE_H
#define VF_SPANNER_GREEDY_SETTLE_H

#include "spanner/greedy/sweep.h"

/* Weightless points at one place all tie at cost zero. Taking the pairs of the first k + 1 ahead of
 * the others lets the rest retire. */
vftswp_status vf_settle_twins(struct vf_sweep *sweep);

/* Settles the waiting suspects that cost at most `limit`. */
vftswp_status vf_settle(struct vf_sweep *sweep, double limit);

#endif
