/* Sends DOMAIN to its reader, and refuses options that its kind has no use for. */
#include "core/files.h"
#include "input/region.h"
#include "input/terrain.h"

static bool check_terrain_options(const struct settings *settings)
{
    return (settings->obstacles.count == 0 && !settings->repair && !settings->domain.layer) ||
           refuse("it is a terrain, and --obstacles, --repair and --domain-layer are for polygons");
}

static bool check_polygon_options(const struct settings *settings)
{
    return (!settings->band.given && !settings->height_unit.given && !settings->no_data.given) ||
           refuse("it holds polygons, and --band, --height-unit and --no-data are for terrains");
}

static bool load_with_gdal(struct job *job)
{
    const struct settings *settings = job->settings;
    struct source source;
    bool loaded = source_open(settings->domain.path, GDAL_OF_VECTOR | GDAL_OF_RASTER, &source);
    if (loaded && GDALGetRasterCount(source.dataset) > 0 && !settings->domain.layer)
        loaded = check_terrain_options(settings) && terrain_from_raster(job, &source);
    else if (loaded)
        loaded = check_polygon_options(settings) && region_from_source(job, &source);
    source_close(&source);
    return loaded;
}

static bool load(struct job *job, enum shape_format format, struct slice text)
{
    if (format == SHAPE_FOR_GDAL)
        return load_with_gdal(job);
    if (format == SHAPE_WKT)
        return check_polygon_options(job->settings) &&
               check_no_layer(job->settings->domain, "--domain-layer") &&
               region_from_wkt(job, text);
    return check_terrain_options(job->settings) && terrain_from_text(job, format, text);
}

bool job_load_domain(struct job *job)
{
    const char *path = job->settings->domain.path;
    struct buffer text = {0};
    enum shape_format format;
    bool loaded = shape_load(path, &text, &format) && load(job, format, buffer_text(&text));
    buffer_free(&text);
    return loaded || blame("%s", path);
}

static bool seem_swapped(const struct job *job)
{
    static const char tables[] = "csv tsv psv xlsx xls ods";
    const struct settings *settings = job->settings;
    if (path_has_extension(settings->points.path, "wkt off obj tif tiff asc"))
        return true;
    if (path_has_extension(settings->points.path, tables) || job->domain)
        return false;
    return path_has_extension(settings->domain.path, tables) ||
           (strstr(failure_text(), "it holds no polygon") && settings->obstacles.count == 0);
}

bool job_advise_order(const struct job *job)
{
    return job->settings->points.path && failure_code() == EXIT_BAD_INPUT && seem_swapped(job) &&
           advise("; are the files swapped? The domain comes first, and then the points");
}
