/* The scans that WKT, JSON and XML get before GDAL reads them. */
#include "command/readers.h"
#include "text/brackets.h"
#include "text/markup.h"
#include "text/vertices.h"

#define JSON(coordinates) "{\"coordinates\": " coordinates "}"
#define KML(coordinates) "<coordinates>" coordinates "</coordinates>"

START_TEST(only_the_outermost_crs_counts)
{
    struct outline outline;
    ck_assert(outline_read(slice_of("{\"a\":{\"crs\":1},\"b\":\"\\\"crs\\\": [\"}"), &outline));
    ck_assert_uint_eq(outline.crs.size, 0);
    ck_assert(outline_read(slice_of("{\"a\":[\"]\"], \"crs\" :\n null} ()"), &outline));
    ck_assert(slice_starts(outline.crs, "null"));
    ck_assert_uint_eq(outline.groups, 2);
}

START_TEST(nesting_is_refused_just_past_the_limit)
{
    char brackets[VFTSWP_MAX_NESTING + 1];
    struct outline outline;
    memset(brackets, '[', sizeof brackets);
    ck_assert(outline_read((struct slice){brackets, VFTSWP_MAX_NESTING}, &outline));
    assert_failure(outline_read((struct slice){brackets, sizeof brackets}, &outline),
                   EXIT_UNFINISHED, (struct refusal){"brackets", "limit of 64"});
}

START_TEST(only_open_elements_count_as_nesting)
{
    struct buffer text = {0};
    for (int i = 0; i < VFTSWP_MAX_NESTING; i++)
        buffer_add_text(&text,
                        "<?a?><!A><!-- > <a> --><![CDATA[> <a>]]><b c='>'/><d></d><e f=\"/>\">");
    ck_assert(markup_check_nesting(buffer_text(&text)));
    buffer_add_text(&text, "<a>");
    assert_failure(markup_check_nesting(buffer_text(&text)), EXIT_UNFINISHED,
                   (struct refusal){"elements", "limit of 64"});
    buffer_free(&text);
}

static bool check_vertices(const char *text)
{
    if (*text == '{')
        return vertices_check_geojson(slice_of(text));
    return *text == '<' ? vertices_check_kml(slice_of(text)) : vertices_check_wkt(slice_of(text));
}

static const char *const sound[] = {
    "SRID=1;POLYGON((0 0,+4 -.5 ,\n4e1 4.,0 0))\nPOLYGON ZM ((0 0 1 2, 1 1 1 2))",
    "GEOMETRYCOLLECTION (POINT empty, MULTIPOINT (1 1, EMPTY), MULTIPOLYGON (EMPTY, ((0 0))))",
    "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 1, 2 0), (2 0, 0 0)))",
    JSON("[ [ [0, 0] , [1,1,5] ],\n[], [[2e3,-2]] ]"),
    JSON("[]"),
    JSON("null"),
    "{\"properties\": {\"a\": {\"b\": \"}\"}, \"coordinates\": [\"23N\"]}, \"c\": \"coordinates\"}",
    KML("\n\t1,2 3,4,5\n6, 7 , 8 1,2,0,3,4,0,"),
    "<!-- <coordinates>x --><coordinates/>y",
};

START_TEST(sound_vertices_pass)
{
    ck_assert_msg(check_vertices(sound[_i]), "%s", failure_text());
}

static const struct refusal unsound[] = {
    {"POLYGON ((0 0,\n1O0 0))", "line 2, column 1: \"1O0\" is not a finite number"},
    {"POLYGON ((x4 0, 0 0))", "\"x4\" is not"},
    {"POLYGON ((0 0, \u22124 0))", "column 16: \"\u22124\" is not"},
    {"POLYGON ((0 0, 4 0 4 4))", "column 16: the vertex has 4 numbers, but the first has 2"},
    {"POLYGON ((0 0, 1 1), (0 0, 4,5 0))", "column 28: the vertex has 1 number"},
    {JSON("[[[0,0]], [[1,null]]]"), "column 31: \"null\" is not a finite number"},
    {JSON("[[[0,0]], [[1,\"2\"]]]"), "\"\"2\"\" is not"},
    {JSON("[[[0,0]], [[1]]]"), "the vertex has 1 number"},
    {JSON("[[[0,0]], [[1,1], null]]"), "not as deep as those of the first vertex"},
    {JSON("[[[0,0]], [1,1,2,2]]"), "not as deep"},
    {"{\"properties\": {}, \"geometry\": " JSON("[1,2,3,4,5]") "}", "the vertex has 5 numbers"},
    {KML("1,2 3,1O"), "column 20: \"1O\" is not"},
    {"<k:coordinates>1,2 3 4,5", "the vertex has 1 number"},
    {KML("1,5,2,5"), "the vertex has 4 numbers"},
};

START_TEST(a_vertex_that_gdal_would_misread_is_refused)
{
    assert_failure(check_vertices(unsound[_i].text), EXIT_BAD_INPUT, unsound[_i]);
}

void add_scan_tests(TCase *tests)
{
    tcase_add_test(tests, only_the_outermost_crs_counts);
    tcase_add_test(tests, nesting_is_refused_just_past_the_limit);
    tcase_add_test(tests, only_open_elements_count_as_nesting);
    tcase_add_loop_test(tests, sound_vertices_pass, 0, COUNT_OF(sound));
    tcase_add_loop_test(tests, a_vertex_that_gdal_would_misread_is_refused, 0, COUNT_OF(unsound));
}
