/* GeoJSON. With a coordinate system it follows RFC 7946: WGS 84, heights in metres, and lines cut
 * at the antimeridian. Without one it says "crs": null. GDAL's writer may drop the last digits. */
#include <math.h>

#include "core/digits.h"
#include "output/escape.h"
#include "output/export.h"

struct geojson {
    struct exporter exporter;
    bool has_heights;
    double height_scale;
    bool has_features;
};

static bool begin(struct writer *writer)
{
    const struct job *job = writer->scene->job;
    struct geojson *state = writer->state = allocate(1, sizeof *state);
    state->has_heights = job_is_on_terrain(job);
    state->height_scale = frame_metres_per_unit(&job->frame);
    OGRSpatialReferenceH system = job->frame.system ? system_wgs84() : NULL;
    buffer_print(&writer->text, "{\"type\":\"FeatureCollection\",%s\"features\":[",
                 system ? "" : "\"crs\":null,");
    bool begun = export_init(&state->exporter, job, system);
    if (system)
        OSRRelease(system);
    return begun;
}

static void open_feature(struct writer *writer)
{
    struct geojson *state = writer->state;
    buffer_add_text(&writer->text, state->has_features ? ",\n" : "\n");
    buffer_add_text(&writer->text, "{\"type\":\"Feature\",\"properties\":{");
    state->has_features = true;
}

/* Which copy of the globe a longitude is on; 0 from -180 to 180. */
static double turn_of(const struct geojson *state, double longitude)
{
    return state->exporter.to_degrees ? nearbyint(longitude / 360) : 0;
}

static void add_position(struct buffer *out, const double *place, double turn, double height)
{
    buffer_add_char(out, '[');
    buffer_add_number(out, place[0] - 360 * turn);
    buffer_add_char(out, ',');
    buffer_add_number(out, place[1]);
    if (!isnan(height)) {
        buffer_add_char(out, ',');
        buffer_add_number(out, height);
    }
    buffer_add_char(out, ']');
}

static void add_vertex(struct writer *writer, const double *xyz, double turn)
{
    const struct geojson *state = writer->state;
    add_position(&writer->text, xyz, turn, state->has_heights ? xyz[2] * state->height_scale : NAN);
}

static void add_cut(struct writer *writer, const double *from, const double *to)
{
    double turns[] = {turn_of(writer->state, from[0]), turn_of(writer->state, to[0])};
    double seam = 180 * (turns[0] + turns[1]);
    double share = (seam - from[0]) / (to[0] - from[0]);
    double cut[] = {seam, from[1] + share * (to[1] - from[1]), from[2] + share * (to[2] - from[2])};
    add_vertex(writer, cut, turns[0]);
    buffer_add_text(&writer->text, "],[");
    add_vertex(writer, cut, turns[1]);
    buffer_add_char(&writer->text, ',');
}

static void add_line(struct writer *writer, struct places line)
{
    const struct geojson *state = writer->state;
    bool is_cut = false;
    for (size_t i = 1; i < line.count; i++)
        is_cut |= turn_of(state, line.values[3 * i]) != turn_of(state, line.values[0]);
    buffer_add_text(&writer->text, is_cut ? "{\"type\":\"MultiLineString\",\"coordinates\":[["
                                          : "{\"type\":\"LineString\",\"coordinates\":[");
    for (size_t i = 0; i < line.count; i++) {
        const double *vertex = line.values + 3 * i;
        if (i > 0)
            buffer_add_char(&writer->text, ',');
        if (i > 0 && turn_of(state, vertex[0]) != turn_of(state, vertex[-3]))
            add_cut(writer, vertex - 3, vertex);
        add_vertex(writer, vertex, turn_of(state, vertex[0]));
    }
    buffer_add_text(&writer->text, is_cut ? "]]}" : "]}");
}

static void add_properties(struct writer *writer, const struct link *link)
{
    struct buffer *out = &writer->text;
    for (int i = 0; i < writer->columns.count; i++) {
        const struct column *column = &writer->columns.list[i];
        buffer_add_text(out, i ? ",\"" : "\"");
        buffer_add_text(out, column->name);
        buffer_add_text(out, "\":");
        if (column->type == TYPE_TEXT)
            add_json_text(out, link_text(link, column, writer->scene->job));
        else
            add_json_number(out, link_number(link, column));
    }
}

static bool add_link(struct writer *writer, const struct link *link)
{
    struct geojson *state = writer->state;
    struct buffer *out = &writer->text;
    struct places line;
    if (!export_line(&state->exporter, link, &line))
        return false;
    open_feature(writer);
    add_properties(writer, link);
    buffer_add_text(out, line.count ? "},\"geometry\":" : "},\"geometry\":null");
    if (line.count)
        add_line(writer, line);
    buffer_add_char(out, '}');
    return true;
}

static bool add_point(struct writer *writer, uint32_t point)
{
    struct geojson *state = writer->state;
    double xy[2];
    if (!export_point(&state->exporter, point, xy))
        return false;
    open_feature(writer);
    buffer_add_text(&writer->text, "\"weight\":");
    add_json_number(&writer->text, point_weight(writer->scene->job, point));
    buffer_add_text(&writer->text, "},\"geometry\":{\"type\":\"Point\",\"coordinates\":");
    add_position(&writer->text, xy, turn_of(state, xy[0]), NAN);
    buffer_add_text(&writer->text, "}}");
    return true;
}

static bool end(struct writer *writer)
{
    buffer_add_text(&writer->text, "\n]}\n");
    return true;
}

static void release(struct writer *writer)
{
    struct geojson *state = writer->state;
    export_free(&state->exporter);
    free(state);
}

const struct format geojson_format = {
    .extensions = "geojson json",
    .needs_paths = true,
    .begin = begin,
    .add_link = add_link,
    .add_point = add_point,
    .end = end,
    .release = release,
};
