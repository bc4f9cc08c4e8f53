/* One triangle in each format that the library reads, with fractions to trip up a locale. */
#ifndef TESTS_API_FORMATS_H
#define TESTS_API_FORMATS_H

#include <stdint.h>

#define TRIANGLE_AREA 1.875
#define TRIANGLE_WKT "POLYGON((0 0,2.5 0,0 1.5,0 0))"
#define TRIANGLE_GEOJSON "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[2.5,0],[0,1.5],[0,0]]]}"

static const double triangle_xy[] = {0, 0, 2.5, 0, 0, 1.5};
static const uint64_t triangle_size[] = {3};

/* Little-endian: one ring of four vertices, whose only values but 0 are 2.5 and 1.5. */
static const uint8_t triangle_wkb[13 + 4 * 16] = {
    1, 3, [5] = 1, [9] = 4, [35] = 0x04, 0x40, [59] = 0xF8, 0x3F};

#endif
