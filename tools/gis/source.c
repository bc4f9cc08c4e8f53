/* GDAL is given only absolute paths of files that exist, which no driver takes for a service. */
#include "gis/source.h"

#include <cpl_string.h>
#include <cpl_vsi.h>

#include "core/files.h"
#include "gis/cells.h"
#include "gis/offline.h"
#include "gis/screening.h"
#include "text/brackets.h"
#include "text/encoding.h"
#include "text/vertices.h"

#define MEMORY_FOLDER "/vsimem/input"
#define JSON_EXTENSIONS "json geojson topojson"

enum { ROWS_TO_A_HEADER = 100 };

bool source_is_known(const char *path)
{
    if (path_has_extension(path, "zip " JSON_EXTENSIONS))
        return true;
    gdal_begin();
    char *absolute = realpath(path, NULL);
    bool known = absolute && GDALIdentifyDriverEx(absolute, GDAL_OF_VECTOR, NULL, NULL);
    free(absolute);
    return known;
}

static bool open_dataset(const char *name, unsigned kinds, struct source *source)
{
    /* GML's driver would leave a file beside the input. "@" lets the others ignore the option. */
    static const char *const options[] = {"@WRITE_GFS=NO", NULL};
    source->dataset = GDALOpenEx(name, kinds | GDAL_OF_READONLY, NULL, options, NULL);
    if (!source->dataset && gdal_is_well())
        return refuse("its format is not one that can be read from a local file");
    return (source->dataset && gdal_is_well()) || gdal_refused("read it");
}

static bool load_text(const char *path, struct source *source)
{
    return file_read(path, &source->text) &&
           text_decode(&source->text, &source->guessed_encoding) &&
           (source->text.size > 0 || refuse("the file is empty"));
}

static bool open_text(const char *name, unsigned kinds, struct source *source)
{
    VSIFCloseL(VSIFileFromMemBuffer(name, source->text.data, source->text.size, FALSE));
    return open_dataset(name, kinds, source);
}

/* GeoJSON without "crs" is in WGS 84 by its standard, though many write plane coordinates in it. */
static bool open_json(const char *path, struct source *source)
{
    struct outline outline;
    if (!load_text(path, source) || !outline_read(buffer_text(&source->text), &outline) ||
        !vertices_check_geojson(buffer_text(&source->text)))
        return false;
    source->system = outline.crs.size == 0               ? SYSTEM_ASSUMED
                     : slice_starts(outline.crs, "null") ? SYSTEM_DENIED
                                                         : SYSTEM_AS_READ;
    return open_text(MEMORY_FOLDER "/text.json", GDAL_OF_VECTOR, source) ||
           (gdal_is_well() && refuse("it is not GeoJSON"));
}

static void copy_companion(const char *path, const char *ending, const char *copy)
{
    char *companion = formatted("%.*s%s", (int)(path_extension(path) - path), path, ending);
    if (!path_is_stream(companion) && file_check_local(companion)) {
        file_mark_as_input(companion);
        CPLCopyFile(copy, companion);
    }
    free(companion);
}

static bool open_ascii_grid(const char *path, unsigned kinds, struct source *source)
{
    if (!load_text(path, source))
        return false;
    copy_companion(path, "PRJ", MEMORY_FOLDER "/text.prj");
    copy_companion(path, "prj", MEMORY_FOLDER "/text.prj");
    copy_companion(path, "asc.aux.xml", MEMORY_FOLDER "/text.asc.aux.xml");
    return open_text(MEMORY_FOLDER "/text.asc", kinds, source);
}

static void mark_inputs(GDALDatasetH dataset)
{
    char **files = GDALGetFileList(dataset);
    for (char **file = files; file && *file; file++)
        file_mark_as_input(*file);
    CSLDestroy(files);
}

/* A link keeps its own name, which tells the format and where the companion files are. */
static char *name_for_gdal(const char *path)
{
    const char *archive = path_has_extension(path, "zip") ? "/vsizip/" : "";
    if (*path == '/')
        return formatted("%s%s", archive, path);
    char *folder = realpath(".", NULL);
    char *name = formatted("%s%s/%s", archive, folder ? folder : ".", path);
    free(folder);
    return name;
}

bool source_open(const char *path, unsigned kinds, struct source *source)
{
    *source = (struct source){0};
    if (!file_check_local(path))
        return false;
    gdal_begin();
    if (path_has_extension(path, JSON_EXTENSIONS))
        return open_json(path, source);
    if (path_has_extension(path, "asc"))
        return open_ascii_grid(path, kinds, source);
    file_mark_as_input(path);
    char *name = name_for_gdal(path);
    bool opened = (path_is_stream(path) || screen_file(name)) && offline_check_sources(name) &&
                  open_dataset(name, kinds, source);
    free(name);
    if (opened)
        mark_inputs(source->dataset);
    return opened;
}

void source_close(struct source *source)
{
    if (source->dataset)
        GDALClose(source->dataset);
    if (source->text.data)
        VSIRmdirRecursive(MEMORY_FOLDER);
    buffer_free(&source->text);
}

static bool has_geometry_of(OGRLayerH layer, int dimension)
{
    bool found = false;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH feature; !found && (feature = OGR_L_GetNextFeature(layer));) {
        OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
        found = geometry && OGR_G_GetDimension(geometry) == dimension;
        OGR_F_Destroy(feature);
    }
    OGR_L_ResetReading(layer);
    return found;
}

static bool is_fit(GDALDatasetH dataset, OGRLayerH layer, const struct layer_wish *wish)
{
    if (wish->dimension >= 0 && OGR_L_GetGeomType(layer) != wkbNone)
        return has_geometry_of(layer, wish->dimension);
    if (!wish->form)
        return false;
    struct buffer text = {0};
    struct table_form form = *wish->form;
    form.origin = dataset_origin(dataset);
    bool fits = table_add_layer(&text, dataset, layer, ROWS_TO_A_HEADER) &&
                layout_has_header(buffer_text(&text), &form);
    buffer_free(&text);
    return fits;
}

static bool advise_layers(const struct source *source, const char *option)
{
    failure_append("; choose with %s from", option);
    for (int i = 0; i < GDALDatasetGetLayerCount(source->dataset); i++)
        failure_append("%s \"%s\"", i ? "," : "",
                       OGR_L_GetName(GDALDatasetGetLayer(source->dataset, i)));
    return false;
}

static OGRLayerH only_fit_layer(GDALDatasetH dataset, const struct layer_wish *wish)
{
    OGRLayerH only = NULL;
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++) {
        OGRLayerH layer = GDALDatasetGetLayer(dataset, i);
        if (!is_fit(dataset, layer, wish))
            continue;
        if (only)
            return NULL;
        only = layer;
    }
    return only;
}

bool source_choose_layer(struct source *source, struct layer_wish wish)
{
    const char *name = wish.name;
    int count = GDALDatasetGetLayerCount(source->dataset);
    if (count == 0)
        return refuse("it has no layers");
    source->layer = name         ? GDALDatasetGetLayerByName(source->dataset, name)
                    : count == 1 ? GDALDatasetGetLayer(source->dataset, 0)
                                 : only_fit_layer(source->dataset, &wish);
    if (source->layer)
        return true;
    return (name ? refuse("no layer is called \"%s\"", name) : refuse("it has several layers")) ||
           advise_layers(source, wish.option);
}

static bool could_be_degrees(OGRLayerH layer)
{
    OGREnvelope box;
    return OGR_L_GetExtent(layer, &box, TRUE) != OGRERR_NONE ||
           (box.MinX >= -360 && box.MaxX <= 360 && box.MinY >= -180 && box.MaxY <= 180);
}

OGRSpatialReferenceH source_system(const struct source *source)
{
    OGRSpatialReferenceH system = OGR_L_GetSpatialRef(source->layer);
    bool is_default = system && OSRIsGeographic(system) && source->system != SYSTEM_AS_READ;
    if (is_default && (source->system == SYSTEM_DENIED || !could_be_degrees(source->layer)))
        return NULL;
    return system;
}
