/* Cones spread from the source through the faces, and each corner that they reach becomes the root
 * of the cones in its shadow, as in Polyanya (Cui, Harabor and Grastien, 2017). Work is ordered by
 * a key: a lower bound on the length of a path that goes on to the focus. That is each goal in turn
 * if they are few, and otherwise their middle.
 *
 * Which cone holds what is decided exactly. Rounded lengths discard a path only when it loses by
 * more than VF_TIE, so a true shortest path is never discarded. */
#include "geodesic/polygon/search.h"

#include "geodesic/polygon/window.h"

/* A smaller gain is rounding noise, and not worth searching again for. */
#define NOISE 0x1p-48

/* A cone goes on without queueing until its key has risen by these shares of the key and of the
 * goals' spread. That wastes a few steps and saves many turns through the queue. */
#define LEEWAY_OF_KEY 0.002
#define LEEWAY_OF_SPREAD 0.05

enum {
    MOST_AIMS = 48,     /* Up to this many goals are aimed at one after another. */
    MOST_UNWEIGHED = 16 /* A cone that does not split is weighed once in this many faces. */
};

struct root {
    struct vf_xy xy;
    double distance;
    uint32_t vertex; /* VF_NONE for the source. */
};

static const struct vf_arrival unreached = {.distance = INFINITY, .parent = VF_NONE};

static struct root root_at(const struct vf_cone_search *search, uint32_t vertex)
{
    if (vertex == VF_NONE)
        return (struct root){search->source, 0, VF_NONE};
    return (struct root){search->tables->mesh->xy[vertex], search->arrivals[vertex].distance,
                         vertex};
}

static struct vf_arrival *touch(struct vf_cone_search *search, uint32_t vertex)
{
    struct vf_arrival *arrival = &search->arrivals[vertex];
    if (arrival->distance == INFINITY && !arrival->is_goal)
        search->reached[search->reached_count++] = vertex;
    return arrival;
}

static bool shines_all_round(const struct vf_cone_search *search, uint32_t vertex)
{
    const struct vf_arrival *arrival = &search->arrivals[vertex];
    return arrival->tied || arrival->is_goal || search->tables->walls[vertex].kind == VF_TOUCHING;
}

static bool same_direction(struct vf_xy a, struct vf_xy b, struct vf_xy to)
{
    return vf_orient(a, b, to) == 0 && (a.x < to.x) == (b.x < to.x) && (a.y < to.y) == (b.y < to.y);
}

static double corner_key(const struct vf_cone_search *search, uint32_t vertex)
{
    return search->arrivals[vertex].distance +
           vf_xy_distance(search->tables->mesh->xy[vertex], search->focus);
}

/* Offers a vertex the straight path from a root that sees it. */
static inline vftswp_status reach(struct vf_cone_search *search, const struct root *root,
                                  uint32_t vertex)
{
    struct vf_xy xy = search->tables->mesh->xy[vertex];
    double distance = root->distance + vf_xy_distance(root->xy, xy);
    struct vf_arrival *arrival = touch(search, vertex);
    if (distance > arrival->distance * (1 + VF_TIE))
        return VFTSWP_OK;
    bool reflex = search->tables->walls[vertex].kind == VF_REFLEX;
    bool tied =
        reflex && distance > arrival->distance * (1 - VF_TIE) &&
        (arrival->tied || !same_direction(root_at(search, arrival->parent).xy, root->xy, xy));
    if (distance < arrival->distance * (1 - NOISE)) {
        arrival->distance = distance;
        arrival->parent = root->vertex;
    } else if (!tied || arrival->tied) {
        return VFTSWP_OK;
    }
    arrival->tied = tied;
    arrival->queued = shines_all_round(search, vertex) ||
                      (reflex && vf_bend(search->tables, root->xy, vertex) != 0);
    if (!arrival->queued)
        return VFTSWP_OK;
    return vf_heap_push(&search->queue, corner_key(search, vertex), vertex);
}

static inline void light_goals(struct vf_cone_search *search, const struct root *root,
                               const struct vf_cone *cone, uint32_t face)
{
    struct vf_span span = search->goals.in_face[face];
    for (uint32_t i = span.first; i < span.end; i++) {
        struct vf_goal *goal = &search->goals.all.items[i];
        if (!vf_cone_holds(root->xy, cone, goal->xy))
            continue;
        double length = root->distance + vf_xy_distance(root->xy, goal->xy);
        if (length < goal->length)
            *goal = (struct vf_goal){goal->xy, length, root->vertex};
    }
}

/* The cone's key, or infinity if a path by way of an end of its exit beats all of it. */
static double cone_key(const struct vf_cone_search *search, const struct root *root,
                       const struct vf_cone *cone)
{
    const struct vf_mesh *mesh = search->tables->mesh;
    struct vf_window window = vf_window_of(mesh, root->xy, cone);
    double right = search->arrivals[mesh->origin[cone->exit]].distance;
    double left = search->arrivals[mesh->origin[vf_next(cone->exit)]].distance;
    if (vf_window_beaten(&window, root->distance, right, 0, window.to) ||
        vf_window_beaten(&window, root->distance, left, window.length, window.from))
        return INFINITY;
    return root->distance + vf_window_detour(&window, search->focus);
}

static vftswp_status postpone(struct vf_cone_search *search, const struct root *root,
                              const struct vf_cone *cone, double key)
{
    size_t id = search->tables->mesh->vertex_count + search->waiting.count;
    if (id >= VF_NONE)
        return VFTSWP_ERROR_MEMORY;
    VF_TRY(VF_PUSH(&search->waiting, (struct vf_waiting_cone){*cone, root->vertex}));
    return vf_heap_push(&search->queue, key, (uint32_t)id);
}

/* Carries a cone on until it leads to no goal, is beaten or passes the horizon. Its key costs more
 * than crossing a face, and matters most where the cone would multiply. Without holes a cone has no
 * rival, and every one that leads to a goal is needed. */
static vftswp_status follow(struct vf_cone_search *search, const struct root *root,
                            struct vf_cone cone)
{
    const struct vf_mesh *mesh = search->tables->mesh;
    for (uint32_t faces = 1; vf_goals_beyond(&search->goals, cone.exit); faces++) {
        struct vf_crossing crossing = vf_crossing_in_mesh(mesh, root->xy, &cone);
        if (mesh->hole_count > 0 && (crossing.splits || faces % MOST_UNWEIGHED == 0)) {
            double key = cone_key(search, root, &cone);
            if (key > search->horizon)
                return key == INFINITY ? VFTSWP_OK : postpone(search, root, &cone, key);
        }
        light_goals(search, root, &cone, crossing.entry / 3);
        uint32_t apex = vf_previous(crossing.entry);
        if (crossing.holds_apex)
            VF_TRY(reach(search, root, mesh->origin[apex]));
        if (crossing.splits && vf_goals_beyond(&search->goals, apex))
            VF_TRY(VF_PUSH(&search->cones, vf_left_part(&cone, &crossing)));
        vf_cone_cross(&cone, &crossing);
    }
    return VFTSWP_OK;
}

static vftswp_status follow_all(struct vf_cone_search *search, const struct root *root)
{
    while (search->cones.count > 0)
        VF_TRY(follow(search, root, search->cones.items[--search->cones.count]));
    return VFTSWP_OK;
}

/* Starts from the new cones of a root. */
static vftswp_status shine(struct vf_cone_search *search, const struct root *root)
{
    const struct vf_mesh *mesh = search->tables->mesh;
    for (size_t i = 0; i < search->cones.count; i++) {
        const struct vf_cone *cone = &search->cones.items[i];
        light_goals(search, root, cone, cone->exit / 3);
        if (cone->right.sense > 0)
            VF_TRY(reach(search, root, mesh->origin[cone->exit]));
        if (cone->left.sense > 0)
            VF_TRY(reach(search, root, mesh->origin[vf_next(cone->exit)]));
    }
    return follow_all(search, root);
}

static vftswp_status turn_corner(struct vf_cone_search *search, uint32_t vertex)
{
    struct vf_arrival *arrival = &search->arrivals[vertex];
    if (!arrival->queued)
        return VFTSWP_OK;
    arrival->queued = false;
    if (shines_all_round(search, vertex))
        VF_TRY(vf_cones_round_vertex(search->tables->mesh, vertex, &search->cones));
    else
        VF_TRY(vf_cones_in_shadow(search->tables, root_at(search, arrival->parent).xy, vertex,
                                  &search->cones));
    struct root root = root_at(search, vertex);
    return shine(search, &root);
}

static vftswp_status resume(struct vf_cone_search *search, const struct vf_waiting_cone *waiting)
{
    struct root root = root_at(search, waiting->root);
    VF_TRY(VF_PUSH(&search->cones, waiting->cone));
    return follow_all(search, &root);
}

static void look_ahead(struct vf_cone_search *search, double key)
{
    search->horizon = key * (1 + LEEWAY_OF_KEY) + search->spread * LEEWAY_OF_SPREAD;
}

static vftswp_status advance(struct vf_cone_search *search)
{
    uint32_t vertex_count = search->tables->mesh->vertex_count;
    struct vf_heap_entry next = vf_heap_pop(&search->queue);
    look_ahead(search, next.key);
    if (next.id < vertex_count)
        return turn_corner(search, next.id);
    return resume(search, &search->waiting.items[next.id - vertex_count]);
}

static void mark_goal_vertices(struct vf_cone_search *search)
{
    for (size_t i = 0; i < search->goals.requests.count; i++) {
        const struct vf_goal_request *request = &search->goals.requests.items[i];
        struct vf_place place = {search->goals.all.items[request->goal].xy, 0, request->face};
        uint32_t vertex = vf_vertex_at(search->tables->mesh, &place);
        if (vertex != VF_NONE)
            touch(search, vertex)->is_goal = true;
    }
}

/* Without holes the order of work changes nothing. */
static bool aims_at_each(const struct vf_cone_search *search)
{
    return search->tables->mesh->hole_count > 0 && search->goals.all.count <= MOST_AIMS;
}

static vftswp_status start(struct vf_cone_search *search, const struct vf_place *source)
{
    struct vf_xy first = search->goals.all.items[0].xy;
    struct vf_box aim = aims_at_each(search) ? (struct vf_box){first, first} : search->goals.bounds;
    search->source = source->xy;
    search->focus = vf_box_middle(aim);
    search->spread = vf_xy_distance(aim.low, aim.high);
    look_ahead(search, vf_xy_distance(search->source, search->focus));
    mark_goal_vertices(search);
    struct root root = root_at(search, VF_NONE);
    VF_TRY(vf_cones_round_place(search->tables->mesh, source, &search->cones));
    return shine(search, &root);
}

/* The key of an entry of the queue, or infinity if it need wait no longer. */
static double current_key(const struct vf_cone_search *search, uint32_t id)
{
    uint32_t vertex_count = search->tables->mesh->vertex_count;
    if (id < vertex_count)
        return search->arrivals[id].queued ? corner_key(search, id) : INFINITY;
    const struct vf_waiting_cone *waiting = &search->waiting.items[id - vertex_count];
    struct root root = root_at(search, waiting->root);
    return cone_key(search, &root, &waiting->cone);
}

/* What was done for one focus serves the next; only the keys change. The new heap never grows past
 * the entry that is being read. */
static vftswp_status take_aim(struct vf_cone_search *search, struct vf_xy focus)
{
    size_t count = search->queue.count;
    search->focus = focus;
    search->queue.count = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t id = search->queue.items[i].id;
        double key = current_key(search, id);
        if (key < INFINITY)
            VF_TRY(vf_heap_push(&search->queue, key, id));
    }
    return VFTSWP_OK;
}

/* A shorter path to the goal would go on to the focus within the least key. The keys' rounding must
 * not hide a gain, even if the goal is far nearer than the focus. */
static bool is_settled(const struct vf_cone_search *search, const struct vf_goal *goal)
{
    return search->queue.count == 0 ||
           search->queue.items[0].key >=
               goal->length + vf_xy_distance(goal->xy, search->focus) * (1 + VF_TIE);
}

vftswp_status vf_cone_search_run(struct vf_cone_search *search, const struct vf_place *source)
{
    VF_TRY(start(search, source));
    for (size_t i = 0; i < search->goals.all.count; i++) {
        const struct vf_goal *goal = &search->goals.all.items[i];
        if (i > 0 && aims_at_each(search) && !is_settled(search, goal))
            VF_TRY(take_aim(search, goal->xy));
        while (!is_settled(search, goal))
            VF_TRY(advance(search));
    }
    return VFTSWP_OK;
}

void vf_cone_search_clear(struct vf_cone_search *search)
{
    while (search->reached_count > 0)
        search->arrivals[search->reached[--search->reached_count]] = unreached;
    search->queue.count = search->waiting.count = search->cones.count = 0;
    vf_goals_clear(&search->goals);
}

vftswp_status vf_cone_search_init(struct vf_cone_search *search,
                                  const struct vf_polygon_tables *tables)
{
    search->tables = tables;
    VF_TRY(VF_NEW(search->arrivals, tables->mesh->vertex_count));
    VF_TRY(VF_NEW(search->reached, tables->mesh->vertex_count));
    for (uint32_t vertex = 0; vertex < tables->mesh->vertex_count; vertex++)
        search->arrivals[vertex] = unreached;
    return vf_goals_init(&search->goals, tables);
}

void vf_cone_search_free(struct vf_cone_search *search)
{
    vf_goals_free(&search->goals);
    free(search->arrivals);
    free(search->reached);
    free(search->queue.items);
    free(search->waiting.items);
    free(search->cones.items);
}
