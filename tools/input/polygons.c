/* Polygons are checked before they are projected, so an error gives a place as the file has it. */
#include "input/polygons.h"

#include <inttypes.h>

#include "core/digits.h"
#include "gis/longitudes.h"
#include "text/brackets.h"
#include "text/sites.h"
#include "text/vertices.h"

enum { MOST_REPORTS = 10 };

struct tally {
    uint64_t features;
    uint64_t skipped;
    uint64_t repaired;
    uint64_t vertices;
};

static void copy_polygons(OGRGeometryH geometry, OGRGeometryH members)
{
    OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    if (type == wkbPolygon && !OGR_G_IsEmpty(geometry))
        OGR_G_AddGeometry(members, geometry);
    if (type == wkbMultiPolygon || type == wkbGeometryCollection)
        for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++)
            copy_polygons(OGR_G_GetGeometryRef(geometry, i), members);
}

void polygons_collect(OGRGeometryH geometry, OGRGeometryH members)
{
    if (!geometry)
        return;
    OGR_G_FlattenTo2D(geometry);
    copy_polygons(geometry, members);
    OGR_G_DestroyGeometry(geometry);
}

bool geometry_is_valid(OGRGeometryH geometry)
{
    CPLPushErrorHandler(CPLQuietErrorHandler);
    CPLErrorReset();
    bool valid = OGR_G_IsValid(geometry);
    CPLPopErrorHandler();
    return valid;
}

OGRGeometryH geometry_mended(OGRGeometryH geometry)
{
    static const char *const options[] = {"METHOD=STRUCTURE", NULL};
    CPLPushErrorHandler(CPLQuietErrorHandler);
    OGRGeometryH valid = OGR_G_MakeValidEx(geometry, (CSLConstList)options);
    CPLPopErrorHandler();
    if (!valid)
        return NULL;
    OGRGeometryH members = OGR_G_CreateGeometry(wkbMultiPolygon);
    polygons_collect(valid, members);
    return members;
}

static bool check_vertices(OGRGeometryH polygon, struct tally *tally)
{
    for (int i = 0; i < OGR_G_GetGeometryCount(polygon); i++) {
        OGRGeometryH ring = OGR_G_GetGeometryRef(polygon, i);
        for (int at = 0; at < OGR_G_GetPointCount(ring); at++, tally->vertices++)
            if (!check_coordinate(OGR_G_GetX(ring, at)) || !check_coordinate(OGR_G_GetY(ring, at)))
                return false;
    }
    return tally->vertices <= VFTSWP_MAX_VERTICES ||
           stop_short("past the limit of %s vertices", grouped(VFTSWP_MAX_VERTICES).text);
}

static int count_holes(OGRGeometryH members)
{
    int holes = 0;
    for (int i = 0; i < OGR_G_GetGeometryCount(members); i++)
        holes += OGR_G_GetGeometryCount(OGR_G_GetGeometryRef(members, i)) - 1;
    return holes;
}

static bool add_repaired(struct polygons *polygons, OGRGeometryH polygon, const char *fault,
                         struct tally *tally)
{
    OGR_G_CloseRings(polygon);
    OGRGeometryH mended = geometry_mended(polygon);
    if (!mended)
        return refuse("the polygon cannot be repaired: %s", fault);
    if (tally->repaired++ < MOST_REPORTS)
        warning("%s: feature %" PRIu64 ": repaired \"%s\": parts 1 -> %d, holes %d -> %d, area "
                "%.6g -> %.6g",
                polygons->path, tally->features, fault, OGR_G_GetGeometryCount(mended),
                OGR_G_GetGeometryCount(polygon) - 1, count_holes(mended), OGR_G_Area(polygon),
                OGR_G_Area(mended));
    polygons_collect(mended, polygons->members);
    return true;
}

static bool add_polygon(struct polygons *polygons, OGRGeometryH polygon, struct tally *tally)
{
    if (!check_vertices(polygon, tally) ||
        (polygons->system && OSRIsGeographic(polygons->system) && !polygon_unwrap(polygon)))
        return false;
    if (geometry_is_valid(polygon))
        return OGR_G_AddGeometry(polygons->members, polygon) == OGRERR_NONE ||
               gdal_stopped("keep the polygon");
    char *fault = formatted("%.*s", (int)strcspn(CPLGetLastErrorMsg(), "\n"), CPLGetLastErrorMsg());
    bool added = polygons->repair
                     ? add_repaired(polygons, polygon, fault, tally)
                     : refuse("the polygon is not valid: %s; --repair mends it", fault);
    free(fault);
    return added;
}

static bool add_feature(struct polygons *polygons, OGRGeometryH geometry, struct tally *tally)
{
    tally->features++;
    OGRGeometryH parts = OGR_G_CreateGeometry(wkbMultiPolygon);
    if (geometry)
        polygons_collect(OGR_G_GetLinearGeometry(geometry, 0, NULL), parts);
    tally->skipped += OGR_G_GetGeometryCount(parts) == 0;
    bool added = true;
    for (int i = 0; added && i < OGR_G_GetGeometryCount(parts); i++)
        added = add_polygon(polygons, OGR_G_GetGeometryRef(parts, i), tally);
    OGR_G_DestroyGeometry(parts);
    return added || blame("feature %" PRIu64, tally->features);
}

static bool finish(const struct polygons *polygons, const struct tally *tally)
{
    if (tally->skipped > 0 && tally->skipped == tally->features)
        return refuse("it holds no polygon");
    if (tally->skipped > 0)
        warning("%s: left out %s feature%s without a polygon", polygons->path,
                grouped(tally->skipped).text, plural(tally->skipped));
    if (tally->repaired > MOST_REPORTS)
        warning("%s: repaired %s polygons in all", polygons->path, grouped(tally->repaired).text);
    return true;
}

bool polygons_from_layer(struct polygons *polygons, const struct source *source)
{
    polygons->system = frame_system_of(polygons->frame, source_system(source));
    polygons->members = OGR_G_CreateGeometry(wkbMultiPolygon);
    struct tally tally = {0};
    bool added = true;
    OGR_L_ResetReading(source->layer);
    for (OGRFeatureH feature; added && (feature = OGR_L_GetNextFeature(source->layer));) {
        added = add_feature(polygons, OGR_F_GetGeometryRef(feature), &tally);
        OGR_F_Destroy(feature);
    }
    return added && (gdal_is_well() || gdal_refused("read it")) && finish(polygons, &tally);
}

static const char *after_spaces(const char *text)
{
    return text + strspn(text, " \t\n");
}

/* PostGIS starts its text with "SRID=4326;". */
static const char *read_srid(const char *wkt, long *srid)
{
    char *end;
    if (!STARTS_WITH_CI(wkt, "SRID="))
        return wkt;
    *srid = strtol(wkt + strlen("SRID="), &end, 10);
    return *end == ';' ? end + 1 : wkt;
}

static bool read_system(struct polygons *polygons, long srid)
{
    OGRSpatialReferenceH own = NULL;
    char *name = formatted("EPSG:%ld", srid);
    bool known = srid == 0 || system_parse(name, &own);
    if (known)
        polygons->system = frame_system_of(polygons->frame, own);
    if (own)
        OSRRelease(own);
    free(name);
    return known;
}

static bool add_wkt(struct polygons *polygons, const char **wkt, struct tally *tally)
{
    char *rest = (char *)*wkt;
    OGRGeometryH geometry = NULL;
    if (OGR_G_CreateFromWkt(&rest, NULL, &geometry) != OGRERR_NONE || rest == *wkt)
        return refuse("feature %" PRIu64 ", which starts \"%.*s\", is not valid WKT",
                      tally->features + 1, QUOTED(((struct slice){*wkt, strcspn(*wkt, "\n")})));
    bool added = add_feature(polygons, geometry, tally);
    *wkt = after_spaces(rest);
    OGR_G_DestroyGeometry(geometry);
    return added;
}

bool polygons_from_wkt(struct polygons *polygons, const char *wkt)
{
    struct outline outline;
    struct tally tally = {0};
    long first_srid = 0;
    if (!outline_read(slice_of(wkt), &outline) || !vertices_check_wkt(slice_of(wkt)))
        return false;
    gdal_begin();
    wkt = after_spaces(wkt);
    read_srid(wkt, &first_srid);
    if (!read_system(polygons, first_srid))
        return false;
    polygons->members = OGR_G_CreateGeometry(wkbMultiPolygon);
    while (*wkt) {
        long srid = first_srid;
        wkt = read_srid(wkt, &srid);
        if (srid != first_srid)
            return refuse("its geometries have different SRIDs");
        if (!add_wkt(polygons, &wkt, &tally))
            return false;
    }
    return finish(polygons, &tally);
}

void polygons_free(struct polygons *polygons)
{
    if (polygons->system)
        OSRRelease(polygons->system);
    OGR_G_DestroyGeometry(polygons->members);
}
