/* A site's hubs are the corners that outrank all before them on the way from the site. The best
 * corner on all the shortest paths between two sites is then a hub of both. Each site grows its own
 * tree, so n sites take O(n a log a) time in a graph of a arcs. */
#include "geodesic/polygon/hubs.h"

#include "base/parallel.h"
#include "base/sort.h"
#include "geodesic/polygon/ranking.h"

enum {
    SAMPLE_TREES = 128,
    SAMPLE_NODES = 1 << 22, /* Fewer trees are sampled if they could pass this. */
    BLOCK = 1024            /* Sites between two looks at the budget. */
};

/* One thread's scratch space. */
struct chooser {
    struct vf_grower grower;
    vf_tree tree;
    vf_indices best;    /* The best rank on the way to each node of the tree. */
    vf_keyed_list hubs; /* Nodes of the tree, by rank. */
};

struct builder {
    vftswp_context *context;
    const struct vf_sites *sites;
    const struct vf_tangent_graph *graph;
    struct vf_budget *budget;
    vf_hops *labels;
    struct chooser *choosers;
    struct vf_sample sample;
    uint32_t *rank; /* Of each corner. */
    size_t first;   /* Of the current block. */
};

static vftswp_status sample_site(void *data, uint32_t worker, size_t index)
{
    const struct builder *builder = data;
    uint64_t site = (uint64_t)index * builder->sites->count / builder->sample.count;
    return vf_tree_grow(&builder->choosers[worker].grower, builder->graph,
                        &builder->sites->places[site], &builder->sample.trees[index]);
}

static vftswp_status rank_corners(struct builder *builder)
{
    size_t corner_count = builder->graph->vertices.count;
    size_t count = 1 + SAMPLE_NODES / (corner_count + SAMPLE_NODES / SAMPLE_TREES);
    count = count < builder->sites->count ? count : builder->sites->count;
    VF_TRY(VF_NEW_ZEROED(builder->sample.trees, count));
    builder->sample.count = count;
    const struct vf_loop loop = {
        .task = sample_site, .data = builder, .count = count, .stage = "ranking corners"};
    VF_TRY(vf_parallel(builder->context, &loop));
    return vf_rank_corners(&builder->sample, corner_count, &builder->rank);
}

static vftswp_status find_hubs(struct chooser *chooser, const vf_tree *tree, const uint32_t *rank)
{
    chooser->hubs.count = 0;
    VF_TRY(VF_RESIZE(&chooser->best, tree->count));
    for (uint32_t i = 0; i < tree->count; i++) {
        struct vf_tree_node node = tree->items[i];
        uint32_t before = node.parent == VF_NONE ? VF_NONE : chooser->best.items[node.parent];
        chooser->best.items[i] = rank[node.corner] < before ? rank[node.corner] : before;
        if (rank[node.corner] < before)
            VF_TRY(VF_PUSH(&chooser->hubs, (struct vf_keyed){rank[node.corner], i}));
    }
    return vf_sort(chooser->hubs.items, chooser->hubs.count);
}

/* Refuses at once what would overdraw the budget much later. The ranking favours the sampled sites,
 * so the forecast tends to be low. */
static vftswp_status forecast(const struct builder *builder)
{
    struct vf_budget budget = *builder->budget;
    struct chooser *chooser = &builder->choosers[0];
    for (size_t i = 0; i < builder->sample.count; i++) {
        uint64_t alike = builder->sites->count / builder->sample.count;
        VF_TRY(find_hubs(chooser, &builder->sample.trees[i], builder->rank));
        VF_TRY(vf_budget_spend(builder->context, &budget, alike * chooser->hubs.count));
    }
    return VFTSWP_OK;
}

/* Of a corner's two nodes, the nearer comes first and is the one to keep. */
static vftswp_status write_label(const struct chooser *chooser, vf_hops *label)
{
    const struct vf_keyed *hubs = chooser->hubs.items;
    VF_TRY(VF_NEW(label->items, chooser->hubs.count));
    label->capacity = chooser->hubs.count;
    for (size_t i = 0; i < chooser->hubs.count; i++)
        if (i == 0 || hubs[i].key != hubs[i - 1].key)
            label->items[label->count++] =
                (struct vf_hop){chooser->tree.items[hubs[i].id].distance, (uint32_t)hubs[i].key};
    return VFTSWP_OK;
}

static vftswp_status label_site(void *data, uint32_t worker, size_t index)
{
    const struct builder *builder = data;
    struct chooser *chooser = &builder->choosers[worker];
    size_t site = builder->first + index;
    VF_TRY(vf_tree_grow(&chooser->grower, builder->graph, &builder->sites->places[site],
                        &chooser->tree));
    VF_TRY(find_hubs(chooser, &chooser->tree, builder->rank));
    return write_label(chooser, &builder->labels[site]);
}

static vftswp_status label_sites(struct builder *builder)
{
    size_t count = builder->sites->count;
    for (; builder->first < count; builder->first += BLOCK) {
        size_t end = builder->first + BLOCK < count ? builder->first + BLOCK : count;
        const struct vf_loop loop = {.task = label_site,
                                     .data = builder,
                                     .count = end - builder->first,
                                     .grain = 8,
                                     .stage = "labelling points",
                                     .from = (double)builder->first / (double)count,
                                     .to = (double)end / (double)count};
        VF_TRY(vf_parallel(builder->context, &loop));
        for (size_t site = builder->first; site < end; site++)
            VF_TRY(
                vf_budget_spend(builder->context, builder->budget, builder->labels[site].capacity));
    }
    return VFTSWP_OK;
}

static void clear_chooser(struct chooser *chooser)
{
    vf_grower_clear(&chooser->grower);
    free(chooser->tree.items);
    free(chooser->best.items);
    free(chooser->hubs.items);
}

vftswp_status vf_choose_hubs(vftswp_context *context, const struct vf_sites *sites,
                             const struct vf_tangent_graph *graph, struct vf_budget *budget,
                             vf_hops *labels)
{
    struct builder builder = {
        .context = context, .sites = sites, .graph = graph, .budget = budget, .labels = labels};
    VF_TRY(VF_NEW_ZEROED(builder.choosers, context->threads));
    vftswp_status status = rank_corners(&builder);
    if (status == VFTSWP_OK)
        status = forecast(&builder);
    for (size_t i = 0; i < builder.sample.count; i++)
        free(builder.sample.trees[i].items);
    free(builder.sample.trees);
    if (status == VFTSWP_OK)
        status = label_sites(&builder);
    for (uint32_t worker = 0; worker < context->threads; worker++)
        clear_chooser(&builder.choosers[worker]);
    free(builder.choosers);
    free(builder.rank);
    return status;
}
