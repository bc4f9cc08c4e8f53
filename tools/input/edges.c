/* Reads EDGES. Every format becomes a text table, so that one reader's rules hold for all. */
#include <cpl_minixml.h>
#include <inttypes.h>
#include <math.h>

#include "core/digits.h"
#include "core/files.h"
#include "gis/cells.h"
#include "gis/source.h"
#include "input/formats.h"
#include "input/job.h"
#include "text/edge_list.h"

/* Rounding, and another choice of projection, stay below this share of a length. */
static const double clear_difference = 0.01;

struct edge_file {
    struct edge_list list;
    const char *item; /* What the file calls an edge; null if it has rows. */
};

static bool is_element(const CPLXMLNode *node, const char *name)
{
    return node->eType == CXT_Element && strcmp(node->pszValue, name) == 0;
}

/* GDAL's paths cannot name an attribute with a point in it, as "attr.name" has. */
static bool has_attribute(const CPLXMLNode *node, const char *name, const char *value)
{
    for (const CPLXMLNode *child = node->psChild; child; child = child->psNext)
        if (child->eType == CXT_Attribute && strcmp(child->pszValue, name) == 0)
            return strcmp(CPLGetXMLValue(child, NULL, ""), value) == 0;
    return false;
}

static const char *length_key(const CPLXMLNode *graphml)
{
    for (const CPLXMLNode *node = graphml->psChild; node; node = node->psNext)
        if (is_element(node, "key") && has_attribute(node, "attr.name", "length") &&
            !has_attribute(node, "for", "node"))
            return CPLGetXMLValue(node, "id", "");
    return "";
}

static const char *graphml_data(const CPLXMLNode *edge, const char *key)
{
    for (const CPLXMLNode *node = edge->psChild; node; node = node->psNext)
        if (is_element(node, "data") && has_attribute(node, "key", key))
            return CPLGetXMLValue(node, NULL, "");
    return "";
}

static void add_graphml_edges(const CPLXMLNode *graph, const char *key, struct buffer *table)
{
    buffer_add_text(table, "source\ttarget\tlength\n");
    for (const CPLXMLNode *node = graph->psChild; node; node = node->psNext) {
        if (!is_element(node, "edge"))
            continue;
        table_add_cell(table, slice_of(CPLGetXMLValue(node, "source", "?")), false);
        table_add_cell(table, slice_of(CPLGetXMLValue(node, "target", "?")), false);
        table_add_cell(table, slice_of(graphml_data(node, key)), true);
    }
}

static bool table_from_graphml(const char *path, struct buffer *table)
{
    struct buffer text = {0};
    bool guessed;
    bool read = text_load(path, &text, &guessed);
    if (read) {
        gdal_begin();
        CPLXMLNode *tree = CPLParseXMLString(buffer_text(&text).at);
        CPLStripXMLNamespace(tree, NULL, TRUE);
        const CPLXMLNode *graph = CPLGetXMLNode(tree, "=graphml.graph");
        if (graph)
            add_graphml_edges(graph, length_key(CPLGetXMLNode(tree, "=graphml")), table);
        read = graph || gdal_refused("find a GraphML graph in it");
        CPLDestroyXMLNode(tree);
    }
    buffer_free(&text);
    return read;
}

static bool table_from_layer(struct input input, struct buffer *table, const char **item)
{
    struct table_form form = edge_list_form('\t');
    struct source source;
    bool read =
        source_open(input.path, GDAL_OF_VECTOR, &source) &&
        source_choose_layer(&source, (struct layer_wish){input.layer, "--edges-layer", -1, &form});
    /* GeoJSON without features has no fields either. */
    if (read && source.text.data && OGR_L_GetFeatureCount(source.layer, TRUE) == 0)
        buffer_add_text(table, "source\ttarget\n");
    else if (read)
        read = table_add_layer(table, source.dataset, source.layer, GINTBIG_MAX);
    if (read && !dataset_is_sheet(source.dataset))
        *item = "feature";
    source_close(&source);
    return read && (!*item || layout_has_header(buffer_text(table), &form) ||
                    refuse("its features need the attributes source and target, with the points' "
                           "numbers or names; a line's geometry is not read"));
}

static bool read_edge_list(struct input input, struct edge_file *file)
{
    struct buffer table = {0};
    bool guessed;
    bool is_graphml = path_has_extension(input.path, "graphml");
    bool is_text = !is_graphml && is_text_table(input.path);
    file->item = is_graphml ? "edge" : NULL;
    bool read = is_graphml ? table_from_graphml(input.path, &table)
                : is_text  ? text_load(input.path, &table, &guessed)
                           : table_from_layer(input, &table, &file->item);
    read = read && edge_list_read(buffer_text(&table), is_text ? '\0' : '\t', &file->list);
    buffer_free(&table);
    return read;
}

static size_t edge_count(const struct edge_list *list)
{
    return list->ends.size / (2 * sizeof(uint32_t));
}

/* "row 7 (Havana to Bayamo)". A table made from features has a header before the first. */
static void describe_edge(const struct job *job, const struct edge_file *file, size_t edge,
                          struct buffer *text)
{
    const uint32_t *ends = (const uint32_t *)file->list.ends.data + 2 * edge;
    uint64_t line = ((const struct edge_row *)file->list.rows.data)[edge].line;
    buffer_print(text, "%s %" PRIu64 " (", file->item ? file->item : "row",
                 file->item ? line - 1 : line);
    job_describe_point(job, ends[0], text);
    buffer_add_text(text, " to ");
    job_describe_point(job, ends[1], text);
    buffer_add_char(text, ')');
}

/* The library's error starts with the edge's index. The reader has ruled out its other causes. */
static bool blame_unjoined(const struct job *job, const struct edge_file *file)
{
    if (!slice_starts(slice_of(failure_text()), "edge "))
        return false;
    size_t edge = (size_t)strtoull(failure_text() + strlen("edge "), NULL, 10);
    if (edge >= edge_count(&file->list))
        return false;
    struct buffer place = {0};
    describe_edge(job, file, edge, &place);
    failure_record(EXIT_BAD_INPUT, "%s: no path in the domain joins these points",
                   buffer_text(&place).at);
    buffer_free(&place);
    return false;
}

static bool make_network(struct job *job, const struct edge_file *file)
{
    vftswp_status status = vftswp_spanner_from_edges(
        job->context, job->points, file->list.ends.data, edge_count(&file->list), &job->network);
    return succeeded(job->context, status) ||
           (status == VFTSWP_ERROR_ARGUMENT && blame_unjoined(job, file));
}

static double stored_length(const struct job *job, const struct edge_list *list, size_t edge)
{
    double length = ((const struct edge_row *)list->rows.data)[edge].length;
    if (list->length_unit == 0 || !job->frame.system)
        return length;
    return length * unit_ratio(list->length_unit, frame_metres_per_unit(&job->frame));
}

static void compare_lengths(const struct job *job, const struct edge_file *file)
{
    const uint32_t *ends = file->list.ends.data;
    struct buffer first = {0};
    uint64_t count = 0;
    for (size_t edge = 0; edge < edge_count(&file->list); edge++) {
        double stored = stored_length(job, &file->list, edge);
        double measured = 0;
        bool differs = !isnan(stored) && job_find_edge(job, ends + 2 * edge, &measured) &&
                       fabs(stored - measured) > clear_difference * measured;
        if (differs && count++ == 0) {
            describe_edge(job, file, edge, &first);
            buffer_print(&first, " says %.6g but measures %.6g", stored, measured);
        }
    }
    if (count > 0)
        warning("%s: the stored length is over %g%% off for %s of %s edges: %s. Have the points, "
                "their order or the domain changed? The measured lengths are used",
                job->settings->edges.path, 100 * clear_difference, grouped(count).text,
                grouped(edge_count(&file->list)).text, buffer_text(&first).at);
    buffer_free(&first);
}

bool job_load_edges(struct job *job)
{
    struct edge_file file = {.list = {.point_count = job->sites.count, .names = &job->sites.names}};
    bool loaded = read_edge_list(job->settings->edges, &file) && make_network(job, &file);
    if (loaded && edge_count(&file.list) == 0)
        warning("%s: it holds no edges", job->settings->edges.path);
    if (loaded)
        compare_lengths(job, &file);
    edge_list_free(&file.list);
    return loaded || blame("%s", job->settings->edges.path);
}
