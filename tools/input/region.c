/* Overlay is done in the domain's own system, where borders that the files share are still exactly
 * equal. A side is straight in its own system, so it is cut short before it goes into another. */
#include "input/region.h"

#include "core/digits.h"
#include "gis/longitudes.h"
#include "input/formats.h"
#include "input/polygons.h"
#include "text/brackets.h"

static const double longest_side_in_degrees = 0.02;
static const double longest_side_in_metres = 2000;

/* Puts the polygons of `result` in the place of `members`. */
static bool replace(OGRGeometryH *members, OGRGeometryH result, const char *action)
{
    if (!result)
        return gdal_refused(action);
    OGR_G_DestroyGeometry(*members);
    *members = OGR_G_CreateGeometry(wkbMultiPolygon);
    polygons_collect(result, *members);
    return true;
}

static bool unite(OGRGeometryH *members)
{
    return OGR_G_GetGeometryCount(*members) < 2 ||
           replace(members, OGR_G_UnionCascaded(*members), "unite the polygons");
}

static double perimeter(OGRGeometryH members)
{
    OGRGeometryH rings = OGR_G_ForceToMultiLineString(OGR_G_Clone(members));
    double length = OGR_G_Length(rings);
    OGR_G_DestroyGeometry(rings);
    return length;
}

static bool cut_sides(OGRGeometryH members, OGRSpatialReferenceH system)
{
    double longest = OSRIsGeographic(system)
                         ? longest_side_in_degrees
                         : longest_side_in_metres / OSRGetLinearUnits(system, NULL);
    if (perimeter(members) / longest > VFTSWP_MAX_VERTICES)
        return stop_short("to change its system, it would need more than the limit of %s vertices",
                          grouped(VFTSWP_MAX_VERTICES).text);
    OGR_G_Segmentize(members, longest);
    return true;
}

static bool convert(OGRGeometryH members, OGRCoordinateTransformationH transform)
{
    return !transform || OGR_G_Transform(members, transform) == OGRERR_NONE ||
           gdal_refused("bring it into the other coordinate system");
}

/* Rings that touch at a point can come to cross by a hair when they are converted. */
static bool mend_after_converting(OGRGeometryH *members)
{
    return geometry_is_valid(*members) ||
           replace(members, geometry_mended(*members), "keep the polygons valid in the plane");
}

static bool unwrap_all(OGRGeometryH members)
{
    for (int i = 0; i < OGR_G_GetGeometryCount(members); i++)
        if (!polygon_unwrap(OGR_G_GetGeometryRef(members, i)))
            return false;
    return true;
}

static bool bring_obstacles(struct polygons *obstacles, OGRGeometryH domain)
{
    const struct frame *frame = obstacles->frame;
    if (obstacles->system && !frame->system)
        return refuse("it is in %s, but the domain has no coordinate system; name that with --crs, "
                      "or give --crs none",
                      OSRGetName(obstacles->system));
    OGRCoordinateTransformationH transform;
    if (!transform_create(obstacles->system, frame->system, &transform))
        return false;
    bool converts = transform != NULL;
    bool brought = !converts || (cut_sides(obstacles->members, obstacles->system) &&
                                 convert(obstacles->members, transform));
    OCTDestroyCoordinateTransformation(transform);
    if (brought && frame_is_in_degrees(frame)) {
        OGREnvelope box;
        OGR_G_GetEnvelope(domain, &box);
        brought = unwrap_all(obstacles->members);
        polygons_move_near(obstacles->members, (box.MinX + box.MaxX) / 2);
    }
    return brought && (!converts || mend_after_converting(&obstacles->members));
}

static bool read_obstacles(struct polygons *obstacles, const char *layer)
{
    struct buffer text = {0};
    struct source source = {0};
    enum shape_format format;
    bool read = shape_load(obstacles->path, &text, &format);
    if (read && format == SHAPE_WKT)
        read = polygons_from_wkt(obstacles, buffer_text(&text).at);
    else if (read)
        read = source_open(obstacles->path, GDAL_OF_VECTOR, &source) &&
               source_choose_layer(&source,
                                   (struct layer_wish){layer, "--obstacles-layer", 2, NULL}) &&
               polygons_from_layer(obstacles, &source);
    source_close(&source);
    buffer_free(&text);
    return read;
}

static bool subtract(struct polygons *obstacles, OGRGeometryH *members)
{
    if (!OGR_G_Intersects(*members, obstacles->members)) {
        warning("%s: no obstacle meets the domain", obstacles->path);
        return true;
    }
    return replace(members, OGR_G_Difference(*members, obstacles->members), "take them out") &&
           (!OGR_G_IsEmpty(*members) || refuse("they cover the whole domain"));
}

static bool take_out(const struct job *job, const char *path, OGRGeometryH *members)
{
    struct polygons obstacles = {
        .path = path, .frame = &job->frame, .repair = job->settings->repair};
    bool taken = read_obstacles(&obstacles, job->settings->obstacles_layer) &&
                 bring_obstacles(&obstacles, *members) && unite(&obstacles.members) &&
                 subtract(&obstacles, members);
    polygons_free(&obstacles);
    return taken || blame("the obstacles in %s", path);
}

static bool fit_frame(struct frame *frame, OGRGeometryH members)
{
    struct buffer xy = {0};
    for (int i = 0; i < OGR_G_GetGeometryCount(members); i++) {
        OGRGeometryH outline = OGR_G_GetGeometryRef(OGR_G_GetGeometryRef(members, i), 0);
        for (int at = 0; at < OGR_G_GetPointCount(outline); at++) {
            double place[] = {OGR_G_GetX(outline, at), OGR_G_GetY(outline, at)};
            buffer_add(&xy, place, sizeof place);
        }
    }
    bool fitted = frame_fit(frame, (struct places){xy.data, xy.size / (2 * sizeof(double)), 2});
    buffer_free(&xy);
    return fitted;
}

static bool project(struct frame *frame, OGRGeometryH *members)
{
    if (!frame_is_in_degrees(frame))
        return fit_frame(frame, *members);
    OGRCoordinateTransformationH transform = NULL;
    bool projected = cut_sides(*members, frame->system) && fit_frame(frame, *members) &&
                     transform_create(frame->system, frame->plane, &transform) &&
                     convert(*members, transform) && mend_after_converting(members);
    OCTDestroyCoordinateTransformation(transform);
    return projected;
}

static bool hand_over(struct job *job, OGRGeometryH members)
{
    size_t size = OGR_G_WkbSizeEx(members);
    uint8_t *wkb = allocate(size, 1);
    OGR_G_ExportToWkb(members, wkbNDR, wkb);
    vftswp_status status = vftswp_domain_from_wkb(job->context, wkb, size, &job->domain);
    free(wkb);
    return succeeded(job->context, status);
}

static bool make_region(struct job *job, struct polygons *polygons)
{
    OGRGeometryH *members = &polygons->members;
    if (OGR_G_IsEmpty(*members))
        return refuse("it holds no polygon with an area");
    if (!frame_adopt(&job->frame, frame_system_of(&job->frame, polygons->system)))
        return false;
    if (frame_is_in_degrees(&job->frame))
        polygons_gather(*members);
    if (!unite(members))
        return false;
    for (size_t i = 0; i < job->settings->obstacles.count; i++)
        if (!take_out(job, job->settings->obstacles.items[i], members))
            return false;
    return project(&job->frame, members) && hand_over(job, *members);
}

static struct polygons domain_polygons(const struct job *job)
{
    return (struct polygons){
        .path = job->settings->domain.path, .frame = &job->frame, .repair = job->settings->repair};
}

/* One valid geometry in the plane needs nothing but the library. */
static bool is_plain(const struct job *job, struct slice wkt)
{
    struct outline outline;
    return !job->frame.given && !job->settings->repair && job->settings->obstacles.count == 0 &&
           outline_read(wkt, &outline) && outline.groups == 1 && !memchr(wkt.at, '=', wkt.size);
}

bool region_from_wkt(struct job *job, struct slice wkt)
{
    if (is_plain(job, wkt)) {
        vftswp_status status = vftswp_domain_from_wkt(job->context, wkt.at, &job->domain);
        /* Below, overlaps are united, curves are cut, and a fault is told with its cure. */
        if (status != VFTSWP_ERROR_GEOMETRY)
            return succeeded(job->context, status);
    }
    struct polygons polygons = domain_polygons(job);
    bool made = polygons_from_wkt(&polygons, wkt.at) && make_region(job, &polygons);
    polygons_free(&polygons);
    return made;
}

bool region_from_source(struct job *job, struct source *source)
{
    struct polygons polygons = domain_polygons(job);
    struct layer_wish wish = {job->settings->domain.layer, "--domain-layer", 2, NULL};
    bool made = source_choose_layer(source, wish) && polygons_from_layer(&polygons, source) &&
                make_region(job, &polygons);
    polygons_free(&polygons);
    return made;
}
