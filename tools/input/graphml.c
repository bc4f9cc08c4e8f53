/* A node's id is a point's number or name. Where numbered nodes also have the points' names, as
 * build writes them, each edge gets both, and so is checked like a row of build's CSV. */
#include "input/graphml.h"

#include <cpl_minixml.h>

#include "gis/cells.h"
#include "text/markup.h"
#include "text/number.h"

struct reader {
    const char *length_key;
    const char *name_key;
    struct names *names;
    const char **node_names; /* By number; null if the graph has none of the points' names. */
    struct buffer table;
};

typedef void visitor(struct reader *reader, const CPLXMLNode *element);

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

static const char *find_key(const CPLXMLNode *graphml, const char *name, const char *other_owner)
{
    for (const CPLXMLNode *node = graphml->psChild; node; node = node->psNext)
        if (is_element(node, "key") && has_attribute(node, "attr.name", name) &&
            !has_attribute(node, "for", other_owner) && !has_attribute(node, "for", "graph"))
            return CPLGetXMLValue(node, "id", "");
    return "";
}

static const char *data_of(const CPLXMLNode *owner, const char *key)
{
    for (const CPLXMLNode *node = owner->psChild; node; node = node->psNext)
        if (is_element(node, "data") && has_attribute(node, "key", key))
            return CPLGetXMLValue(node, NULL, "");
    return "";
}

/* A node may hold a graph of its own. The depth was checked before the text was parsed. */
static void visit_each(struct reader *reader, const CPLXMLNode *parent, const char *name,
                       visitor *visit)
{
    for (const CPLXMLNode *node = parent->psChild; node; node = node->psNext) {
        if (is_element(node, name))
            visit(reader, node);
        if (is_element(node, "graph") || is_element(node, "node"))
            visit_each(reader, node, name, visit);
    }
}

static bool read_number(const struct reader *reader, const char *id, uint64_t *number)
{
    return whole_read(slice_of(id), number) && *number < reader->names->count;
}

static void note_name(struct reader *reader, const CPLXMLNode *node)
{
    const char *name = data_of(node, reader->name_key);
    uint64_t number;
    uint32_t point;
    if (!read_number(reader, CPLGetXMLValue(node, "id", ""), &number) ||
        names_find(reader->names, name, &point) == 0)
        return;
    if (!reader->node_names)
        reader->node_names = allocate(reader->names->count, sizeof *reader->node_names);
    reader->node_names[number] = name;
}

static void add_edge(struct reader *reader, const CPLXMLNode *edge)
{
    const char *ends[] = {CPLGetXMLValue(edge, "source", ""), CPLGetXMLValue(edge, "target", "")};
    for (int end = 0; end < 2; end++)
        table_add_cell(&reader->table, slice_of(ends[end]), false);
    for (int end = 0; reader->node_names && end < 2; end++) {
        uint64_t number;
        const char *name =
            read_number(reader, ends[end], &number) ? reader->node_names[number] : NULL;
        table_add_cell(&reader->table, slice_of(name ? name : ""), false);
    }
    table_add_cell(&reader->table, slice_of(data_of(edge, reader->length_key)), true);
}

static struct buffer table_of(const CPLXMLNode *graphml, struct names *names)
{
    struct reader reader = {.length_key = find_key(graphml, "length", "node"),
                            .name_key = find_key(graphml, "name", "edge"),
                            .names = names};
    visit_each(&reader, graphml, "node", note_name);
    buffer_print(&reader.table, "source\ttarget\t%slength\n",
                 reader.node_names ? "source_id\ttarget_id\t" : "");
    visit_each(&reader, graphml, "edge", add_edge);
    free(reader.node_names);
    return reader.table;
}

bool graphml_to_table(struct buffer *text, struct names *names)
{
    if (!markup_check_nesting(buffer_text(text)))
        return false;
    gdal_begin();
    CPLXMLNode *tree = CPLParseXMLString(buffer_text(text).at);
    CPLStripXMLNamespace(tree, NULL, TRUE);
    buffer_free(text);
    bool has_graph = CPLGetXMLNode(tree, "=graphml.graph") != NULL;
    if (has_graph)
        *text = table_of(CPLGetXMLNode(tree, "=graphml"), names);
    CPLDestroyXMLNode(tree);
    return has_graph || gdal_refused("find a GraphML graph in it");
}
