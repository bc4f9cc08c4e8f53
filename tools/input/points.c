/* Reads POINTS, and brings their places and weights into the plane and its unit. */
#include "core/digits.h"
#include "gis/source.h"
#include "input/features.h"
#include "input/formats.h"
#include "input/job.h"

static void warn_of_encoding(const struct job *job, bool guessed)
{
    if (guessed && job_has_names(job))
        warning("%s: it is not all UTF-8, so its names are read as Windows-1252",
                job->settings->points.path);
}

static bool read_text_table(struct job *job)
{
    const struct settings *settings = job->settings;
    struct buffer text = {0};
    bool guessed = false;
    bool read = check_no_layer(settings->points, "--points-layer") &&
                text_load(settings->points.path, &text, &guessed) &&
                sites_read_table(buffer_text(&text), &settings->table, &job->sites);
    warn_of_encoding(job, guessed);
    buffer_free(&text);
    return read;
}

static bool read_cells(const struct source *source, const struct table_hints *hints,
                       struct sites *sites)
{
    struct buffer text = {0};
    bool read = table_add_layer(&text, source->dataset, source->layer, GINTBIG_MAX) &&
                sites_read_table(buffer_text(&text), hints, sites);
    buffer_free(&text);
    return read;
}

static bool read_features(struct job *job, const struct source *source)
{
    uint64_t skipped = 0;
    if (!sites_read_features(source->layer, &job->settings->table, &job->sites, &skipped))
        return false;
    if (skipped > 0)
        warning("%s: left out %s feature%s other than points", job->settings->points.path,
                grouped(skipped).text, plural(skipped));
    warn_of_encoding(job, source->guessed_encoding);
    return true;
}

static bool read_with_gdal(struct job *job, OGRSpatialReferenceH *system)
{
    struct input input = job->settings->points;
    struct table_form form = sites_form(&job->settings->table);
    struct source source;
    bool read =
        source_open(input.path, GDAL_OF_VECTOR, &source) &&
        source_choose_layer(&source, (struct layer_wish){input.layer, "--points-layer", 0, &form});
    if (read)
        job->sites.origin = dataset_origin(source.dataset);
    if (read && OGR_L_GetGeomType(source.layer) == wkbNone) {
        read = read_cells(&source, &job->settings->table, &job->sites);
    } else if (read) {
        *system = frame_system_of(&job->frame, source_system(&source));
        read = read_features(job, &source);
    }
    source_close(&source);
    return read;
}

/* A file that states no system is in that of --crs, or else in the domain's. */
static bool settle_system(const struct job *job, OGRSpatialReferenceH *system)
{
    const struct frame *frame = &job->frame;
    if (!*system)
        *system = job->sites.axes == AXES_DEGREES ? frame_system_of_degrees(frame)
                                                  : frame_system_of(frame, NULL);
    if (!*system)
        *system = frame_system_of(frame, frame->system);
    if (*system && !frame->system)
        return refuse("its points are in %s, but the domain has no coordinate system; name that "
                      "with --crs (EPSG:4326 for degrees), or give --crs none to measure the "
                      "numbers as they stand",
                      OSRIsGeographic(*system) ? "degrees" : OSRGetName(*system));
    return job->sites.axes != AXES_PROJECTED || !*system || !OSRIsGeographic(*system) ||
           refuse("it has eastings and northings; name their projected system with --crs");
}

/* Without a system, only the coordinates' headings can tell the unit of length. */
static void convert_weights(struct job *job)
{
    struct sites *sites = &job->sites;
    double unit = job->frame.system ? frame_metres_per_unit(&job->frame) : sites->xy_unit;
    if (sites->value_unit > 0 && unit == 0)
        warning("%s: the weights' heading names a unit, but the domain's is not known, so they "
                "are not converted; --crs names the domain's system",
                job->settings->points.path);
    double ratio = sites->value_unit > 0 && unit > 0 ? unit_ratio(sites->value_unit, unit) : 1;
    if (ratio == 1)
        return;
    note("Weights are multiplied by %.7g, to be in the unit of length.", ratio);
    for (size_t i = 0; i < sites->count; i++)
        ((double *)sites->values.data)[i] *= ratio;
}

static bool blame_point(const struct job *job, size_t point)
{
    struct buffer origin = {0};
    job_describe_origin(job, point, &origin);
    failure_prefix("%s", buffer_text(&origin).at);
    buffer_free(&origin);
    return false;
}

static bool bring_into_plane(struct job *job, OGRSpatialReferenceH system)
{
    struct places places = {job->sites.xy.data, job->sites.count, 2};
    if (!system)
        return true;
    for (size_t i = 0, count = OSRIsGeographic(system) ? places.count : 0; i < count; i++)
        if (!check_degrees(places.values + 2 * i))
            return blame_point(job, i);
    OGRCoordinateTransformationH transform;
    size_t culprit;
    if (!transform_create(system, job->frame.plane, &transform))
        return false;
    if (transform && places.count > 0)
        buffer_add(&job->given_xy, places.values, job->sites.xy.size);
    bool brought = transform_places(transform, places, &culprit) || blame_point(job, culprit);
    OCTDestroyCoordinateTransformation(transform);
    return brought;
}

bool job_load_points(struct job *job)
{
    const char *path = job->settings->points.path;
    OGRSpatialReferenceH system = NULL;
    bool loaded = (is_text_table(path) ? read_text_table(job) : read_with_gdal(job, &system)) &&
                  settle_system(job, &system) && system_check_unit(system, job->sites.xy_unit) &&
                  bring_into_plane(job, system);
    if (system)
        OSRRelease(system);
    if (loaded)
        convert_weights(job);
    loaded = loaded && job_place_points(job);
    if (loaded && job->sites.count == 0)
        warning("%s: it holds no points", path);
    return loaded || blame("%s", path);
}
