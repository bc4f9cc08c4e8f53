/* Settling suspects: judging them on the network as it now is, cheapest first. */
#ifndef VF_SPANNER_GREEDY_SETTLE_H
#define VF_SPANNER_GREEDY_SETTLE_H

#include "spanner/greedy/sweep.h"

/* Points of one weight at one place are twins, whose pairs all tie. Taking the pairs of the first
 * k + 1 ahead of the others makes hubs of those, and lets the rest retire, if weightless. */
vftswp_status vf_settle_twins(struct vf_sweep *sweep);

/* Settles the waiting suspects that cost at most `limit`. */
vftswp_status vf_settle(struct vf_sweep *sweep, double limit);

#endif
