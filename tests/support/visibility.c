/* Distances in polygons, from the whole visibility graph. Every decision is an exact sign. */
#include <math.h>
#include <stdlib.h>

#include "support/oracle.h"

/* An edge of a ring, with the inside on its left. */
struct wall {
    const double *from;
    const double *to;
};

struct walls {
    struct wall *items;
    size_t count;
    size_t blocker; /* The wall that last blocked a view; it is tried first. */
};

static bool same(const double *a, const double *b)
{
    return a[0] == b[0] && a[1] == b[1];
}

static bool before(const double *a, const double *b)
{
    return a[0] < b[0] || (a[0] == b[0] && a[1] < b[1]);
}

static bool on_segment(const double *place, const double *a, const double *b)
{
    if (same(place, a) || same(place, b))
        return true;
    return before(a, place) == before(place, b) && exact_turn(a, b, place) == 0;
}

static bool runs_left(const double *xy, uint64_t size)
{
    uint64_t least = 0;
    for (uint64_t i = 1; i < size; i++)
        least = before(&xy[2 * i], &xy[2 * least]) ? i : least;
    const double *neighbours[2];
    for (int side = 0; side < 2; side++) {
        uint64_t at = least;
        while (same(&xy[2 * at], &xy[2 * least]))
            at = (at + (side ? 1 : size - 1)) % size;
        neighbours[side] = &xy[2 * at];
    }
    return exact_turn(neighbours[0], &xy[2 * least], neighbours[1]) > 0;
}

static void add_walls(struct walls *walls, const double *xy, uint64_t size, bool is_outline)
{
    bool forward = runs_left(xy, size) == is_outline;
    for (uint64_t i = 0; i < size; i++) {
        const double *ends[] = {&xy[2 * i], &xy[2 * ((i + 1) % size)]};
        if (!same(ends[0], ends[1]))
            walls->items[walls->count++] = (struct wall){ends[!forward], ends[forward]};
    }
}

static struct walls list_walls(const struct rings *rings)
{
    struct walls walls = {.items = must_allocate(rings->vertex_count, sizeof(struct wall))};
    const double *xy = rings->xy;
    const uint64_t *size = rings->ring_sizes;
    for (uint64_t part = 0; part < rings->part_count; part++)
        for (uint64_t ring = 0; ring < rings->part_sizes[part]; ring++) {
            add_walls(&walls, xy, *size, ring == 0);
            xy += 2 * *size++;
        }
    return walls;
}

bool rings_cover_place(const struct rings *rings, const double *xy)
{
    bool inside = false;
    const double *ring = rings->xy;
    for (uint64_t r = 0; r < rings->ring_count; ring += 2 * rings->ring_sizes[r++]) {
        const double *a = &ring[2 * (rings->ring_sizes[r] - 1)];
        for (const double *b = ring; b < ring + 2 * rings->ring_sizes[r]; a = b, b += 2) {
            if (on_segment(xy, a, b))
                return true;
            if ((a[1] > xy[1]) != (b[1] > xy[1]) && (exact_turn(a, b, xy) > 0) == (b[1] > a[1]))
                inside = !inside;
        }
    }
    return inside;
}

/* How far clockwise a ray lies from a heading: 0 along it, 1 right, 2 behind, 3 left. */
static int sector(const double *origin, const double *heading, const double *ray)
{
    int turn = exact_turn(origin, heading, ray);
    if (turn != 0)
        return turn < 0 ? 1 : 3;
    return before(origin, heading) == before(origin, ray) ? 0 : 2;
}

/* A step from a free place stays free if it runs along a wall, or if the first wall clockwise from
 * it leads away from the place, and so has the inside on the step's side. */
static bool can_leave(const struct walls *walls, const double *place, const double *heading)
{
    const double *first = NULL;
    int first_sector = 4;
    bool leads_away = true;
    for (const struct wall *wall = walls->items; wall < walls->items + walls->count; wall++) {
        int ends = on_segment(place, wall->from, wall->to) ? 2 : 0;
        for (int end = 0; end < ends; end++) {
            const double *ray = end ? wall->to : wall->from;
            if (same(ray, place))
                continue;
            int at = sector(place, heading, ray);
            if (at < first_sector || (at == first_sector && exact_turn(place, first, ray) > 0)) {
                first = ray;
                first_sector = at;
                leads_away = end;
            }
        }
    }
    return first_sector == 0 || leads_away;
}

/* A wall may be crossed only where another ring's vertex touches it. */
static bool blocks(const struct walls *walls, const struct wall *wall, const double *p,
                   const double *q)
{
    if (exact_turn(p, q, wall->from) * exact_turn(p, q, wall->to) >= 0 ||
        exact_turn(wall->from, wall->to, p) * exact_turn(wall->from, wall->to, q) >= 0)
        return false;
    for (const struct wall *other = walls->items; other < walls->items + walls->count; other++)
        if (on_segment(other->from, wall->from, wall->to) && on_segment(other->from, p, q))
            return false;
    return true;
}

/* `p` must be free. */
static bool sees(struct walls *walls, const double *p, const double *q)
{
    if (same(p, q))
        return true;
    for (size_t tried = 0; tried < walls->count; tried++) {
        const struct wall *wall = &walls->items[walls->blocker];
        if (blocks(walls, wall, p, q))
            return false;
        if (!same(wall->from, q) && on_segment(wall->from, p, q) &&
            !can_leave(walls, wall->from, q))
            return false;
        walls->blocker = walls->blocker + 1 < walls->count ? walls->blocker + 1 : 0;
    }
    return can_leave(walls, p, q);
}

bool rings_cover_segment(const struct rings *rings, const double *from, const double *to)
{
    struct walls walls = list_walls(rings);
    bool covered = rings_cover_place(rings, from) && sees(&walls, from, to);
    free(walls.items);
    return covered;
}

double *visibility_distances(const struct rings *rings, const double *xy, uint32_t count,
                             size_t *node_count)
{
    struct walls walls = list_walls(rings);
    size_t nodes = walls.count + count;
    double *lengths = must_allocate(nodes * nodes, sizeof *lengths);
    for (size_t i = 0; i < nodes; i++)
        for (size_t j = 0; j < i; j++) {
            const double *p = i < walls.count ? walls.items[i].from : &xy[2 * (i - walls.count)];
            const double *q = j < walls.count ? walls.items[j].from : &xy[2 * (j - walls.count)];
            double length = sees(&walls, p, q) ? hypot(p[0] - q[0], p[1] - q[1]) : INFINITY;
            lengths[i * nodes + j] = lengths[j * nodes + i] = length;
        }
    close_paths(lengths, nodes, walls.count);
    free(walls.items);
    *node_count = nodes;
    return lengths;
}
