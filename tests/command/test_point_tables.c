/* Every form of one table gives the same points, and a table in doubt is refused. */
#include "command/readers.h"
#include "text/sites.h"
#include "text/table.h"

static const double places[] = {1234.5, -20.25, 7, 8};
static const double weights[] = {0.5, 3};

static const char *const forms[] = {
    "x,y,weight\n1234.5,-20.25,0.5\n7,8,3\n",
    "x,y,weight\n1234.5,-20.25,0.5\n7,8,3",
    /* Byte-order marks, Windows-1252 and line ends. */
    "\xEF\xBB\xBFx,y,weight\n1234.5,-20.25,0.5\n7,8,3\n",
    "\xEF\xBB\xBF\"x\",y,weight\n1234.5,-20.25,0.5\n\xEF\xBB\xBF+7,8,3\n",
    "x,y,weight,town\n1234.5,-20.25,0.5,G\xFCines\n7\xA0,8,3,Col\xF3n\n",
    "x,y,weight\r\n1234.5,-20.25,0.5\r\n7,8,3\r\n",
    "x,y,weight\r1234.5,-20.25,0.5\r7,8,3\r",
    "x,y,weight\r\r\n1234.5,-20.25,0.5\n7,8,3\r\x1A",
    /* Delimiters. */
    "x;y;weight\n1234.5;-20.25;0.5\n7;8;3\n",
    "x\ty\tweight\n1234.5\t-20.25\t0.5\n7\t8\t3\n",
    "x|y|weight\n1234.5|-20.25|0.5\n7|8|3\n",
    "     x       y  weight\n1234.5  -20.25 \t 0.5 \n     7 8 3\n",
    "sep=;\nx;y;weight\n1234.5;-20.25;0.5\n7;8;3\n",
    "\"sep=:\"\r\nx:y:weight\r\n1234.5:-20.25:0.5\r\n7:8:3\r\n",
    "x,y,weight,\n1234.5,-20.25,0.5,\n7,8,3,,,\n",
    "note, with a comma;x;y;weight\na, b;1234.5;-20.25;0.5\n;7;8;3\n",
    /* Decimal commas, and thousands. */
    "x;y;weight\n1234,5;-20,25;0,5\n7;8;3\n",
    "x;y;weight\n1.234,5;-20,250;0,5\n7;8;3\n",
    "x y weight\n1234,5 -20,25 0,5\n7 8 3\n",
    "x,y,weight\n\"1234,5\",\"-20,25\",\"0,5\"\n7,8,3\n",
    "x,y,weight\n\"1,234.50\",-20.250,5E-01\n+7,8.,3.000\n",
    /* Quotes. */
    "\"x\",\"y\",\"weight\"\n\"1234.5\",\"-20.25\",\"0.5\"\n \"7\" , \" 8 \" ,\"3\"\n",
    "note,x,y,weight\n\"a,\"\"b\"\"\n1,2,3,4\",1234.5,-20.25,0.5\n5\" pipe,7,8,3\n",
    "\"the note\" x y weight\n\"a b\" 1234.5 -20.25 0.5\nc 7 8 3\n",
    /* Titles, comments and blank rows. */
    "Survey of 2024, sheet 3\n\nx,y,weight\n1234.5,-20.25,0.5\n7,8,3\n",
    "Sites by x and y;;\nMade in May;;\n;;\nx;y;weight\n1234.5;-20.25;0.5\n7;8;3\n",
    "Sites, x, y\nx,y,weight\n1234.5,-20.25,0.5\n7,8,3\n",
    "The \"big list\nx,y,weight\n1234.5,-20.25,0.5\n7,8,3\n",
    "# x y weight\n1234.5 -20.25 0.5\n# a note\n7 8 3\n",
    "\n\nx,y,weight\n\n1234.5,-20.25,0.5\n,,\n  \n# a note\n7,8,3\n\n",
    "x,y,weight\n1234.5,-20.25,0.5\n# a note,,\n7,8,3\n",
    "name,x,y,weight\n\"# 1\",1234.5,-20.25,0.5\n#2,7,8,3\n",
    /* No header. */
    "1234.5,-20.25,0.5\n7,8,3\n",
    "1234.5, -20.25, 0.5\n7, 8, 3\n",
    "1234,5;-20,25;0,5\n7;8;3\n",
    "1234,5 -20,25 0,5\n7 8 3\n",
    "Survey of 2024\n# more\n1234.5\t-20.25\t0.5\n7\t8\t3\n",
    /* Order, case, padding and names. */
    "weight,id,y,x\n0.5,a,-20.25,1234.5\n3,b,8,7\n",
    " X , Y\u00A0,\tWEIGHT \n 1234.5 , -20.25 , 0.5 \n7,8,3\n",
    ",x,y,weight\n0,1234.5,-20.25,0.5\n1,7,8,3\n",
    "#,POINT_X,POINT_Y,Weight (m)\n1,1234.5,-20.25,0.5\n2,7,8,3\n",
    "lat,lon,weight\n-20.25,1234.5,0.5\n8,7,3\n",
    "Longitude,Latitude,weight\n1234.5,-20.25,0.5\n7,8,3\n",
    "x_ft,y_ft,weight_km\n1234.5,-20.25,0.5\n7,8,3\n",
    "x us-ft,y us-ft,Weights-Miles\n1234.5,-20.25,0.5\n7,8,3\n",
    "Northing [m],Easting [m],weight\n-20.25,1234.5,0.5\n8,7,3\n",
};

static struct sites read_table(struct slice text, struct table_hints hints)
{
    struct sites sites = {0};
    ck_assert_msg(sites_read_table(text, &hints, &sites), "%s", failure_text());
    return sites;
}

static void assert_clean_result(struct slice text, struct table_hints hints)
{
    struct sites sites = read_table(text, hints);
    ck_assert_uint_eq(sites.count, 2);
    ck_assert_mem_eq(sites.xy.data, places, sizeof places);
    ck_assert_mem_eq(sites.values.data, weights, sizeof weights);
    sites_free(&sites);
}

START_TEST(each_form_gives_the_clean_result)
{
    assert_clean_result(decoded(forms[_i]), (struct table_hints){0});
}

START_TEST(utf16_gives_the_clean_result)
{
    bool big_endian = _i & 1;
    struct buffer bytes = {0};
    if (_i & 2)
        buffer_add_text(&bytes, big_endian ? "\xFE\xFF" : "\xFF\xFE");
    for (const char *at = "x\ty\tweight\r\n1234,5\t-20,25\t0,5\r\n7\t8\t3\r\n"; *at; at++) {
        char unit[2] = {0, 0};
        unit[big_endian] = *at;
        buffer_add(&bytes, unit, 2);
    }
    assert_clean_result(decoded_bytes(bytes.data, bytes.size), (struct table_hints){0});
    buffer_free(&bytes);
}

START_TEST(hints_settle_a_doubt)
{
    assert_clean_result(decoded("x;y;weight\n1234,5;-20,250;0,500\n7;8;3\n"),
                        (struct table_hints){.decimal = ','});
    assert_clean_result(
        decoded("x,y,B,A,weight,Toll\n0,0,-20.25,1234.5,9,0.5\n0,0,8,7,9,3\n"),
        (struct table_hints){.x_field = "a", .y_field = "b", .weight_field = "toll"});
    assert_clean_result(
        decoded("X,x,y,weight (km),Weight\n0,1234.5,-20.25,9,0.5\n0,7,8,9,3\n"),
        (struct table_hints){.x_field = "x", .y_field = "y", .weight_field = "weight"});
    struct sites sites =
        read_table(decoded("x;y\n1.234;2,5\n"), (struct table_hints){.decimal = ','});
    ck_assert_double_eq(*(double *)sites.xy.data, 1234);
    ck_assert_double_eq(*(double *)sites.values.data, 0);
    sites_free(&sites);
}

START_TEST(the_numbers_of_a_sheet_keep_their_points_beside_text_with_commas)
{
    const struct table_hints hints = {.decimal = ','};
    struct sites sites = {.origin = TABLE_SHEET};
    ck_assert(
        sites_read_table(decoded("x\ty\tweight\n1234.5\t-20,250\t0.5\n7\t8\t3\n"), &hints, &sites));
    ck_assert_mem_eq(sites.xy.data, places, sizeof places);
    struct refusal refusal = {"x\ty\n1.234\t2,5\n", "\"1.234\" may be a number, or text"};
    assert_failure(sites_read_table(decoded(refusal.text), &hints, &sites), EXIT_BAD_INPUT,
                   refusal);
    sites_free(&sites);
}

static const struct {
    const char *header;
    enum axes axes;
} headers[] = {{"x,y", AXES_UNNAMED},
               {"LNG,LAT", AXES_DEGREES},
               {"x (degrees),y (degrees)", AXES_DEGREES},
               {"X\u00B0,Y\u00B0", AXES_DEGREES},
               {"decimalLongitude,decimalLatitude", AXES_DEGREES},
               {"easting,northing", AXES_PROJECTED}};

START_TEST(headings_tell_degrees)
{
    struct sites sites = read_table(decoded(headers[_i].header), (struct table_hints){0});
    ck_assert_uint_eq(sites.count, 0);
    ck_assert_int_eq(sites.axes, headers[_i].axes);
}

static const struct {
    const char *heading;
    double metres;
} units[] = {{"weight (km)", 1000},
             {"Weight[ Miles ]", 1609.344},
             {"x_ft", 0.3048},
             {"x (us-ft)", 1200.0 / 3937},
             {"toll in nautical miles", 1852},
             {"weight (kg)", 0},
             {"m", 0},
             {"x (deg)", 0}};

START_TEST(headings_tell_units)
{
    ck_assert_double_eq(heading_unit(slice_of(units[_i].heading)), units[_i].metres);
}

START_TEST(names_are_kept_as_written)
{
    struct sites sites =
        read_table(decoded("Name;x;y\n\" a;\"\"b\"\"\";1;2\n\nG\xFCines ;3;4\n007;5;6\n"),
                   (struct table_hints){.id_field = "name"});
    ck_assert_str_eq(names_get(&sites.names, 0), "a;\"b\"");
    ck_assert_str_eq(names_get(&sites.names, 1), "G\u00FCines");
    ck_assert_str_eq(names_get(&sites.names, 2), "007");
    ck_assert_uint_eq(((uint64_t *)sites.rows.data)[1], 4);
    sites_free(&sites);
}

static const struct refusal refusals[] = {
    {"", "the file is empty"},
    {"name,x,y\na,1,2\n# b,3,4\n", "row 3, which starts \"# b\", may be a comment or data"},
    {"note;x;y\n# ;3;4\n", "row 2, which starts \"#\", may be a comment or data"},
    {"x (km),y (m)\n1,2\n", "its headings give x and y in different units"},
    {"x,y\n1,2\n3,\n", "row 3, column 2 (y): the cell is empty"},
    {"x,y,weight\r\n\r\n1,2,\r\n", "row 3, column 3 (weight): the cell is empty"},
    {"x,y\n1,n/a\n", "row 2, column 2 (y): \"n/a\" is not a finite number"},
    {"x,y\nNaN,1\n", "row 2, column 1 (x): \"NaN\" is not"},
    {"1,2\n3,4m\n", "row 2, column 2: \"4m\" is not"},
    {"x,y\n1e99,1\n", "row 2, column 1 (x): 1e+99 is out of range"},
    {"x,y,weight\n1,2,-3\n", "row 2, column 3 (weight): the weight -3 is negative"},
    {"x,y\n1,5,2,5\n", "row 2 has 4 cells, but the header has 2; put quotes round a decimal comma"},
    {"id,x,y,z\n1,2,3\n", "row 2 has 3 cells, but the header has 4"},
    {"name x y\nSanta Clara 1 2\n", "put quotes round a name with a space"},
    {"1,5,2,5\n", "row 1 has 4 columns and no header"},
    {"1,2\n1,2,3\n", "row 2 has 3 cells, but the first row has 2"},
    {"1,50,60\n2,55,61\n3,52,66\n", "column 1 may be x, or may count the rows"},
    {"Breite,Laenge\n1,2\n",
     "row 1, \"Breite,Laenge\", is not a row of numbers, and no header has x"},
    {"1,2x\n3,4\n", "row 1, \"1,2x\", is not a row of numbers"},
    {"Havana,1,2\n", "row 1, \"Havana,1,2\", is not a row of numbers"},
    {"1,2\nx,y\n3,4\n", "row 1 looks like data, but stands above the header in row 2"},
    {"x,y\n1,2\nx,y\n3,4\n", "row 3, column 1 (x): \"x\" is not"},
    {"x,y,X\n1,2,3\n", "column 1 (x) or column 3 (X)"},
    {"x,y,weight,weight_km\n1,2,3,4\n", "column 3 (weight) or column 4 (weight_km)"},
    {"x,y,lon,lat\n1,2,3,4\n", "columns 1 and 3 each start a pair"},
    {"x;y\n5;6\n1,234;7\n", "row 3, column 1 (x): \"1,234\" may have decimals or thousands"},
    {"x;y\n1.234;7\n", "\"1.234\" may have decimals or thousands"},
    {"x\ty\n2,5\t1.234\n", "row 2, column 2 (y): \"1.234\" may have"},
    {"x,y\n2.5,\"1,234\"\n", "\"1,234\" may have"},
    {"x,y,n\n1,2,\"a\n3,4,b\n", "row 2, column 3: a quote is never closed"},
    {"x,y\n\"1\"2,3\n", "row 2, column 1: text follows a closing quote"},
};

START_TEST(a_table_in_doubt_is_refused)
{
    struct sites sites = {0};
    assert_failure(sites_read_table(decoded(refusals[_i].text), &(struct table_hints){0}, &sites),
                   EXIT_BAD_INPUT, refusals[_i]);
    sites_free(&sites);
}

START_TEST(a_missing_field_lists_the_columns)
{
    struct sites sites = {0};
    struct refusal refusal = {"x,y\n1,2\n", "no column is called \"toll\"; row 1 has \"x\", \"y\""};
    assert_failure(sites_read_table(decoded(refusal.text),
                                    &(struct table_hints){.weight_field = "toll"}, &sites),
                   EXIT_BAD_INPUT, refusal);
}

START_TEST(rows_are_counted_before_they_are_read)
{
    struct table table;
    struct table_hints hints = {0};
    struct table_form form = sites_form(&hints);
    ck_assert(table_open(&table, decoded("x,y\n10,20\n\n,\n30,40\n50,60"), &form));
    ck_assert(table_check_size(&table, 3, "points"));
    assert_failure(table_check_size(&table, 2, "points"), EXIT_UNFINISHED,
                   (struct refusal){"three rows", "past the limit of 2 points"});
    table_free(&table);
}

void add_point_table_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_form_gives_the_clean_result, 0, COUNT_OF(forms));
    tcase_add_loop_test(tests, utf16_gives_the_clean_result, 0, 4);
    tcase_add_test(tests, hints_settle_a_doubt);
    tcase_add_test(tests, the_numbers_of_a_sheet_keep_their_points_beside_text_with_commas);
    tcase_add_loop_test(tests, headings_tell_degrees, 0, COUNT_OF(headers));
    tcase_add_loop_test(tests, headings_tell_units, 0, COUNT_OF(units));
    tcase_add_test(tests, names_are_kept_as_written);
    tcase_add_loop_test(tests, a_table_in_doubt_is_refused, 0, COUNT_OF(refusals));
    tcase_add_test(tests, a_missing_field_lists_the_columns);
    tcase_add_test(tests, rows_are_counted_before_they_are_read);
}
