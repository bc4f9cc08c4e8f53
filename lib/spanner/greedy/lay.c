/* Relays go in batches: all threads grow their trees, and the caller's thread hands out the legs in
 * order. */
#include "spanner/greedy/lay.h"

enum { BATCH = 256 };

struct batch {
    struct vf_sweep *sweep;
    vf_legs found[BATCH];
};

static vftswp_status explore(void *data, uint32_t worker, size_t index)
{
    struct batch *batch = data;
    const struct vf_relays *relays = &batch->sweep->scene.relays;
    struct vf_surveyor *surveyor;
    VF_TRY(vf_sweep_surveyor(batch->sweep, worker, &surveyor));
    vf_legs found = {0}; /* Its neighbours in the batch belong to other threads. */
    vftswp_status status =
        vf_relay_explore(relays, relays->laid + (uint32_t)index, &surveyor->tree, &found);
    batch->found[index] = found;
    return status;
}

static vftswp_status lay_batch(struct vf_sweep *sweep, uint32_t count)
{
    struct batch batch = {.sweep = sweep};
    vftswp_status status =
        vf_sweep_parallel(sweep, (struct vf_loop){.task = explore, .data = &batch, .count = count});
    for (uint32_t i = 0; i < count; i++) {
        if (status == VFTSWP_OK)
            status = vf_relays_lay(&sweep->scene.relays, &batch.found[i]);
        free(batch.found[i].items);
    }
    return status;
}

vftswp_status vf_lay_relays(struct vf_sweep *sweep)
{
    uint32_t due = vf_relays_due(&sweep->scene.relays, sweep->horizon);
    for (uint32_t first = 0; first < due; first += BATCH)
        VF_TRY(lay_batch(sweep, due - first < BATCH ? due - first : BATCH));
    return VFTSWP_OK;
}
