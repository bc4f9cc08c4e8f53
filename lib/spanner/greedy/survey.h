/* A survey takes the pairs that one cluster answers for, within a window of cost. It proves most of
 * them safe, in bulk where it can, and lists the rest. It only reads the scene. */
#ifndef VF_SPANNER_GREEDY_SURVEY_H
#define VF_SPANNER_GREEDY_SURVEY_H

#include "base/sort.h"
#include "spanner/greedy/detour.h"
#include "spanner/greedy/judge.h"
#include "spanner/greedy/scene.h"
#include "spanner/greedy/tree.h"

/* A pair is in the window if a fixed lower bound on its cost is above `low` and at most `high`. */
struct vf_task {
    uint32_t node; /* Its parent has more than VF_BUCKET points. */
    double low, high;
    /* A partial survey is run again on the same window, since later windows leave those pairs out.
     * It is due once the horizon has passed its suspects, which are settled by then. */
    double due;
    uint32_t reruns;
};

struct vf_findings {
    vf_edges suspects; /* Not proved safe; with their exact lengths. */
    double beyond;     /* The least bound of a pair past the window, or infinity. */
    /* The survey skipped pairs, and must be run again once its suspects are settled. One of them is
     * violated, so this cannot go on for ever. */
    bool partial;
};

/* A cluster to check against the anchor, which is the cluster that the survey is at. */
struct vf_target {
    uint32_t node;
    bool measured;
    double gap;    /* Of the stored block; it places a pair in its window. */
    double least;  /* The best lower bound on the pairs' distances. */
    double length; /* Once measured: of some path between the centres. */
};

typedef VF_ARRAY(struct vf_target) vf_target_list;

/* The anchor and one target. */
struct vf_block {
    const struct vf_cluster *a, *b;
    struct vf_target target;
    double straight; /* Between the centres. */
};

/* One thread's scratch space. */
struct vf_surveyor {
    const struct vf_scene *scene;
    struct vf_gauge *gauge;
    struct vf_tree tree;
    struct vf_detour detour;
    struct vf_switchboard board;
    struct vf_judge judge;
    vf_target_list open;     /* To check against the anchor. */
    vf_target_list doubtful; /* To measure, and check again. */
    vf_target_list deferred; /* For the children of the anchor and of its ancestors. */
    vf_keyed_list unproved;  /* Points, by a bound on their cost from a one-point anchor. */
    struct vf_task task;
    struct vf_findings findings;
    size_t allowance; /* Of violations; at zero the survey stops, to let the network catch up. */
};

/* Fills a zeroed surveyor. */
vftswp_status vf_surveyor_init(struct vf_surveyor *surveyor, const struct vf_scene *scene);
void vf_surveyor_clear(struct vf_surveyor *surveyor);

/* The surveyor's gauge must be set. The caller frees the suspects, even after a failure. */
vftswp_status vf_survey(struct vf_surveyor *surveyor, const struct vf_task *task,
                        struct vf_findings *findings);

/* A survey may find this many violations. */
enum { VF_ALLOWANCE = 1 << 14 };

/* What a violation counts for if it took a long search. One edge usually mends many of those, so
 * four stop a first run. Where that proves wrong, each rerun puts up with more. */
static inline size_t vf_costly(const struct vf_surveyor *surveyor)
{
    uint32_t halvings = 2 + surveyor->task.reruns / 2;
    return halvings < 14 ? VF_ALLOWANCE >> halvings : 1;
}

static inline void vf_spend(struct vf_surveyor *surveyor, size_t violations)
{
    surveyor->allowance -= violations < surveyor->allowance ? violations : surveyor->allowance;
    surveyor->findings.partial |= surveyor->allowance == 0;
}

/* Judges a trip from the root of the surveyor's tree. */
vftswp_status vf_surveyor_judge(struct vf_surveyor *surveyor, const struct vf_trip *trip,
                                size_t effort, enum vf_ruling *ruling);

/* What becomes of a block that is not a single pair. */
enum vf_fate { VF_DONE, VF_MEASURE, VF_SPLIT_TARGET, VF_SPLIT_ANCHOR };

vftswp_status vf_check_block(struct vf_surveyor *surveyor, const struct vf_block *block,
                             enum vf_fate *fate);

/* If a pair from the block's near sides is violated, lists it to stand for the whole block until it
 * is settled. */
vftswp_status vf_try_envoys(struct vf_surveyor *surveyor, const struct vf_block *block,
                            bool *listed);

/* Proves a single pair safe by its lower bound, or lists it as unproved. */
vftswp_status vf_check_pair(struct vf_surveyor *surveyor, const struct vf_block *block);

/* Measures and judges the unproved pairs of `point`; those that are not safe are suspects. */
vftswp_status vf_judge_unproved(struct vf_surveyor *surveyor, uint32_t point);

#endif
