/* Points in the faces that a chord crosses are tested against its line. Every other point is in a
 * branch that hangs from one of those faces, and takes the side of that branch's edge. */
#include "separator/polygon/sides.h"

struct sorting {
    const struct vf_patch *patch;
    const struct vf_chord *chord;
    int8_t *sides;
    vf_indices entries; /* Half-edges by which nodes are still to be entered. */
};

/* The side of what hangs on a half-edge that the chord does not cross. A joint is at its origin. */
static int side_of_edge(const struct sorting *sorting, uint32_t edge)
{
    const struct vf_patch *patch = sorting->patch;
    int side = vf_chord_side(patch, sorting->chord, patch->corner[edge]);
    if (side == 0)
        side = vf_chord_side(patch, sorting->chord, patch->corner[vf_next(edge)]);
    if (side == 0)
        side = -vf_chord_side(patch, sorting->chord, patch->corner[vf_previous(edge)]);
    return side;
}

static vftswp_status go_beyond(struct sorting *sorting, uint32_t edge)
{
    uint32_t twin = sorting->patch->twin[edge];
    return twin == VF_NONE ? VFTSWP_OK : VF_PUSH(&sorting->entries, twin);
}

static vftswp_status sort_branch(struct sorting *sorting, uint32_t edge)
{
    const uint32_t *first_point = sorting->patch->first_point;
    int8_t side = (int8_t)side_of_edge(sorting, edge);
    VF_TRY(go_beyond(sorting, edge));
    while (sorting->entries.count > 0) {
        uint32_t entry = sorting->entries.items[--sorting->entries.count];
        for (uint32_t i = first_point[entry / 3]; i < first_point[entry / 3 + 1]; i++)
            sorting->sides[i] = side;
        VF_TRY(go_beyond(sorting, vf_next(entry)));
        VF_TRY(go_beyond(sorting, vf_previous(entry)));
    }
    return VFTSWP_OK;
}

static vftswp_status sort_points(struct sorting *sorting)
{
    const struct vf_patch *patch = sorting->patch;
    uint32_t entry = VF_NONE;
    for (uint32_t exit = vf_chord_first_exit(patch, sorting->chord); exit != VF_NONE;) {
        uint32_t next = vf_chord_next_exit(patch, sorting->chord, exit);
        uint32_t face = exit / 3;
        for (uint32_t i = patch->first_point[face]; i < patch->first_point[face + 1]; i++)
            sorting->sides[i] = (int8_t)vf_chord_side(patch, sorting->chord, patch->points[i]);
        for (uint32_t edge = 3 * face; edge < 3 * face + 3; edge++)
            if (edge != entry && (edge != exit || next == VF_NONE))
                VF_TRY(sort_branch(sorting, edge));
        entry = patch->twin[exit];
        exit = next;
    }
    return VFTSWP_OK;
}

vftswp_status vf_chord_sides(const struct vf_patch *patch, const struct vf_chord *chord,
                             int8_t *sides)
{
    struct sorting sorting = {.patch = patch, .chord = chord, .sides = sides};
    vftswp_status status = sort_points(&sorting);
    free(sorting.entries.items);
    return status;
}
