/* The earliest station of an interval parts it in two, and the next earliest leads one of the
 * pieces so far: O(log n) time each. Answers are kept, as many points ask about one cell. */
#include "spanner/cuts/precedence.h"

/* The last answer for the intervals whose ends have one sum. */
struct vf_recollection {
    struct vf_interval interval;
    size_t answer;
};

static uint32_t lesser(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

vftswp_status vf_precedence_init(struct vf_precedence *precedence, struct vf_stations stations,
                                 uint32_t few)
{
    uint32_t count = stations.count;
    precedence->count = count;
    precedence->few = few;
    VF_TRY(VF_NEW(precedence->order, count));
    VF_TRY(VF_NEW(precedence->least_rank, 2 * (size_t)count));
    VF_TRY(VF_NEW_ZEROED(precedence->recollections, 2 * (size_t)count));
    for (uint32_t i = 0; i < count; i++)
        precedence->order[i] = (struct vf_keyed){vf_sort_key(stations.items[i].weight), i};
    VF_TRY(vf_sort(precedence->order, count));
    uint32_t *tree = precedence->least_rank;
    for (uint32_t rank = 0; rank < count; rank++)
        tree[count + precedence->order[rank].id] = rank;
    for (size_t node = count - 1; node > 0; node--)
        tree[node] = lesser(tree[2 * node], tree[2 * node + 1]);
    return VFTSWP_OK;
}

void vf_precedence_clear(struct vf_precedence *precedence)
{
    free(precedence->order);
    free(precedence->least_rank);
    free(precedence->recollections);
    free(precedence->answers.items);
    free(precedence->pieces.items);
    free(precedence->by_least_rank.items);
}

static uint32_t least_rank_in(const struct vf_precedence *precedence, struct vf_interval interval)
{
    const uint32_t *tree = precedence->least_rank;
    uint32_t least = VF_NONE;
    uint32_t low = precedence->count + interval.first;
    uint32_t high = precedence->count + interval.end;
    for (; low < high; low = (low + 1) / 2, high /= 2)
        least = lesser(least, lesser(tree[low], tree[high - 1]));
    return least;
}

static vftswp_status add_piece(struct vf_precedence *precedence, struct vf_interval piece,
                               uint32_t bound)
{
    uint32_t rank = least_rank_in(precedence, piece);
    if (rank >= bound)
        return VFTSWP_OK;
    VF_TRY(vf_heap_push(&precedence->by_least_rank, rank, (uint32_t)precedence->pieces.count));
    return VF_PUSH(&precedence->pieces, piece);
}

static vftswp_status add_answer(struct vf_precedence *precedence, struct vf_interval interval,
                                uint32_t bound)
{
    precedence->pieces.count = 0;
    precedence->by_least_rank.count = 0;
    VF_TRY(add_piece(precedence, interval, bound));
    for (uint32_t found = 1; precedence->by_least_rank.count > 0; found++) {
        struct vf_heap_entry entry = vf_heap_pop(&precedence->by_least_rank);
        uint32_t rank = (uint32_t)entry.key;
        VF_TRY(VF_PUSH(&precedence->answers, rank));
        if (found == precedence->few)
            break;
        struct vf_interval piece = precedence->pieces.items[entry.id];
        uint32_t leader = precedence->order[rank].id;
        VF_TRY(add_piece(precedence, (struct vf_interval){piece.first, leader}, bound));
        VF_TRY(add_piece(precedence, (struct vf_interval){leader + 1, piece.end}, bound));
    }
    return VF_PUSH(&precedence->answers, VF_NONE);
}

vftswp_status vf_earliest_in(struct vf_precedence *precedence, struct vf_interval interval,
                             uint32_t bound, const uint32_t **ranks)
{
    struct vf_recollection *known = &precedence->recollections[interval.first + interval.end];
    if (known->interval.end != interval.end) {
        size_t answer = precedence->answers.count;
        VF_TRY(add_answer(precedence, interval, bound));
        *known = (struct vf_recollection){interval, answer};
    }
    *ranks = &precedence->answers.items[known->answer];
    return VFTSWP_OK;
}
