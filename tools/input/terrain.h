/* Makes the domain from heights: brings them to the unit of length, and leaves out no-data. */
#ifndef TOOLS_INPUT_TERRAIN_H
#define TOOLS_INPUT_TERRAIN_H

#include "gis/source.h"
#include "input/formats.h"
#include "input/job.h"
#include "text/tin.h"

/* From OFF, OBJ or XYZ. */
bool terrain_from_text(struct job *job, enum shape_format format, struct slice text);
bool terrain_from_raster(struct job *job, struct source *source);

/* Heights, at every `stride` doubles. */
struct heights {
    double *values;
    size_t count;
    size_t stride;
};

/* Turns the value of --no-data into NaN. Without it, refuses a height that looks like no-data. */
bool heights_drop_no_data(const struct job *job, struct heights heights);
/* Brings heights from the file's unit, `stated`, to the plane's. Without a system that is
 * `xy_unit`, which a header gives x and y. Each is in metres, or 0. */
void heights_convert(const struct job *job, struct heights heights, double stated, double xy_unit);

/* From a surface in the frame's system, with converted heights. It changes the surface. */
bool terrain_from_tin(struct job *job, struct tin *tin);

#endif
