/* The tokens that WKT and GeoJSON share, read the same way in every locale. */
#ifndef VF_MESH_POLYGON_SCANNER_H
#define VF_MESH_POLYGON_SCANNER_H

#include "mesh/polygon/rings.h"

struct vf_scanner {
    vftswp_context *context;
    const char *format; /* Its name, for errors. */
    const char *text;
    const char *at;
    struct vf_rings *rings;
};

typedef vftswp_status (*vf_scan_fn)(struct vf_scanner *scanner);

/* Reads the whole text with `read`, once its nesting and its size are known to be within the
 * limits. That bounds the depth of a reader that recurses only at a bracket. */
vftswp_status vf_scan_text(struct vf_scanner *scanner, vf_scan_fn read);

/* Skips white space, and tells what comes next. */
char vf_scan_peek(struct vf_scanner *scanner);

/* Takes a mark of punctuation, or a word in any letter case, if it comes next. */
bool vf_scan_mark(struct vf_scanner *scanner, char mark);
bool vf_scan_word(struct vf_scanner *scanner, const char *word);

/* These fail unless what they take comes next. A list is one or more items with commas between
 * them, inside the two `brackets`. */
vftswp_status vf_scan_expect(struct vf_scanner *scanner, char mark);
vftswp_status vf_scan_coordinate(struct vf_scanner *scanner, double *value);
vftswp_status vf_skip_number(struct vf_scanner *scanner);
vftswp_status vf_skip_string(struct vf_scanner *scanner);
vftswp_status vf_scan_list(struct vf_scanner *scanner, const char *brackets, vf_scan_fn item);

/* Records the line, the column, what was expected and what stands there. */
void vf_scan_explain(struct vf_scanner *scanner, const char *expected);
#define VF_SCAN_FAIL(scanner, expected) (vf_scan_explain(scanner, expected), VFTSWP_ERROR_GEOMETRY)

#endif
