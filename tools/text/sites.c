/* Finds the columns of coordinates by their names, or else by their order. */
#include "text/sites.h"

#include <inttypes.h>
#include <math.h>

#include "core/digits.h"
#include "text/table.h"

#define HEIGHT_NAMES "z|height|elevation|elev|altitude|alt"

static const struct {
    const char *names[2];
    enum axes axes;
} axis_names[] = {
    {{"x|xcoord|xcoordinate|coordx|pointx|xm", "y|ycoord|ycoordinate|coordy|pointy|ym"},
     AXES_UNNAMED},
    {{"lon|long|lng|longitude|londd|longdd|londeg|longitudedeg|decimallongitude|xdeg",
      "lat|latitude|latdd|latdeg|latitudedeg|decimallatitude|ydeg"},
     AXES_DEGREES},
    {{"easting|eastings|east|eastingm", "northing|northings|north|northingm"}, AXES_PROJECTED},
};

struct reader {
    struct table table;
    const struct table_hints *hints;
    bool wants_heights;
    size_t xy[2];
    size_t value;
    size_t id;
    struct buffer scratch;
};

bool check_coordinate(double value)
{
    double size = fabs(value);
    return size == 0 || (size >= VFTSWP_MIN_COORDINATE && size <= VFTSWP_MAX_COORDINATE) ||
           refuse("%g is out of range: a coordinate is 0, or from %g to %g in size", value,
                  VFTSWP_MIN_COORDINATE, VFTSWP_MAX_COORDINATE);
}

bool check_weight(double value)
{
    if (value < 0)
        return refuse("the weight %g is negative", value);
    return value <= VFTSWP_MAX_WEIGHT ||
           refuse("the weight %g is not from 0 to %g", value, VFTSWP_MAX_WEIGHT);
}

bool sites_add(struct sites *sites, const double *xy, double value, uint64_t row)
{
    if (sites->count == VFTSWP_MAX_POINTS)
        return stop_short("it is past the limit of %s points", grouped(VFTSWP_MAX_POINTS).text);
    buffer_add(&sites->xy, xy, 2 * sizeof *xy);
    buffer_add(&sites->values, &value, sizeof value);
    buffer_add(&sites->rows, &row, sizeof row);
    sites->count++;
    return true;
}

void sites_free(struct sites *sites)
{
    buffer_free(&sites->xy);
    buffer_free(&sites->values);
    buffer_free(&sites->rows);
    names_free(&sites->names);
}

struct column_wish sites_weight_wish(const struct table_hints *hints)
{
    return (struct column_wish){hints->weight_field, "weight|weights", true};
}

static struct column_wish axis_wish(const struct table_hints *hints, size_t kind, int axis)
{
    return (struct column_wish){axis ? hints->y_field : hints->x_field,
                                axis_names[kind].names[axis], true};
}

static bool has_axes(const struct rows *row, const struct table_hints *hints, size_t kind)
{
    return header_has(row, axis_wish(hints, kind, 0)) && header_has(row, axis_wish(hints, kind, 1));
}

static bool is_header(const struct rows *row, const void *hints)
{
    for (size_t kind = 0; kind < COUNT_OF(axis_names); kind++)
        if (has_axes(row, hints, kind))
            return true;
    return false;
}

static enum axes axes_of(struct slice heading)
{
    static const char *const units[] = {"\u00B0", "(deg", "[deg", "(Deg", "[Deg", "(DEG", "[DEG"};
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (memmem(heading.at, heading.size, units[i], strlen(units[i])))
            return AXES_DEGREES;
    for (size_t kind = 0; kind < COUNT_OF(axis_names); kind++)
        if (heading_likeness(heading, (struct column_wish){NULL, axis_names[kind].names[0], true}))
            return axis_names[kind].axes;
    return AXES_UNNAMED;
}

static bool find_axes(struct reader *reader)
{
    const struct table *table = &reader->table;
    const struct table_hints *hints = reader->hints;
    reader->xy[0] = NO_COLUMN;
    for (size_t kind = 0; kind < COUNT_OF(axis_names); kind++) {
        size_t earlier = reader->xy[0];
        if (!has_axes(&table->header, hints, kind))
            continue;
        if (!table_find(table, axis_wish(hints, kind, 0), &reader->xy[0]) ||
            !table_find(table, axis_wish(hints, kind, 1), &reader->xy[1]))
            return false;
        if (earlier != NO_COLUMN && earlier != reader->xy[0])
            return refuse("columns %zu and %zu each start a pair of coordinates; choose with "
                          "--x-field and --y-field",
                          earlier + 1, reader->xy[0] + 1);
    }
    return reader->xy[0] != reader->xy[1] || refuse("x and y cannot be the same column");
}

static bool read_units(const struct reader *reader, struct sites *sites)
{
    const struct rows *header = &reader->table.header;
    double x = heading_unit(rows_cell(header, reader->xy[0]).text);
    double y = heading_unit(rows_cell(header, reader->xy[1]).text);
    sites->xy_unit = fmax(x, y);
    if (reader->value != NO_COLUMN)
        sites->value_unit = heading_unit(rows_cell(header, reader->value).text);
    return x == y || x == 0 || y == 0 || refuse("its headings give x and y in different units");
}

static bool columns_by_name(struct reader *reader, struct sites *sites)
{
    struct column_wish value = sites_weight_wish(reader->hints);
    if (reader->wants_heights) {
        value.usual = HEIGHT_NAMES;
        value.field = header_has(&reader->table.header, value) ? NULL : "z"; /* For the error. */
    }
    if (!find_axes(reader) || !table_find(&reader->table, value, &reader->value))
        return false;
    sites->axes = axes_of(rows_cell(&reader->table.header, reader->xy[0]).text);
    return read_units(reader, sites);
}

static bool columns_by_order(struct reader *reader)
{
    const struct table *table = &reader->table;
    size_t unused;
    if (!table_find(table, axis_wish(reader->hints, 0, 0), &unused) ||
        !table_find(table, sites_weight_wish(reader->hints), &unused))
        return false;
    reader->xy[0] = 0;
    reader->xy[1] = 1;
    reader->value = table->width >= 3 ? 2 : NO_COLUMN;
    /* Scanners add colours after z. Between commas, more cells may be halves of numbers. */
    bool may_be_wider = reader->wants_heights && table->rows.delimiter != ',';
    if (table->width >= (reader->wants_heights ? 3 : 2) && (table->width <= 3 || may_be_wider))
        return true;
    return refuse("row %" PRIu64 " has %zu columns and no header says what they are; add one, such "
                  "as x,y,%s",
                  table->rows.lines_read + 1, table->width, reader->wants_heights ? "z" : "weight");
}

static bool read_checked(struct table *table, size_t column, bool (*check)(double), double *value)
{
    return table_number(table, column, value) && (check(*value) || blame_cell(table, column));
}

static bool any_height(double value)
{
    return isfinite(value);
}

static bool read_site(struct reader *reader, struct sites *sites)
{
    struct table *table = &reader->table;
    double xy[2];
    double value = 0;
    struct cell name;
    if (!read_checked(table, reader->xy[0], check_coordinate, &xy[0]) ||
        !read_checked(table, reader->xy[1], check_coordinate, &xy[1]))
        return false;
    if (reader->value != NO_COLUMN &&
        !read_checked(table, reader->value, reader->wants_heights ? any_height : check_weight,
                      &value))
        return false;
    if (reader->id != NO_COLUMN) {
        if (!table_cell(table, reader->id, &name))
            return false;
        names_add(&sites->names, cell_unquote(name, &reader->scratch));
    }
    return sites_add(sites, xy, value, table->rows.line);
}

/* Without a header, "1,x,y", "2,x,y", ... must not be read as x, y and weight. */
static bool check_first_column(const struct reader *reader, const struct sites *sites)
{
    const double *xy = sites->xy.data;
    if (reader->table.header.count > 0 || sites->count < 3 ||
        reader->table.width < (reader->wants_heights ? 4 : 3) || xy[0] != floor(xy[0]))
        return true;
    for (uint64_t i = 1; i < sites->count; i++)
        if (xy[2 * i] != xy[0] + (double)i)
            return true;
    return refuse("column 1 may be x, or may count the rows; add a header that names the columns");
}

static bool read_sites(struct reader *reader, struct sites *sites)
{
    struct table *table = &reader->table;
    table->decimal = reader->hints->decimal;
    if (!(table->header.count ? columns_by_name(reader, sites) : columns_by_order(reader)) ||
        !table_find(table, (struct column_wish){.field = reader->hints->id_field}, &reader->id) ||
        !table_check_size(table, VFTSWP_MAX_POINTS, "points"))
        return false;

    while (table_next(table)) {
        if (table->rows.count == 0)
            return table_check_marks(table) && check_first_column(reader, sites);
        if (!read_site(reader, sites))
            return false;
    }
    return false;
}

struct table_form sites_form(const struct table_hints *hints)
{
    const char *wanted = hints->x_field ? "the columns that --x-field and --y-field name"
                                        : "x and y, lon and lat, or easting and northing "
                                          "(--x-field and --y-field name other columns)";
    return (struct table_form){.is_header = is_header, .user = hints, .wanted = wanted};
}

static bool read_text(struct slice text, struct reader *reader, struct sites *sites)
{
    struct table_form form = sites_form(reader->hints);
    form.origin = sites->origin;
    if (reader->wants_heights)
        form.wanted = "the columns x, y and z";
    bool read = table_open(&reader->table, text, &form) && read_sites(reader, sites);
    table_free(&reader->table);
    buffer_free(&reader->scratch);
    return read;
}

bool sites_read_table(struct slice text, const struct table_hints *hints, struct sites *sites)
{
    struct reader reader = {.hints = hints};
    return read_text(text, &reader, sites);
}

bool sites_read_xyz(struct slice text, char decimal, struct sites *sites)
{
    struct table_hints hints = {.decimal = decimal};
    struct reader reader = {.hints = &hints, .wants_heights = true};
    return read_text(text, &reader, sites);
}
