/* Fuzzes the readers of point tables and edge lists. */
#include "command/fuzz/target.h"
#include "text/edge_list.h"

static void examine_points(struct slice text, struct table_hints hints)
{
    struct sites sites = {0};
    if (accepted(sites_read_table(text, &hints, &sites))) {
        for (size_t i = 0; i < sites.count; i++)
            require(((const double *)sites.values.data)[i] >= 0, "weights are not negative");
        examine_sites(&sites);
    }
    sites_free(&sites);
}

static void examine_edges(struct slice text, bool has_names, enum table_origin origin)
{
    static const char *const some_names[] = {"a", "b", "b", "=c", "1", "2"};
    struct names names = {0};
    for (size_t i = 0; has_names && i < COUNT_OF(some_names); i++)
        names_add(&names, slice_of(some_names[i]));
    struct edge_list list = {
        .origin = origin, .point_count = COUNT_OF(some_names), .names = &names};
    if (accepted(edge_list_read(text, &list))) {
        const uint32_t *ends = list.ends.data;
        for (size_t i = 0; i < list.ends.size / sizeof *ends; i++)
            require(ends[i] < list.point_count && ends[i] != ends[i ^ 1], "edges join two points");
    }
    edge_list_free(&list);
    names_free(&names);
}

void examine(struct slice text)
{
    examine_points(text, (struct table_hints){0});
    examine_points(text, (struct table_hints){.id_field = "name", .decimal = ','});
    examine_edges(text, false, TABLE_TEXT);
    examine_edges(text, true, TABLE_TEXT);
    examine_edges(text, true, TABLE_LAYER);
}
