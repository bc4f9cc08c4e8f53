/* Places as a file gives them, and the readers of point tables and XYZ files. */
#ifndef TOOLS_TEXT_SITES_H
#define TOOLS_TEXT_SITES_H

#include "core/settings.h"
#include "text/headings.h"
#include "text/layout.h"
#include "text/names.h"

/* What the columns' names say about the coordinates. */
enum axes { AXES_UNNAMED, AXES_DEGREES, AXES_PROJECTED };

struct sites {
    enum table_origin origin; /* Given. */
    uint64_t count;
    struct buffer xy;     /* double */
    struct buffer values; /* double: the weights, or an XYZ file's heights. */
    struct buffer rows;   /* uint64_t: the row or feature that each came from. */
    struct names names;
    enum axes axes;
    double xy_unit;    /* In metres, if the headings name one; or 0. */
    double value_unit; /* The same. */
};

struct table_form sites_form(const struct table_hints *hints);
struct column_wish sites_weight_wish(const struct table_hints *hints);

/* Each takes decoded text. Free the sites even if it fails. */
bool sites_read_table(struct slice text, const struct table_hints *hints, struct sites *sites);
bool sites_read_xyz(struct slice text, char decimal, struct sites *sites);

bool sites_add(struct sites *sites, const double *xy, double value, uint64_t row);
void sites_free(struct sites *sites);

/* Each refuses a value that the library would refuse. */
bool check_coordinate(double value);
bool check_weight(double value);

#endif
