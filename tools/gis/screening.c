/* The extension tells the kind, as the bytes of a raster can look like anything. */
#include "gis/screening.h"

#include <cpl_string.h>
#include <cpl_vsi.h>

#include "core/files.h"
#include "text/brackets.h"
#include "text/encoding.h"
#include "text/markup.h"
#include "text/vertices.h"

#define XML_EXTENSIONS "kml gml gpx vrt xml"
#define JSON_EXTENSIONS "json geojson topojson geojsonl geojsons"

static bool screen_text(const char *name, struct buffer *bytes)
{
    bool guessed;
    struct outline outline;
    if (!text_decode(bytes, &guessed))
        return false;
    struct slice text = buffer_text(bytes);
    if (path_has_extension(name, JSON_EXTENSIONS))
        return outline_read(text, &outline) && vertices_check_geojson(text);
    return markup_check_nesting(text) &&
           (!path_has_extension(name, "kml") || vertices_check_kml(text));
}

/* What cannot be read is left for GDAL to complain of. */
static bool screen_member(const char *name)
{
    VSIStatBufL status;
    if (!path_has_extension(name, XML_EXTENSIONS " " JSON_EXTENSIONS) ||
        VSIStatL(name, &status) != 0)
        return true;
    if (!file_check_size((uint64_t)status.st_size))
        return false;
    VSILFILE *file = VSIFOpenL(name, "rb");
    if (!file)
        return true;
    struct buffer bytes = {0};
    size_t size = (size_t)status.st_size;
    bytes.size = VSIFReadL(buffer_reserve(&bytes, size), 1, size, file);
    VSIFCloseL(file);
    bool passed = screen_text(name, &bytes);
    buffer_free(&bytes);
    return passed;
}

static bool screen_archive(const char *prefix, const char *name)
{
    char *folder = formatted("%s%s", prefix, name);
    char **members = VSIReadDirRecursive(folder);
    bool passed = true;
    for (char **member = members; passed && member && *member; member++) {
        char *path = formatted("%s/%s", folder, *member);
        /* A Shapefile's metadata, and what macOS adds, are never read. */
        bool is_data = !path_has_extension(path, "xml") && *path_last_part(path) != '.';
        passed = !is_data || screen_member(path) || blame("%s", *member);
        free(path);
    }
    CSLDestroy(members);
    free(folder);
    return passed;
}

bool screen_file(const char *name)
{
    if (path_has_extension(name, "zip"))
        return screen_archive("", name);
    return path_has_extension(name, "kmz") ? screen_archive("/vsizip/", name) : screen_member(name);
}
