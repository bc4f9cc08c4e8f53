/* A height of NaN stands for no data, and each triangle with such a corner is left out. */
#include "input/terrain.h"

#include <math.h>

#include "gis/longitudes.h"

/* No real surface has a gap of this much between its lowest height and all the others. */
static const double implausible_gap = 1000;

static bool is_usual_no_data(double height)
{
    return height == -9999 || height == -99999 || height == -32767 || height == -32768 ||
           height < -1e30;
}

static bool check_lowest(struct heights heights)
{
    double suspect = NAN;
    double lowest_other = INFINITY;
    for (size_t i = 0; i < heights.count; i++) {
        double height = heights.values[i * heights.stride];
        if (is_usual_no_data(height))
            suspect = height;
        else if (height < lowest_other)
            lowest_other = height;
    }
    return !(lowest_other - suspect > implausible_gap) ||
           refuse("the height %.17g looks like no data, but is not marked so; "
                  "give --no-data %.17g, or --no-data none if it is real",
                  suspect, suspect);
}

bool heights_drop_no_data(const struct job *job, struct heights heights)
{
    struct real_option no_data = job->settings->no_data;
    if (!no_data.given)
        return check_lowest(heights);
    for (size_t i = 0; i < heights.count; i++) {
        double *height = &heights.values[i * heights.stride];
        if (*height == no_data.value || *height == (float)no_data.value)
            *height = NAN;
    }
    return true;
}

void heights_convert(const struct job *job, struct heights heights, double stated, double xy_unit)
{
    double plane_unit =
        job->frame.system || xy_unit == 0 ? frame_metres_per_unit(&job->frame) : xy_unit;
    double unit = job->settings->height_unit.given ? job->settings->height_unit.value
                  : stated > 0                     ? stated
                                                   : system_height_unit(job->frame.given);
    if (unit == 0 && frame_metres_per_unit(&job->frame) != 1)
        warning("%s: heights are taken to be in %s, like x and y; --height-unit says otherwise",
                job->settings->domain.path, frame_unit(&job->frame));
    if (unit == 0 || unit == plane_unit)
        return;
    note("Heights are multiplied by %.7g, to be in the unit of length.", unit / plane_unit);
    for (size_t i = 0; i < heights.count; i++)
        heights.values[i * heights.stride] *= unit / plane_unit;
}

static bool unwrap(struct places vertices)
{
    for (size_t i = 0; i < vertices.count; i++) {
        double *xy = vertices.values + i * vertices.stride;
        if (!check_degrees(xy))
            return false;
    }
    struct box box = places_box(vertices);
    for (size_t i = 0; box.high[0] - box.low[0] > 180 && i < vertices.count; i++) {
        double *longitude = &vertices.values[i * vertices.stride];
        *longitude = longitude_near(*longitude, vertices.values[0]);
    }
    return true;
}

static bool project(struct frame *frame, struct tin *tin)
{
    struct places vertices = {tin->xyz.data, tin_vertex_count(tin), 3};
    OGRCoordinateTransformationH transform = NULL;
    size_t culprit;
    bool projected = (!frame_is_in_degrees(frame) || unwrap(vertices)) &&
                     frame_fit(frame, vertices) &&
                     transform_create(frame->system, frame->plane, &transform) &&
                     transform_places(transform, vertices, &culprit);
    OCTDestroyCoordinateTransformation(transform);
    return projected;
}

static void drop_triangles_without_data(struct tin *tin)
{
    double *xyz = tin->xyz.data;
    uint32_t *corners = tin->triangles.data;
    size_t kept = 0;
    for (const uint32_t *at = corners; at < corners + 3 * tin_triangle_count(tin); at += 3)
        if (!isnan(xyz[3 * at[0] + 2]) && !isnan(xyz[3 * at[1] + 2]) && !isnan(xyz[3 * at[2] + 2]))
            memmove(corners + 3 * kept++, at, 3 * sizeof *at);
    tin->has_other_numbers |= kept < tin_triangle_count(tin);
    tin->triangles.size = 3 * kept * sizeof *corners;
    for (size_t i = 0; i < tin_vertex_count(tin); i++)
        xyz[3 * i + 2] = isnan(xyz[3 * i + 2]) ? 0 : xyz[3 * i + 2];
}

static bool hand_over(struct job *job, struct tin *tin)
{
    drop_triangles_without_data(tin);
    if (tin_triangle_count(tin) == 0)
        return refuse("no triangle has heights at all three corners");
    vftswp_status status =
        vftswp_domain_from_triangles(job->context, tin->xyz.data, tin_vertex_count(tin),
                                     tin->triangles.data, tin_triangle_count(tin), &job->domain);
    return succeeded(job->context, status) ||
           (tin->has_other_numbers && advise(" (counting the triangles made from its faces)"));
}

bool terrain_from_tin(struct job *job, struct tin *tin)
{
    return project(&job->frame, tin) && hand_over(job, tin);
}

static struct heights heights_of(const struct tin *tin)
{
    return (struct heights){(double *)tin->xyz.data + 2, tin_vertex_count(tin), 3};
}

/* Stands for NaN while scattered vertices are triangulated. */
static const double gap_height = -VFTSWP_MAX_COORDINATE;

static size_t replace_heights(struct heights heights, double from, double to)
{
    size_t replaced = 0;
    for (double *at = heights.values; at < heights.values + 3 * heights.count - 2; at += 3)
        if (isnan(from) ? isnan(*at) : *at == from) {
            *at = to;
            replaced++;
        }
    return replaced;
}

static bool take_back_triangles(struct job *job, struct tin *tin)
{
    vftswp_domain *whole = job->domain;
    uint64_t vertices = vftswp_domain_vertex_count(whole);
    uint64_t triangles = vftswp_domain_triangle_count(whole);
    job->domain = NULL;
    tin->xyz.size = 3 * vertices * sizeof(double);
    buffer_reserve(&tin->triangles, 3 * triangles * sizeof(uint32_t));
    tin->triangles.size = 3 * triangles * sizeof(uint32_t);
    vftswp_status status =
        vftswp_domain_get_vertices(job->context, whole, 0, vertices, tin->xyz.data);
    if (status == VFTSWP_OK)
        status =
            vftswp_domain_get_triangles(job->context, whole, 0, triangles, tin->triangles.data);
    vftswp_domain_release(whole);
    return succeeded(job->context, status);
}

/* Vertices without data are triangulated with the rest, or their gaps would be bridged. */
static bool terrain_from_scatter(struct job *job, struct tin *tin)
{
    size_t gaps = replace_heights(heights_of(tin), NAN, gap_height);
    if (!project(&job->frame, tin) ||
        !succeeded(job->context, vftswp_domain_from_scatter(job->context, tin->xyz.data,
                                                            tin_vertex_count(tin), &job->domain)))
        return false;
    if (gaps == 0)
        return true;
    if (!take_back_triangles(job, tin))
        return false;
    replace_heights(heights_of(tin), gap_height, NAN);
    return hand_over(job, tin);
}

/* What a table's header says; see struct sites. */
struct headings {
    enum axes axes;
    double xy_unit;
    double height_unit;
};

static bool read_xyz(const struct job *job, struct slice text, struct tin *tin,
                     struct headings *headings)
{
    struct sites sites = {0};
    bool read = sites_read_xyz(text, job->settings->table.decimal, &sites) &&
                (sites.count > 0 || refuse("it has no rows"));
    for (uint64_t i = 0; read && i < sites.count; i++) {
        buffer_add(&tin->xyz, (double *)sites.xy.data + 2 * i, 2 * sizeof(double));
        buffer_add(&tin->xyz, (double *)sites.values.data + i, sizeof(double));
    }
    *headings = (struct headings){sites.axes, sites.xy_unit, sites.value_unit};
    sites_free(&sites);
    return read;
}

bool terrain_from_text(struct job *job, enum shape_format format, struct slice text)
{
    struct tin tin = {0};
    struct headings headings = {AXES_UNNAMED, 0, 0};
    bool made = format == SHAPE_OFF   ? tin_read_off(text, &tin)
                : format == SHAPE_OBJ ? tin_read_obj(text, &tin)
                                      : read_xyz(job, text, &tin, &headings);
    made = made && heights_drop_no_data(job, heights_of(&tin)) &&
           frame_adopt(&job->frame, headings.axes == AXES_DEGREES
                                        ? frame_system_of_degrees(&job->frame)
                                        : frame_system_of(&job->frame, NULL)) &&
           system_check_unit(job->frame.system, headings.xy_unit);
    if (made) {
        heights_convert(job, heights_of(&tin), headings.height_unit, headings.xy_unit);
        made = format == SHAPE_XYZ ? terrain_from_scatter(job, &tin) : terrain_from_tin(job, &tin);
    }
    tin_free(&tin);
    return made;
}
