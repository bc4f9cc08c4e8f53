/* A projected domain is measured as it stands, in its own unit. One in degrees is projected. */
#include "gis/frame.h"

#include <math.h>

static const double tolerable_distortion = 0.01;

bool frame_init(struct frame *frame, const char *crs)
{
    *frame = (struct frame){.ignores_systems = crs && EQUAL(crs, "none"), .distortion = NAN};
    return !crs || frame->ignores_systems || system_parse(crs, &frame->given) || blame("--crs");
}

void frame_free(struct frame *frame)
{
    OGRSpatialReferenceH systems[] = {frame->given, frame->system, frame->plane};
    for (size_t i = 0; i < COUNT_OF(systems); i++)
        if (systems[i])
            OSRRelease(systems[i]);
}

/* GeoPackage has two stand-ins for no system, and one of them passes for degrees. */
static bool is_real_system(OGRSpatialReferenceH system)
{
    const char *name = system ? OSRGetName(system) : NULL;
    return name && !OSRIsLocal(system) && !STARTS_WITH_CI(name, "Undefined");
}

OGRSpatialReferenceH frame_system_of(const struct frame *frame, OGRSpatialReferenceH own)
{
    OGRSpatialReferenceH chosen = is_real_system(own) ? own : frame->given;
    if (frame->ignores_systems || !is_real_system(chosen))
        return NULL;
    OGRSpatialReferenceH system = OSRClone(chosen);
    OSRDemoteTo2D(system, NULL);
    OSRSetAxisMappingStrategy(system, OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

OGRSpatialReferenceH frame_system_of_degrees(const struct frame *frame)
{
    if (frame->ignores_systems || (frame->given && OSRIsGeographic(frame->given)))
        return frame_system_of(frame, NULL);
    return frame_is_in_degrees(frame) ? frame_system_of(frame, frame->system) : system_wgs84();
}

bool frame_is_in_degrees(const struct frame *frame)
{
    return frame->system && OSRIsGeographic(frame->system);
}

bool frame_adopt(struct frame *frame, OGRSpatialReferenceH system)
{
    frame->system = system;
    if (!system || OSRIsProjected(system))
        return true;
    return (OSRIsGeographic(system) &&
            fabs(OSRGetAngularUnits(system, NULL) - M_PI / 180) < 1e-9) ||
           refuse("its coordinate system, %s, is neither projected nor in degrees",
                  OSRGetName(system));
}

static bool fit_degrees(struct frame *frame, struct places vertices)
{
    struct box box = places_box(vertices);
    if (box.high[0] - box.low[0] > 359.99)
        return refuse(ROUND_THE_GLOBE);
    frame->middle_longitude = (box.low[0] + box.high[0]) / 2;
    frame->plane = projection_choose(frame->system, vertices, &frame->distortion);
    return frame->plane || refuse("no one projection can hold it");
}

bool frame_fit(struct frame *frame, struct places vertices)
{
    if (!frame->system)
        return true;
    if (vertices.count == 0)
        return refuse("it is empty");
    CPLPushErrorHandler(CPLQuietErrorHandler); /* A probe may lie where a projection fails. */
    bool fitted = !frame_is_in_degrees(frame) || fit_degrees(frame, vertices);
    if (!frame_is_in_degrees(frame)) {
        frame->plane = OSRClone(frame->system);
        frame->distortion = projection_distortion(frame->plane, vertices);
    }
    CPLPopErrorHandler();
    if (fitted && frame->distortion > tolerable_distortion)
        warning("lengths differ from those on the ground by up to %.1f%%, because %s",
                100 * frame->distortion,
                frame_is_in_degrees(frame) ? "the domain is too large for a plane"
                                           : "of the domain's projection");
    return fitted;
}

double frame_metres_per_unit(const struct frame *frame)
{
    bool is_projected = frame->system && !frame_is_in_degrees(frame);
    return is_projected ? OSRGetLinearUnits(frame->system, NULL) : 1;
}

const char *frame_unit(const struct frame *frame)
{
    char *name = NULL;
    if (!frame->system)
        return "";
    if (frame_metres_per_unit(frame) == 1)
        return "m";
    double metres = OSRGetLinearUnits(frame->system, &name);
    return metres == 0.3048 ? "ft" : fabs(metres - 1200.0 / 3937) < 1e-12 ? "us-ft" : name;
}
