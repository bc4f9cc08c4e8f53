/* Features are counted from 1, in the order of the file. */
#include "input/features.h"

#include <inttypes.h>

#include "core/digits.h"
#include "text/headings.h"
#include "text/number.h"

struct reader {
    char decimal;
    int weight; /* A field, or -1. */
    int id;
    struct buffer text;
};

static const char *field_name(OGRFeatureDefnH fields, int field)
{
    return OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, field));
}

static int find_field(OGRFeatureDefnH fields, const char *name)
{
    int field = OGR_FD_GetFieldIndex(fields, name);
    for (int i = 0; field < 0 && i < OGR_FD_GetFieldCount(fields); i++)
        field = heading_is(slice_of(field_name(fields, i)), name) ? i : -1;
    return field;
}

static bool find_asked_field(OGRFeatureDefnH fields, const char *name, int *field)
{
    if (!name || (*field = find_field(fields, name)) >= 0)
        return true;
    failure_record(EXIT_BAD_INPUT, "no field is called \"%s\"", name);
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++)
        failure_append("%s \"%s\"", i ? "," : "; it has", field_name(fields, i));
    return false;
}

static bool read_field(struct reader *reader, OGRFeatureH feature, int field, struct slice *text)
{
    reader->text.size = 0;
    feature_add_field(feature, field, &reader->text);
    *text = without_padding(buffer_text(&reader->text));
    return text->size > 0 || refuse("it is empty");
}

static bool read_weight(struct reader *reader, OGRFeatureH feature, double *weight)
{
    struct slice text;
    struct number number;
    bool is_text = OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, reader->weight)) == OFTString;
    if (!read_field(reader, feature, reader->weight, &text))
        return false;
    if (!number_read(text, (char)(is_text ? reader->decimal : '.'), &number))
        return refuse("\"%.*s\" is not a finite number", QUOTED(text));
    if (number.doubtful && number.mark == ',')
        return refuse(DOUBTFUL_NUMBER, QUOTED(text));
    *weight = number.value;
    return check_weight(*weight);
}

static bool read_place(OGRGeometryH geometry, double *xy)
{
    if (geometry && OGR_G_GetGeometryCount(geometry) == 1)
        geometry = OGR_G_GetGeometryRef(geometry, 0);
    if (!geometry || OGR_G_IsEmpty(geometry))
        return refuse("it has no geometry");
    if (wkbFlatten(OGR_G_GetGeometryType(geometry)) != wkbPoint)
        return refuse("it holds several points; give each a feature of its own");
    xy[0] = OGR_G_GetX(geometry, 0);
    xy[1] = OGR_G_GetY(geometry, 0);
    return check_coordinate(xy[0]) && check_coordinate(xy[1]);
}

static bool read_site(struct reader *reader, OGRFeatureH feature, uint64_t number,
                      struct sites *sites)
{
    OGRFeatureDefnH fields = OGR_F_GetDefnRef(feature);
    double xy[2];
    double weight = 0;
    struct slice name;
    if (!read_place(OGR_F_GetGeometryRef(feature), xy))
        return blame("feature %" PRIu64, number);
    if (reader->weight >= 0 && !read_weight(reader, feature, &weight))
        return blame("feature %" PRIu64 ", field %s", number, field_name(fields, reader->weight));
    if (reader->id >= 0 && !read_field(reader, feature, reader->id, &name))
        return blame("feature %" PRIu64 ", field %s", number, field_name(fields, reader->id));
    if (reader->id >= 0)
        names_add(&sites->names, name);
    return sites_add(sites, xy, weight, number);
}

bool sites_read_features(OGRLayerH layer, const struct table_hints *hints, struct sites *sites,
                         uint64_t *skipped)
{
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    struct reader reader = {hints->decimal, find_field(fields, "weight"), -1, {0}};
    if (hints->x_field)
        return refuse("its points are geometries, and --x-field and --y-field are for tables");
    if (OGR_L_GetFeatureCount(layer, FALSE) > VFTSWP_MAX_POINTS)
        return stop_short("it is past the limit of %s points", grouped(VFTSWP_MAX_POINTS).text);
    bool read = find_asked_field(fields, hints->weight_field, &reader.weight) &&
                find_asked_field(fields, hints->id_field, &reader.id);
    sites->from_features = true;
    if (reader.weight >= 0)
        sites->value_unit = heading_unit(slice_of(field_name(fields, reader.weight)));

    OGRFeatureH feature;
    OGR_L_ResetReading(layer);
    for (uint64_t number = 1; read && (feature = OGR_L_GetNextFeature(layer)); number++) {
        OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
        if (geometry && OGR_G_GetDimension(geometry) > 0)
            ++*skipped;
        else
            read = read_site(&reader, feature, number, sites);
        OGR_F_Destroy(feature);
    }
    buffer_free(&reader.text);
    return read && (gdal_is_well() || gdal_refused("read it")) &&
           (sites->count > 0 || *skipped == 0 || refuse("it holds lines or polygons, not points"));
}
