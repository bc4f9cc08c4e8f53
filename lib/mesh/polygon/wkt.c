/* Reads the well-known text of polygons. GEOS 3.11's reader will not do for a library: it changes
 * the locale of the whole process while it runs, and ignores whatever follows the geometry. */
#include "mesh/polygon/scanner.h"

static bool at_vertex_end(struct vf_scanner *scanner)
{
    char next = vf_scan_peek(scanner);
    return next == ',' || next == ')' || next == '\0';
}

/* Reads a vertex, and counts its numbers. */
static vftswp_status read_vertex(struct vf_scanner *scanner, int *dimension)
{
    struct vf_xy xy;
    VF_TRY(vf_scan_coordinate(scanner, &xy.x));
    VF_TRY(vf_scan_coordinate(scanner, &xy.y));
    for (*dimension = 2; *dimension < 4 && !at_vertex_end(scanner); ++*dimension)
        VF_TRY(vf_skip_number(scanner));
    return VF_PUSH(&scanner->rings->xy, xy);
}

/* All vertices must have as many numbers as the first, or a lost comma would drop one unseen. */
static vftswp_status read_ring(struct vf_scanner *scanner)
{
    int first;
    int dimension;
    VF_TRY(vf_scan_expect(scanner, '('));
    VF_TRY(read_vertex(scanner, &first));
    while (vf_scan_mark(scanner, ',')) {
        const char *start = scanner->at;
        VF_TRY(read_vertex(scanner, &dimension));
        if (dimension != first) {
            scanner->at = start;
            return VF_SCAN_FAIL(scanner, "as many numbers as in the ring's first vertex");
        }
    }
    VF_TRY(vf_scan_expect(scanner, ')'));
    return vf_rings_end_ring(scanner->context, scanner->rings, true);
}

static vftswp_status read_items(struct vf_scanner *scanner, vf_scan_fn item)
{
    return vf_scan_word(scanner, "EMPTY") ? VFTSWP_OK : vf_scan_list(scanner, "()", item);
}

static vftswp_status read_polygon(struct vf_scanner *scanner)
{
    VF_TRY(read_items(scanner, read_ring));
    return vf_rings_end_polygon(scanner->rings);
}

static bool read_type(struct vf_scanner *scanner, const char *type)
{
    if (!vf_scan_word(scanner, type))
        return false;
    vf_scan_word(scanner, "Z");
    vf_scan_word(scanner, "M");
    return true;
}

static vftswp_status read_geometry(struct vf_scanner *scanner)
{
    if (read_type(scanner, "POLYGON"))
        VF_TRY(read_polygon(scanner));
    else if (read_type(scanner, "MULTIPOLYGON"))
        VF_TRY(read_items(scanner, read_polygon));
    else if (read_type(scanner, "GEOMETRYCOLLECTION"))
        VF_TRY(read_items(scanner, read_geometry));
    else
        return VF_SCAN_FAIL(scanner, "a polygon, a multipolygon or a collection of these");
    return vf_rings_end_member(scanner->rings);
}

/* PostGIS puts "SRID=number;" first. */
static vftswp_status read_extended(struct vf_scanner *scanner)
{
    if (vf_scan_word(scanner, "SRID=")) {
        while (*scanner->at >= '0' && *scanner->at <= '9')
            scanner->at++;
        VF_TRY(vf_scan_expect(scanner, ';'));
    }
    return read_geometry(scanner);
}

vftswp_status vf_read_wkt(vftswp_context *context, const char *text, struct vf_rings *rings)
{
    struct vf_scanner scanner = {.context = context, .format = "WKT", .text = text, .rings = rings};
    return vf_scan_text(&scanner, read_extended);
}
