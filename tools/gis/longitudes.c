/* Files cross the antimeridian in three ways: cut in two there (RFC 7946), with a jump from 180 to
 * -180, or with longitudes above 180. All three end as one polygon here. */
#include "gis/longitudes.h"

#include <math.h>

#include "gis/systems.h"

double longitude_near(double longitude, double middle)
{
    return longitude + 360 * nearbyint((middle - longitude) / 360);
}

static double middle_of(OGRGeometryH geometry)
{
    OGREnvelope box;
    OGR_G_GetEnvelope(geometry, &box);
    return (box.MinX + box.MaxX) / 2;
}

static void shift_ring(OGRGeometryH ring, double shift)
{
    for (int i = 0; shift != 0 && i < OGR_G_GetPointCount(ring); i++)
        OGR_G_SetPoint_2D(ring, i, OGR_G_GetX(ring, i) + shift, OGR_G_GetY(ring, i));
}

/* A box from -180 to 180 is meant to go round the globe. */
static bool is_belt(OGRGeometryH ring)
{
    OGREnvelope box;
    OGR_G_GetEnvelope(ring, &box);
    return box.MaxX - box.MinX == 360 && OGR_G_GetPointCount(ring) == 5;
}

static bool unwrap_ring(OGRGeometryH ring)
{
    int count = OGR_G_GetPointCount(ring);
    bool was_belt = is_belt(ring);
    for (int i = 0; i < count; i++) {
        double xy[] = {OGR_G_GetX(ring, i), OGR_G_GetY(ring, i)};
        if (!check_degrees(xy))
            return false;
        if (i > 0)
            OGR_G_SetPoint_2D(ring, i, longitude_near(xy[0], OGR_G_GetX(ring, i - 1)), xy[1]);
    }
    bool winds = count > 0 && fabs(OGR_G_GetX(ring, 0) - OGR_G_GetX(ring, count - 1)) > 180;
    return !(was_belt || winds) || refuse(ROUND_THE_GLOBE);
}

static double shift_towards(OGRGeometryH geometry, double middle)
{
    return 360 * nearbyint((middle - middle_of(geometry)) / 360);
}

bool polygon_unwrap(OGRGeometryH polygon)
{
    for (int i = 0; i < OGR_G_GetGeometryCount(polygon); i++) {
        OGRGeometryH ring = OGR_G_GetGeometryRef(polygon, i);
        if (!unwrap_ring(ring))
            return false;
        if (i > 0)
            shift_ring(ring, shift_towards(ring, middle_of(OGR_G_GetGeometryRef(polygon, 0))));
    }
    return true;
}

void polygons_move_near(OGRGeometryH polygons, double middle)
{
    for (int i = 0; i < OGR_G_GetGeometryCount(polygons); i++) {
        OGRGeometryH polygon = OGR_G_GetGeometryRef(polygons, i);
        double shift = shift_towards(polygon, middle);
        for (int ring = 0; ring < OGR_G_GetGeometryCount(polygon); ring++)
            shift_ring(OGR_G_GetGeometryRef(polygon, ring), shift);
    }
}

static double span_near(OGRGeometryH polygons, double middle)
{
    double west = INFINITY;
    double east = -INFINITY;
    for (int i = 0; i < OGR_G_GetGeometryCount(polygons); i++) {
        OGRGeometryH polygon = OGR_G_GetGeometryRef(polygons, i);
        OGREnvelope box;
        OGR_G_GetEnvelope(polygon, &box);
        west = fmin(west, box.MinX + shift_towards(polygon, middle));
        east = fmax(east, box.MaxX + shift_towards(polygon, middle));
    }
    return east - west;
}

void polygons_gather(OGRGeometryH polygons)
{
    OGREnvelope box;
    OGR_G_GetEnvelope(polygons, &box);
    double middle = span_near(polygons, 180) < span_near(polygons, 0) ? 180 : 0;
    if (span_near(polygons, middle) < box.MaxX - box.MinX - 1e-6)
        polygons_move_near(polygons, middle);
}
