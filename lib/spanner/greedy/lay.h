/* Laying relays ahead of the surveys that will use them. */
#ifndef VF_SPANNER_GREEDY_LAY_H
#define VF_SPANNER_GREEDY_LAY_H

#include "spanner/greedy/sweep.h"

/* Lays those that are due at the sweep's horizon. */
vftswp_status vf_lay_relays(struct vf_sweep *sweep);

#endif
