/* A relay is the centre of a large cluster, whose one shortest-path tree serves all the blocks that
 * lie across it. Two legs from the same relay make a route, so those blocks need no trees of their
 * own. A leg stays true as the network gains edges, and as the stretch is raised. */
#ifndef VF_SPANNER_GREEDY_RELAYS_H
#define VF_SPANNER_GREEDY_RELAYS_H

#include "base/sort.h"
#include "spanner/greedy/clusters.h"
#include "spanner/greedy/tree.h"

/* A path between a point and a relay. The stretch times its length pays for the path after any k
 * faults, even at its ends, given that cheaper pairs are safe. */
struct vf_leg {
    uint32_t end; /* The relay in a point's list, and the point in a relay's. */
    float length; /* Rounded up. */
};

typedef VF_ARRAY(struct vf_leg) vf_legs;

struct vf_relays {
    const struct vf_clusters *clusters;
    vf_keyed_list nodes; /* By radius; a relay's number is its place here. */
    uint32_t laid;       /* The first so many have their legs. */
    /* For each point: the largest radius of a cluster whose child it centres. */
    double *prominence;
    vf_legs *legs; /* For each point. */
};

/* Fills zeroed relays, none of which has legs yet. */
vftswp_status vf_relays_init(struct vf_relays *relays, const struct vf_clusters *clusters);
void vf_relays_clear(struct vf_relays *relays);

/* How many relays have no legs yet, and would serve pairs that cost up to `horizon`. */
uint32_t vf_relays_due(const struct vf_relays *relays, double horizon);

/* Grows a relay's tree, and adds its legs to `found`. It only reads the relays. */
vftswp_status vf_relay_explore(const struct vf_relays *relays, uint32_t relay, struct vf_tree *tree,
                               vf_legs *found);

/* Hands the legs of the next relay to their points. */
vftswp_status vf_relays_lay(struct vf_relays *relays, const vf_legs *found);

/* One thread's scratch space: the legs of one point, by relay. It misses any that are laid while
 * the point is plugged in. */
struct vf_switchboard {
    const struct vf_relays *relays;
    uint32_t point; /* VF_NONE for none. */
    float *lengths; /* Infinity where there is no leg. */
};

/* Fills a zeroed switchboard. */
vftswp_status vf_switchboard_init(struct vf_switchboard *board, const struct vf_relays *relays);
void vf_switchboard_clear(struct vf_switchboard *board);
void vf_switchboard_unplug(struct vf_switchboard *board);

/* The least length of two legs that join the points, or infinity. It plugs in the source. */
double vf_relayed_length(struct vf_switchboard *board, uint32_t source, uint32_t target);

#endif
