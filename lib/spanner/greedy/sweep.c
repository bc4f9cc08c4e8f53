/* The sweep works in rounds. Each raises the horizon, surveys the pairs that have come under it,
 * and settles the suspects. The network stands still during a survey, so threads can share it. */
#include "spanner/greedy/sweep.h"

#include "spanner/greedy/lay.h"
#include "spanner/greedy/settle.h"

/* A cluster of at most this many points is one task; this many tasks run between two looks at how
 * many suspects are waiting. */
enum { TASK_POINTS = 4 * VF_BUCKET, WAVE = 256 };

/* Past this many suspects, and that many for each point, they are settled out of turn to save
 * memory. */
enum { CROWD = 1 << 22, CROWD_FOR_A_POINT = 24 };

/* Each round repeats the searches of the last. So where less than this share of the points got an
 * edge near the horizon, it grows by a long stride. */
#define RARE 0.01
enum { LONG_STRIDE = 16 };

struct wave {
    struct vf_sweep *sweep;
    struct vf_task tasks[WAVE];
    struct vf_findings findings[WAVE];
    size_t count;
    double retreat; /* The horizon of a short stride, while a longer one may be taken back. */
    double beyond;  /* The least bound of a pair that is left for a later round. */
};

vftswp_status vf_sweep_init(struct vf_sweep *sweep, const struct vf_sites *sites,
                            const vf_edges *edges)
{
    sweep->crew.space = sites->space;
    sweep->surveyors = vf_alloc_zeroed(sweep->crew.context->threads, sizeof(struct vf_surveyor *));
    if (!sweep->surveyors)
        return VFTSWP_ERROR_MEMORY;
    VF_TRY(vf_crew_init(&sweep->crew));
    return vf_scene_init(&sweep->scene, &sweep->crew, sites, edges);
}

void vf_sweep_clear(struct vf_sweep *sweep)
{
    for (uint32_t worker = 0; sweep->surveyors && worker < sweep->crew.context->threads; worker++) {
        if (sweep->surveyors[worker])
            vf_surveyor_clear(sweep->surveyors[worker]);
        free(sweep->surveyors[worker]);
    }
    free(sweep->surveyors);
    free(sweep->waiting.items);
    free(sweep->tasks.items);
    vf_scene_clear(&sweep->scene);
    vf_crew_clear(&sweep->crew);
}

vftswp_status vf_sweep_surveyor(struct vf_sweep *sweep, uint32_t worker,
                                struct vf_surveyor **surveyor)
{
    if (!sweep->surveyors[worker]) {
        VF_TRY(VF_NEW_ZEROED(sweep->surveyors[worker], 1));
        VF_TRY(vf_surveyor_init(sweep->surveyors[worker], &sweep->scene));
    }
    *surveyor = sweep->surveyors[worker];
    return vf_crew_gauge(&sweep->crew, worker, &(*surveyor)->gauge);
}

vftswp_status vf_sweep_parallel(struct vf_sweep *sweep, struct vf_loop loop)
{
    loop.stage = sweep->client.stage;
    loop.from = loop.to = sweep->done;
    return vf_parallel(sweep->crew.context, &loop);
}

/* Makes a task of each highest cluster that is small, in count or against the horizon. */
static vftswp_status add_tasks(struct vf_sweep *sweep, double low)
{
    const struct vf_clusters *clusters = &sweep->scene.clusters;
    double affordable = vf_toll_share(&sweep->scene.promise) * sweep->horizon;
    for (uint32_t node = 0; node < clusters->node_count;) {
        const struct vf_cluster *cluster = &clusters->nodes[node];
        bool small = cluster->count <= TASK_POINTS || vf_toll(&sweep->scene, cluster) <= affordable;
        if (small && !sweep->scene.retired[node])
            VF_TRY(VF_PUSH(&sweep->tasks,
                           (struct vf_task){node, low, sweep->horizon, sweep->horizon, 0}));
        node += small ? 2 * cluster->count - 1 : 1;
    }
    return VFTSWP_OK;
}

static vftswp_status run_task(void *data, uint32_t worker, size_t index)
{
    struct wave *wave = data;
    struct vf_surveyor *surveyor;
    VF_TRY(vf_sweep_surveyor(wave->sweep, worker, &surveyor));
    return vf_survey(surveyor, &wave->tasks[index], &wave->findings[index]);
}

static vftswp_status collect(struct wave *wave, struct vf_task task,
                             const struct vf_findings *findings)
{
    struct vf_sweep *sweep = wave->sweep;
    for (size_t i = 0; i < findings->suspects.count; i++) {
        VF_TRY(VF_PUSH(&sweep->waiting, findings->suspects.items[i]));
        if (findings->partial && sweep->client.in_order)
            task.due = vf_max(task.due, vf_pair_cost(&sweep->scene, findings->suspects.items[i]));
    }
    wave->beyond = vf_min(wave->beyond, findings->beyond);
    task.reruns++;
    return findings->partial ? VF_PUSH(&sweep->tasks, task) : VFTSWP_OK;
}

static vftswp_status run_wave(struct wave *wave)
{
    struct vf_sweep *sweep = wave->sweep;
    struct vf_loop loop = {.task = run_task, .data = wave, .count = wave->count};
    memset(wave->findings, 0, wave->count * sizeof *wave->findings);
    vftswp_status status = vf_sweep_parallel(sweep, loop);
    for (size_t i = 0; i < wave->count; i++) {
        if (status == VFTSWP_OK)
            status = collect(wave, wave->tasks[i], &wave->findings[i]);
        free(wave->findings[i].suspects.items);
    }
    wave->count = 0;
    VF_TRY(status);
    size_t crowd = CROWD + CROWD_FOR_A_POINT * (size_t)sweep->scene.clusters.sites.count;
    return !sweep->client.in_order || sweep->waiting.count > crowd ? vf_settle(sweep, INFINITY)
                                                                   : VFTSWP_OK;
}

/* Partial surveys depart from the order by as much as their window is wide. So a long stride on
 * which many of the `count` tasks are left partial does harm. */
static bool has_overreached(const struct wave *wave, size_t count)
{
    const struct vf_sweep *sweep = wave->sweep;
    return sweep->client.in_order && sweep->horizon > wave->retreat &&
           8 * sweep->tasks.count > count;
}

/* Starts the round again with a short stride. Only the first `waiting` suspects stay. */
static vftswp_status take_back(struct wave *wave, size_t waiting)
{
    struct vf_sweep *sweep = wave->sweep;
    double low = sweep->tasks.items[0].low;
    sweep->horizon = wave->retreat;
    sweep->tasks.count = 0;
    if (sweep->waiting.count > waiting)
        sweep->waiting.count = waiting;
    return add_tasks(sweep, low);
}

/* Runs each task that is due once, and settles what they find. Tells whether any was due. */
static vftswp_status run_pass(struct wave *wave, bool *any)
{
    struct vf_sweep *sweep = wave->sweep;
    size_t count = sweep->tasks.count;
    size_t waiting = sweep->waiting.count;
    size_t kept = 0;
    *any = false;
    for (size_t i = 0; i < count; i++) {
        struct vf_task task = sweep->tasks.items[i];
        if (task.due > sweep->horizon) {
            sweep->tasks.items[kept++] = task;
            continue;
        }
        *any = true;
        wave->tasks[wave->count++] = task;
        if (wave->count == WAVE)
            VF_TRY(run_wave(wave));
    }
    VF_TRY(run_wave(wave));
    for (size_t i = count; i < sweep->tasks.count; i++)
        sweep->tasks.items[kept++] = sweep->tasks.items[i];
    sweep->tasks.count = kept;
    if (has_overreached(wave, count))
        return take_back(wave, waiting);
    wave->retreat = sweep->horizon;
    return vf_settle(sweep, sweep->horizon);
}

/* Tells the cost at which there is more to do, or infinity. */
static vftswp_status run_round(struct wave *wave, double low, double *next)
{
    struct vf_sweep *sweep = wave->sweep;
    wave->beyond = INFINITY;
    sweep->late = 0;
    vf_scene_retire(&sweep->scene);
    VF_TRY(vf_lay_relays(sweep));
    VF_TRY(add_tasks(sweep, low));
    for (bool any = true; any;) {
        VF_TRY(run_pass(wave, &any));
        if (any && sweep->tasks.count > 0)
            vf_scene_retire(&sweep->scene);
    }
    *next = wave->beyond;
    for (size_t i = 0; i < sweep->tasks.count; i++)
        *next = vf_min(*next, sweep->tasks.items[i].due);
    for (size_t i = 0; i < sweep->waiting.count; i++)
        *next = vf_min(*next, vf_pair_cost(&sweep->scene, sweep->waiting.items[i]));
    return VFTSWP_OK;
}

static double dearest_cost(const struct vf_clusters *clusters)
{
    double dearest = 0;
    for (size_t i = 0; i < clusters->roots.count; i++) {
        const struct vf_cluster *root = &clusters->nodes[clusters->roots.items[i]];
        dearest = vf_max(dearest, 2 * (root->radius + root->heaviest));
    }
    return dearest;
}

static void raise_horizon(struct wave *wave, double next)
{
    struct vf_sweep *sweep = wave->sweep;
    uint32_t points = sweep->scene.clusters.sites.count;
    bool quiet = sweep->scene.network.arcs.count >= points && (double)sweep->late < RARE * points &&
                 sweep->tasks.count == 0;
    wave->retreat = vf_max(2 * sweep->horizon, next);
    sweep->horizon = vf_max(wave->retreat, quiet ? LONG_STRIDE * sweep->horizon : 0);
}

static vftswp_status run_rounds(struct wave *wave)
{
    struct vf_sweep *sweep = wave->sweep;
    double dearest = dearest_cost(&sweep->scene.clusters);
    double low = -1;
    double next;
    sweep->done = DBL_MIN;
    VF_TRY(vf_settle_twins(sweep));
    for (;;) {
        VF_TRY(run_round(wave, low, &next));
        if (isinf(next))
            return VFTSWP_OK;
        low = sweep->horizon;
        raise_horizon(wave, next);
        sweep->done += (1 - sweep->done) / (2 + vf_max(0, log2(dearest) - log2(sweep->horizon)));
    }
}

vftswp_status vf_sweep_run(struct vf_sweep *sweep)
{
    struct wave *wave;
    VF_TRY(VF_NEW_ZEROED(wave, 1));
    wave->sweep = sweep;
    vftswp_status status = run_rounds(wave);
    free(wave);
    return status;
}
