/* The readers take each form of a polygon, and name the place and cause of each fault. */
#include <math.h>
#include <stdlib.h>

#include <geos_c.h>

#include "support/build.h"
#include "support/suite.h"

#define RING "[[0,0],[4,0],[0,3],[0,0]]"
#define POLYGON_JSON "{\"type\":\"Polygon\",\"coordinates\":[" RING "]}"

static vftswp_status read_text(const char *text, vftswp_domain **domain)
{
    return strchr(text, '{') ? vftswp_domain_from_geojson(context, text, domain)
                             : vftswp_domain_from_wkt(context, text, domain);
}

static const char *const forms_of_a_triangle[] = {
    "POLYGON((0 0,4 0,0 3,0 0))",
    "\xEF\xBB\xBF \r\n\tpolygon ( ( -0 0 , 0 +3. , .4e1 0 , 0.0 0 ) ) \n",
    "POLYGON((0 0,0 0,4 0,4 0,0 3,0 0,0 0))",
    "POLYGON Z((0 0 1,4 0 nan,0 3 1e300,0 0 2))",
    "POLYGON M((0 0 1,4 0 1,0 3 1,0 0 1))",
    "PolygonZM((0 0 1 2,4 0 1 2,0 3 1 2,0 0 1 2))",
    "SRID=4326;POLYGON((0 0 7,4 0 7,0 3 7,0 0 7))",
    "MULTIPOLYGON(EMPTY,((0 0,4 0,0 3,0 0)))",
    "GEOMETRYCOLLECTION(POLYGON EMPTY,GEOMETRYCOLLECTION(POLYGON((0 0,4 0,0 3,0 0))))",
    "GEOMETRYCOLLECTION(POLYGON((0 0,4 0,0 3,0 0)),MULTIPOLYGON(((0 0,0 3,4 0,0 0))))",
    POLYGON_JSON,
    "{\"coordinates\":[[[0,0,9],[4,0,9,1],[0,3,null],[0,0,9]]] , \"type\" : \"Polygon\"}",
    "{\"a\":{\"type\":\"Point\"},\"b\":\"\\\"[{\\\\\",\"c\":[true,false,null,-1e3,{}],"
    "\"type\":\"MultiPolygon\",\"coordinates\":[[],[" RING "]]}",
    "{\"type\":\"GeometryCollection\",\"geometries\":[" POLYGON_JSON "," POLYGON_JSON "]}",
    "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"geometry\":" POLYGON_JSON
    "}]}",
    /* Members whose names differ only in case are foreign. */
    "{\"Type\":\"lake\",\"type\":\"Feature\",\"geometry\":" POLYGON_JSON "}",
    "{\"type\":\"Polygon\",\"Coordinates\":[[[0,0],[9,0],[0,9],[0,0]]],\"coordinates\":[" RING "]}",
    /* A number that is ignored may be too small for a double. */
    "POLYGON Z((0 0 1e-999,4 0 0,0 3 0,0 0 0))",
    "{\"p\":1e-999,\"type\":\"Polygon\",\"coordinates\":[" RING "]}",
};

START_TEST(each_form_gives_the_triangle)
{
    vftswp_domain *domain;
    assert_ok(read_text(forms_of_a_triangle[_i], &domain));
    ck_assert_uint_eq(vftswp_domain_vertex_count(domain), 3);
    ck_assert_double_eq(vftswp_domain_area(domain), 6);
    vftswp_domain_release(domain);
}
END_TEST

static const char *const faults[][2] = {
    {"", "line 1, column 1: expected a polygon"},
    {"LINESTRING(0 0,1 1)", "found 'LINESTRING(0 0,1 1)'"},
    {"GEOMETRYCOLLECTION(POLYGON((0 0,4 0,0 3,0 0)),POINT(1 1))", "column 47: expected a polygon"},
    {"POLYGON((0 0,4 0,0 3,0 0))\n POLYGON", "line 2, column 2: expected the end of the text"},
    {"POLYGON((0 0,4 0,0 3,0 0))\xFF", "the byte 0xFF"},
    {"POLYGON((0 0,4 0,0 3,0 0)", "expected ')' but found the end of the text"},
    {"POLYGON((0 0,4 0 4 4,0 3,0 0))", "column 14: expected as many numbers"},
    {"POLYGON((0 0,4-1,0 3,0 0))", "expected a number but found '4-1"},
    {"POLYGON((0 0,4,5 0,0 3,0 0))", "column 15: expected a number"},
    {"POLYGON((0 0,4 1e-999,0 3,0 0))", "does not round to 0"},
    {"SRID=x;POLYGON EMPTY", "expected ';'"},
    {"POLYGON EMPTY", "empty"},
    {"POLYGON((0 0,4 0,0 3))", "ring 0 is not closed: it starts at (0, 0) and ends at (0, 3)"},
    {"POLYGON((0 0,4 0,0 3,0 0),(1 1,1 2,1 2,1 1))", "ring 1, at (1, 1), has fewer than 3"},
    {"POLYGON((0 0,4 nan,0 3,0 0))", "vertex 1 of ring 0"},
    {"POLYGON((0 0,4 0,0 1e999,0 0))", "vertex 2 of ring 0"},
    {"POLYGON((0 1,1.0000001e60 0,1 1,0 1))", "(1.0000001e+60, 0)"},
    {"POLYGON((1 0,4 0,0 3,1.0000000000000002 0))", "ends at (1.0000000000000002, 0)"},
    {"POLYGON((0 0,4 0,1e-61 3,0 0))", "from 1e-60 to 1e60"},
    {"POLYGON((0 0,4 4,4 0,0 4,0 0))", "not valid: Self-intersection at (2, 2)"},
    {"POLYGON((0 0,1 1,2 2,0 0))", "Self-intersection"},
    {"POLYGON((0 0,4 0,0 3,0 0),(5 5,6 5,5 6,5 5))", "Hole lies outside shell at (5, 5)"},
    {"POLYGON((0 0,4 0,4 4,0 4,0 0),(0 2,2 1,4 2,0 2))", "Interior is disconnected"},
    {"MULTIPOLYGON(((0 0,9 0,0 9,0 0)),((1 1,2 1,1 2,1 1)))", "Nested shells"},
    {"GEOMETRYCOLLECTION(POLYGON((0 0,4 0,0 3,0 0)),POLYGON((0 0,4 4,4 0,0 4,0 0)))",
     "polygon 1 is not valid"},
    {"{}", "GeoJSON, line 1, column 2: expected \"type\""},
    {"{\"type\":\"Polygon\"}", "expected \"coordinates\""},
    {"{\"type\":\"Point\",\"coordinates\":[1,2]}", "column 9: expected a polygon"},
    {"{\"type\":\"Feature\",\"geometry\":null}", "found 'null}'"},
    {"{\"type\":\"Polygon\",\"coordinates\":[[[]]]}", "expected a number"},
    {"{\"type\":\"Polygon\",\"coordinates\":[[]]}", "ring 0 is empty"},
    {"{\"type\":\"Polygon\",\"coordinates\":" RING "}", "expected '['"},
    {"{\"type\":\"Polygon\",\"coordinates\":[" RING "],}", "expected '\"'"},
    {"{\"type\":\"Polygon\\", "the end of the text"},
    {POLYGON_JSON POLYGON_JSON, "expected the end of the text"},
};

START_TEST(each_fault_is_named)
{
    vftswp_domain *domain;
    assert_refused(read_text(faults[_i][0], &domain), VFTSWP_ERROR_GEOMETRY, faults[_i][1]);
}
END_TEST

/* Bytes in either order. */
struct binary {
    uint8_t bytes[1024];
    size_t size;
    bool little_endian;
};

static void put(struct binary *binary, uint64_t bits, size_t size)
{
    for (size_t i = 0; i < size; i++)
        binary->bytes[binary->size++] =
            (uint8_t)(bits >> 8 * (binary->little_endian ? i : size - 1 - i));
}

static void put_header(struct binary *binary, uint32_t type, uint32_t count)
{
    put(binary, binary->little_endian, 1);
    put(binary, type, 4);
    if (type & 0x20000000U)
        put(binary, 4326, 4);
    put(binary, count, 4);
}

static void put_triangle(struct binary *binary, uint32_t type, size_t dimension)
{
    const double ring[4][4] = {{0, 0, NAN, 1}, {4, 0, 2, 3}, {0, 3, 4, 5}, {0, 0, 6, 7}};
    put_header(binary, type, 1);
    put(binary, 4, 4);
    for (size_t i = 0; i < 4 * dimension; i++) {
        uint64_t bits;
        memcpy(&bits, &ring[i / dimension][i % dimension], sizeof bits);
        put(binary, bits, sizeof bits);
    }
}

/* The copy has no slack, so that a sanitizer sees any read past the end. */
static vftswp_status read_binary(const struct binary *binary, double *area)
{
    vftswp_domain *domain = NULL;
    uint8_t *copy = must_allocate(binary->size, 1);
    memcpy(copy, binary->bytes, binary->size);
    vftswp_status status = vftswp_domain_from_wkb(context, copy, binary->size, &domain);
    *area = vftswp_domain_area(domain);
    vftswp_domain_release(domain);
    free(copy);
    return status;
}

START_TEST(binary_is_read_in_each_dialect_and_only_whole)
{
    const uint32_t dialects[][2] = {{3, 2},           {1003, 3},        {2003, 3},       {3003, 4},
                                    {0x80000003U, 3}, {0x40000003U, 3}, {0xE0000003U, 4}};
    for (size_t i = 0; i < LENGTH_OF(dialects); i++) {
        struct binary binary = {.little_endian = _i};
        double area;
        put_header(&binary, 7, 2);
        put_header(&binary, 3, 0);
        put_header(&binary, 6, 1);
        binary.little_endian = i % 2;
        put_triangle(&binary, dialects[i][0], dialects[i][1]);
        assert_ok(read_binary(&binary, &area));
        ck_assert_double_eq(area, 6);
        binary.size++;
        assert_refused(read_binary(&binary, &area), VFTSWP_ERROR_GEOMETRY,
                       "the geometry ends here");
        for (binary.size -= 2; binary.size > 0; binary.size--)
            assert_refused(read_binary(&binary, &area), VFTSWP_ERROR_GEOMETRY, "WKB, byte ");
    }
}
END_TEST

START_TEST(binary_faults_are_named)
{
    double area;
    struct binary line = {0};
    put_header(&line, 2, 0);
    assert_refused(read_binary(&line, &area), VFTSWP_ERROR_GEOMETRY, "geometry type 2");
    line.bytes[0] = '0';
    assert_refused(read_binary(&line, &area), VFTSWP_ERROR_GEOMETRY, "byte order is 48");
    struct binary nested = {0};
    put_header(&nested, 6, 1);
    put_header(&nested, 6, 0);
    assert_refused(read_binary(&nested, &area), VFTSWP_ERROR_GEOMETRY,
                   "byte 9: expected a polygon but");
    struct binary huge = {0};
    put_header(&huge, 3, UINT32_MAX);
    assert_refused(read_binary(&huge, &area), VFTSWP_ERROR_LIMIT, "byte 5: a count of 4294967295");
}
END_TEST

START_TEST(collections_nest_up_to_the_limit)
{
    struct binary binary = {0};
    double area;
    for (int depth = 0; depth < VFTSWP_MAX_NESTING + _i; depth++)
        put_header(&binary, 7, 1);
    put_triangle(&binary, 3, 2);
    ck_assert_int_eq(read_binary(&binary, &area), _i ? VFTSWP_ERROR_LIMIT : VFTSWP_OK);
}
END_TEST

START_TEST(parts_must_account_for_the_rings)
{
    const double xy[] = {0, 0, 4, 0, 0, 3, 5, 5, 6, 5, 5, 6};
    const uint64_t ring_sizes[] = {3, 3};
    const uint64_t wrong[][2] = {{1, 0}, {1, 2}, {UINT64_MAX, 3}};
    vftswp_domain *domain;
    for (size_t i = 0; i < LENGTH_OF(wrong); i++)
        assert_refused(vftswp_domain_from_rings(context, xy, ring_sizes, 2, wrong[i], 2, &domain),
                       VFTSWP_ERROR_GEOMETRY, "do not add up");
}
END_TEST

/* Releases `found`. */
static void check_same_vertices(const vftswp_domain *expected, vftswp_domain *found)
{
    uint64_t count = vftswp_domain_vertex_count(expected);
    double *xyz = must_allocate(count, 6 * sizeof *xyz);
    ck_assert_uint_eq(vftswp_domain_vertex_count(found), count);
    ck_assert_double_eq(vftswp_domain_area(found), vftswp_domain_area(expected));
    assert_ok(vftswp_domain_get_vertices(context, expected, 0, count, xyz));
    assert_ok(vftswp_domain_get_vertices(context, found, 0, count, xyz + 3 * count));
    ck_assert_mem_eq(xyz, xyz + 3 * count, 3 * count * sizeof *xyz);
    vftswp_domain_release(found);
    free(xyz);
}

static void check_formats(GEOSContextHandle_t geos, const struct instance *instance)
{
    vftswp_domain *expected;
    vftswp_domain *found;
    size_t size;
    char *wkt = rings_to_wkt(&instance->rings);
    GEOSGeometry *geometry = GEOSGeomFromWKT_r(geos, wkt);
    GEOSGeoJSONWriter *writer = GEOSGeoJSONWriter_create_r(geos);
    char *json = GEOSGeoJSONWriter_writeGeometry_r(geos, writer, geometry, 2);
    uint8_t *wkb = GEOSGeomToWKB_buf_r(geos, geometry, &size);
    assert_ok(instance_open(context, instance, &expected, NULL));
    assert_ok(read_text(wkt, &found));
    check_same_vertices(expected, found);
    assert_ok(read_text(json, &found));
    check_same_vertices(expected, found);
    assert_ok(vftswp_domain_from_wkb(context, wkb, size, &found));
    check_same_vertices(expected, found);
    vftswp_domain_release(expected);
    GEOSFree_r(geos, wkb);
    GEOSFree_r(geos, json);
    GEOSGeoJSONWriter_destroy_r(geos, writer);
    GEOSGeom_destroy_r(geos, geometry);
    free(wkt);
}

START_TEST(what_geos_writes_is_read_to_the_last_bit)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    for (uint64_t seed = 0; seed < 66; seed++) {
        struct instance instance = instance_make(recipe_pick(FAMILY_POLYGON, 3, 0, seed));
        check_formats(geos, &instance);
        instance_free(&instance);
    }
    GEOS_finish_r(geos);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_form_gives_the_triangle, 0, LENGTH_OF(forms_of_a_triangle));
    tcase_add_loop_test(tests, each_fault_is_named, 0, LENGTH_OF(faults));
    tcase_add_loop_test(tests, binary_is_read_in_each_dialect_and_only_whole, 0, 2);
    tcase_add_test(tests, binary_faults_are_named);
    tcase_add_loop_test(tests, collections_nest_up_to_the_limit, 0, 2);
    tcase_add_test(tests, parts_must_account_for_the_rings);
    tcase_add_test(tests, what_geos_writes_is_read_to_the_last_bit);
}
