/* A descent of two trees at once. The anchor is one cluster, with a shortest-path tree from its
 * centre. Each target cluster is proved safe against it, or split, or left to its children. */
#include "spanner/greedy/survey.h"

/* Widens the window, so that rounding cannot drop a pair between two windows. */
#define PADDING 1e-12

vftswp_status vf_surveyor_init(struct vf_surveyor *surveyor, const struct vf_scene *scene)
{
    surveyor->scene = scene;
    VF_TRY(vf_tree_init(&surveyor->tree, &scene->network, &scene->promise));
    VF_TRY(vf_switchboard_init(&surveyor->board, &scene->relays));
    return vf_judge_init(&surveyor->judge, &scene->network, &scene->promise);
}

void vf_surveyor_clear(struct vf_surveyor *surveyor)
{
    vf_tree_clear(&surveyor->tree);
    vf_detour_clear(&surveyor->detour);
    vf_switchboard_clear(&surveyor->board);
    vf_judge_clear(&surveyor->judge);
    free(surveyor->open.items);
    free(surveyor->doubtful.items);
    free(surveyor->deferred.items);
    free(surveyor->unproved.items);
}

static struct vf_block make_block(const struct vf_scene *scene, const struct vf_cluster *anchor,
                                  struct vf_target target)
{
    struct vf_block block = {anchor, &scene->clusters.nodes[target.node], target, 0};
    block.straight = vf_straight(&scene->clusters.sites, anchor->centre, block.b->centre);
    /* A bound that comes from measuring other points is off by their rounding. */
    double measured = vf_max(0, target.least - scene->promise.noise);
    block.target.least = vf_max(measured, block.straight - anchor->radius - block.b->radius);
    return block;
}

static bool in_window(struct vf_surveyor *surveyor, const struct vf_block *block)
{
    const struct vf_cluster *a = block->a;
    const struct vf_cluster *b = block->b;
    double spread = a->radius + b->radius + PADDING * block->straight;
    double least =
        vf_cost(vf_max(block->target.gap, block->straight - spread), a->lightest, b->lightest) *
        (1 - PADDING);
    double most =
        vf_cost(vf_max(block->target.gap, block->straight + spread), a->heaviest, b->heaviest) *
        (1 + PADDING);
    if (least > surveyor->task.high)
        surveyor->findings.beyond = vf_min(surveyor->findings.beyond, least);
    return least <= surveyor->task.high && most > surveyor->task.low;
}

static vftswp_status check(struct vf_surveyor *surveyor, const struct vf_block *block)
{
    if (block->a->count == 1 && block->b->count == 1)
        return vf_check_pair(surveyor, block);
    enum vf_fate fate;
    VF_TRY(vf_check_block(surveyor, block, &fate));
    struct vf_target part = {
        .node = block->target.node, .gap = block->target.gap, .least = block->target.least};
    switch (fate) {
    case VF_MEASURE:
        return VF_PUSH(&surveyor->doubtful, part);
    case VF_SPLIT_ANCHOR:
        return VF_PUSH(&surveyor->deferred, part);
    case VF_SPLIT_TARGET:
        part.node = block->b->right;
        VF_TRY(VF_PUSH(&surveyor->open, part));
        part.node = block->target.node + 1;
        return VF_PUSH(&surveyor->open, part);
    default:
        return VFTSWP_OK;
    }
}

/* Measures the doubtful targets in one search, and opens them again. */
static vftswp_status measure_doubtful(struct vf_surveyor *surveyor, const struct vf_cluster *anchor)
{
    const struct vf_clusters *clusters = &surveyor->scene->clusters;
    struct vf_gauge *gauge = surveyor->gauge;
    double tolerance = vf_length_tolerance(&surveyor->scene->promise);
    VF_TRY(VF_RESIZE(&gauge->targets, surveyor->doubtful.count));
    for (size_t i = 0; i < surveyor->doubtful.count; i++)
        gauge->targets.items[i] = clusters->nodes[surveyor->doubtful.items[i].node].centre;
    VF_TRY(vf_gauge_measure_listed(gauge, &clusters->sites, anchor->centre, tolerance));
    for (size_t i = 0; i < surveyor->doubtful.count; i++) {
        struct vf_target target = surveyor->doubtful.items[i];
        double straight = vf_straight(&clusters->sites, anchor->centre, gauge->targets.items[i]);
        target.measured = true;
        target.length = gauge->lengths.items[i];
        double distance =
            vf_estimate_floor(clusters->sites.mesh, target.length, straight, tolerance);
        target.least =
            vf_max(target.least, distance - anchor->radius - clusters->nodes[target.node].radius);
        VF_TRY(VF_PUSH(&surveyor->open, target));
    }
    surveyor->doubtful.count = 0;
    return VFTSWP_OK;
}

static vftswp_status check_open(struct vf_surveyor *surveyor, const struct vf_cluster *anchor)
{
    while (surveyor->open.count > 0 && surveyor->allowance > 0) {
        struct vf_block block =
            make_block(surveyor->scene, anchor, surveyor->open.items[--surveyor->open.count]);
        if (!surveyor->scene->retired[block.target.node] && in_window(surveyor, &block))
            VF_TRY(check(surveyor, &block));
        if (surveyor->open.count == 0 && surveyor->doubtful.count > 0)
            VF_TRY(measure_doubtful(surveyor, anchor));
    }
    return VFTSWP_OK;
}

static vftswp_status add_partners(const struct vf_scene *scene, uint32_t node, vf_target_list *list)
{
    const vf_partners *partners = scene->blocks.partners[node];
    for (size_t i = 0; partners && i < partners->count; i++) {
        struct vf_partner partner = partners->items[i];
        VF_TRY(VF_PUSH(list, (struct vf_target){
                                 .node = partner.node, .gap = partner.gap, .least = partner.gap}));
    }
    return VFTSWP_OK;
}

static vftswp_status visit(struct vf_surveyor *surveyor, uint32_t node, size_t inherited);

/* In a bucket, the first child answers for the pairs between the two. */
static vftswp_status visit_child(struct vf_surveyor *surveyor, uint32_t parent, bool right,
                                 size_t inherited)
{
    const struct vf_cluster *cluster = &surveyor->scene->clusters.nodes[parent];
    size_t shared = surveyor->deferred.count;
    if (!right && cluster->count <= VF_BUCKET)
        VF_TRY(VF_PUSH(&surveyor->deferred, (struct vf_target){.node = cluster->right}));
    VF_TRY(visit(surveyor, right ? cluster->right : parent + 1, inherited));
    surveyor->deferred.count = shared;
    return VFTSWP_OK;
}

/* The anchor inherits the deferred targets from `inherited` on. */
static vftswp_status visit(struct vf_surveyor *surveyor, uint32_t node, size_t inherited)
{
    const struct vf_cluster *anchor = &surveyor->scene->clusters.nodes[node];
    size_t own = surveyor->deferred.count;
    if (surveyor->scene->retired[node] || surveyor->allowance == 0)
        return VFTSWP_OK;
    VF_TRY(vf_crew_check_time(surveyor->scene->crew));
    for (size_t i = inherited; i < own; i++)
        VF_TRY(VF_PUSH(&surveyor->open, surveyor->deferred.items[i]));
    VF_TRY(add_partners(surveyor->scene, node, &surveyor->open));
    VF_TRY(check_open(surveyor, anchor));
    if (anchor->count == 1)
        return vf_judge_unproved(surveyor, anchor->centre);
    /* A child with the same centre goes first, while its tree stands. */
    bool right_first = surveyor->scene->clusters.nodes[anchor->right].centre == anchor->centre;
    VF_TRY(visit_child(surveyor, node, right_first, own));
    VF_TRY(visit_child(surveyor, node, !right_first, own));
    surveyor->deferred.count = own;
    return VFTSWP_OK;
}

static uint32_t root_above(const struct vf_clusters *clusters, uint32_t node)
{
    size_t low = 0;
    size_t high = clusters->roots.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (clusters->roots.items[middle] <= node)
            low = middle;
        else
            high = middle;
    }
    return clusters->roots.items[low];
}

static vftswp_status inherit_partners(struct vf_surveyor *surveyor, uint32_t heir)
{
    const struct vf_clusters *clusters = &surveyor->scene->clusters;
    for (uint32_t node = root_above(clusters, heir); node != heir;) {
        VF_TRY(add_partners(surveyor->scene, node, &surveyor->deferred));
        node = heir < clusters->nodes[node].right ? node + 1 : clusters->nodes[node].right;
    }
    return VFTSWP_OK;
}

vftswp_status vf_survey(struct vf_surveyor *surveyor, const struct vf_task *task,
                        struct vf_findings *findings)
{
    surveyor->task = *task;
    surveyor->findings = (struct vf_findings){.beyond = INFINITY};
    surveyor->allowance = VF_ALLOWANCE;
    surveyor->tree.root = VF_NONE;
    vf_detour_forget(&surveyor->detour);
    vf_switchboard_unplug(&surveyor->board);
    surveyor->open.count = 0;
    surveyor->doubtful.count = 0;
    surveyor->deferred.count = 0;
    VF_TRY(inherit_partners(surveyor, task->node));
    vftswp_status status = visit(surveyor, task->node, 0);
    *findings = surveyor->findings;
    return status;
}
