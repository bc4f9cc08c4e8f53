/* Checks the vertices in WKT, GeoJSON and KML before GDAL reads them. Without a word, GDAL takes
 * "1O0" for 1, makes one vertex of two that lack a comma, and drops a hole that holds a null. */
#ifndef TOOLS_TEXT_VERTICES_H
#define TOOLS_TEXT_VERTICES_H

#include "core/buffer.h"

/* Each takes decoded text. A failure names the line and the column. */
bool vertices_check_wkt(struct slice text);
bool vertices_check_geojson(struct slice text);
bool vertices_check_kml(struct slice text);

#endif
