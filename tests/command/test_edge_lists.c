/* Every form of one edge list among four points gives the same edges. */
#include "command/readers.h"
#include "text/edge_list.h"

static const char *const towns[] = {"Havana", "Santa Clara", "=Banes", "Moron"};
static const char *const twins[] = {"a", "a", "b", "c"};
static const char *const from_one[] = {"1", "2", "3", "4"};
static const char *const shuffled[] = {"1", "0", "3", "2"};

static const struct {
    const char *text;
    const char *const *names;
} forms[] = {
    {"source,target\n0,1\n3,2\n", NULL},
    {"\xEF\xBB\xBFsep=;\r\nLinks\r\n\r\n Target ;length; SOURCE\r\n1;1,234;0\r\n\"2\";;3\r\n",
     NULL},
    {"from\tto\n0.0\t1.0\n3,0\t2e0\n", NULL},
    {"from_km,to_km,source,target\n2,3,0,1\n1,0,3,2\n", NULL},
    {"0 1\n3 2\n", NULL},
    {"0,1,5.5,6\n3,2,7,8\n", NULL},
    {"source,target,source_id,target_id\n0,1,a,b\n3,2,c,d\n", NULL},
    {"source,target\n0,1\n3,2\n", towns},
    {"source,target\nHavana,Santa Clara\nMoron,=Banes\n", towns},
    {"source_id,target_id\nHavana,Santa Clara\nMoron,'=Banes\n", towns},
    {"source,target,source_id,target_id\n0,1,a,a\n3,2,c,b\n", twins},
    {"Havana,Santa Clara\nMoron,=Banes\n", towns},
    {"Links\n# from Havana\nHavana \"Santa Clara\"\nMoron =Banes\n", towns},
    {"source,target\n1,2\n4,3\n", from_one},
    {"source,target\n0,1\n3,2\n", from_one},
    {"source_id,target_id\n1,0\n2,3\n", shuffled},
};

static bool read_list(const char *text, const char *const *given, struct buffer *ends)
{
    struct names names = {0};
    for (size_t i = 0; given && i < 4; i++)
        names_add(&names, slice_of(given[i]));
    struct edge_list list = {.point_count = 4, .names = &names};
    bool read = edge_list_read(decoded(text), &list);
    *ends = list.ends;
    buffer_free(&list.rows);
    names_free(&names);
    return read;
}

START_TEST(each_form_gives_the_same_edges)
{
    static const uint32_t expected[] = {0, 1, 3, 2};
    struct buffer ends;
    ck_assert_msg(read_list(forms[_i].text, forms[_i].names, &ends), "%s", failure_text());
    ck_assert_uint_eq(ends.size, sizeof expected);
    ck_assert_mem_eq(ends.data, expected, sizeof expected);
    buffer_free(&ends);
}

static const struct {
    struct refusal refusal;
    const char *const *names;
} refusals[] = {
    {{"source,target\n0,4\n", "row 2, column 2 (target): there is no point 4 among 4"}, NULL},
    {{"source,target\n0,4294967297\n", "there is no point 4294967297"}, NULL},
    {{"source,target\n0,18446744073709551617\n", "there is no point"}, NULL},
    {{"source,target\n-1,2\n", "\"-1\" is not the number of a point"}, NULL},
    {{"source,target\n1.5,2\n", "\"1.5\" is not the number of a point"}, NULL},
    {{"source;target\n1.000;2\n", "\"1.000\" is not the number of a point"}, NULL},
    {{"source,target\n1,\n", "row 2, column 2 (target): the cell is empty"}, NULL},
    {{"source,target\n0,1\n2,2\n", "row 3 joins point 2 to itself"}, NULL},
    {{"a,b\n0,1\n", "no header has the columns source and target"}, NULL},
    {{"source_id,target_id\na,b\n", "--id-field"}, NULL},
    {{"source,target\nHavana,Moron\nMoron,Havanna\n",
      "row 3, column 2 (target): no point is called"},
     towns},
    {{"source,target\nHavana,Moronn\n", "no point is called \"Moronn\""}, towns},
    {{"from,to\nhavana,Moron\n", "no point is called \"havana\""}, towns},
    {{"havana,Moron\n", "row 1, column 1: no point is called \"havana\""}, towns},
    {{"from,to\n9,1\n", "there is no point 9"}, towns},
    {{"from,to\nHavana,Moron\n", "names need --id-field"}, NULL},
    {{"Havana,Moron\n", "names need --id-field"}, NULL},
    {{"source_id,target_id\na,b\n", "several points are called \"a\""}, twins},
    {{"source,target\n1,2\n", "could be the points' numbers or their names"}, from_one},
    {{"source,target,source_id,target_id\n0,1,Moron,Havana\n", "is point 3, not 0"}, towns},
};

START_TEST(a_list_in_doubt_is_refused)
{
    struct buffer ends;
    assert_failure(read_list(refusals[_i].refusal.text, refusals[_i].names, &ends), EXIT_BAD_INPUT,
                   refusals[_i].refusal);
    buffer_free(&ends);
}

void add_edge_list_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_form_gives_the_same_edges, 0, COUNT_OF(forms));
    tcase_add_loop_test(tests, a_list_in_doubt_is_refused, 0, COUNT_OF(refusals));
}
