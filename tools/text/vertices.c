/* Only the lists of numbers are looked at. All the rest is the parser's business. */
#include "text/vertices.h"

#include <inttypes.h>
#include <strings.h>

#include "text/brackets.h"
#include "text/markup.h"
#include "text/number.h"

#define SPACES " \t\n"

struct scan {
    struct slice whole;
    struct slice rest;
};

static bool blame_place(const struct scan *scan, const char *place)
{
    uint64_t line = 1;
    uint64_t column = 1;
    for (const char *at = scan->whole.at; at < place; at++) {
        line += *at == '\n';
        column = *at == '\n' ? 1 : column + ((*at & 0xC0) != 0x80);
    }
    return blame("line %" PRIu64 ", column %" PRIu64, line, column);
}

static bool is_at(const struct scan *scan, const char *set)
{
    return scan->rest.size > 0 && strchr(set, *scan->rest.at);
}

static void skip(struct scan *scan, const char *set)
{
    while (is_at(scan, set))
        scan->rest = slice_after(scan->rest, 1);
}

static struct slice take_until(struct scan *scan, const char *set)
{
    const char *start = scan->rest.at;
    while (scan->rest.size > 0 && !is_at(scan, set))
        scan->rest = slice_after(scan->rest, 1);
    return (struct slice){start, (size_t)(scan->rest.at - start)};
}

/* Passes over the character if it comes next, and over the spaces round it. */
static bool take(struct scan *scan, const char *character)
{
    skip(scan, SPACES);
    if (!is_at(scan, character))
        return false;
    scan->rest = slice_after(scan->rest, 1);
    skip(scan, SPACES);
    return true;
}

/* GDAL does not know the minus sign of Unicode. */
static bool take_number(struct scan *scan, const char *ends)
{
    struct slice word = take_until(scan, ends);
    double value;
    return (number_read_plain(word, &value) && !memchr(word.at, '\xE2', word.size)) ||
           refuse("\"%.*s\" is not a finite number", QUOTED(word)) || blame_place(scan, word.at);
}

static bool refuse_vertex(const struct scan *scan, const char *start, size_t size)
{
    return refuse("the vertex has %zu number%s", size, plural(size)) || blame_place(scan, start);
}

/* Whether words such as "POLYGON Z" or "POINT EMPTY" come next, in place of a vertex. */
static bool is_at_keywords(struct scan scan)
{
    struct slice words = take_until(&scan, "(),");
    while (words.size > 0 && strchr(SPACES, words.at[words.size - 1]))
        words.size--;
    return is_at(&scan, "(") ||
           (words.size >= 5 && strncasecmp(words.at + words.size - 5, "EMPTY", 5) == 0);
}

/* From after a "(". Every vertex is as long as the first. */
static bool check_wkt_list(struct scan *scan)
{
    size_t first = 0;
    do {
        const char *start = scan->rest.at;
        size_t size = 0;
        for (; scan->rest.size > 0 && !is_at(scan, "(),"); size++) {
            if (!take_number(scan, SPACES "(),"))
                return false;
            skip(scan, SPACES);
        }
        if (size < 2 || size > 4)
            return refuse_vertex(scan, start, size);
        if (first > 0 && size != first)
            return refuse_vertex(scan, start, size) || advise(", but the first has %zu", first);
        first = size;
    } while (take(scan, ",") && !is_at_keywords(*scan));
    return true;
}

bool vertices_check_wkt(struct slice text)
{
    struct scan scan = {text, text};
    for (take_until(&scan, "("); take(&scan, "("); take_until(&scan, "("))
        if (!is_at_keywords(scan) && !check_wkt_list(&scan))
            return false;
    return true;
}

/* From after the "[" of a position. */
static bool check_position(struct scan *scan)
{
    const char *start = scan->rest.at;
    size_t size = 0;
    do {
        if (!take_number(scan, SPACES ",]"))
            return false;
        size++;
    } while (take(scan, ","));
    return (size >= 2 && size <= 4) || refuse_vertex(scan, start, size);
}

/* From after the first "[". It holds arrays alone, down to positions that are all equally deep. */
static bool check_arrays(struct scan *scan)
{
    size_t position_depth = 0;
    for (size_t depth = 1; depth > 0 && scan->rest.size > 0;) {
        if (take(scan, "[")) {
            depth++;
        } else if (take(scan, "]")) {
            depth--;
            take(scan, ",");
        } else if (position_depth > 0 && depth != position_depth) {
            return refuse("the brackets here are not as deep as those of the first vertex") ||
                   blame_place(scan, scan->rest.at);
        } else if (!check_position(scan)) {
            return false;
        } else {
            position_depth = depth;
        }
    }
    return true;
}

static struct slice take_string(struct scan *scan)
{
    size_t size = json_string_size(scan->rest);
    struct slice string = {scan->rest.at, size};
    scan->rest = slice_after(scan->rest, size);
    return string;
}

/* From after a "{", to after the "}" that closes it. */
static void skip_object(struct scan *scan)
{
    for (size_t depth = 1; depth > 0 && scan->rest.size > 0;) {
        take_until(scan, "\"{}");
        if (take(scan, "{"))
            depth++;
        else if (take(scan, "}"))
            depth--;
        else
            take_string(scan);
    }
}

bool vertices_check_geojson(struct slice text)
{
    struct scan scan = {text, text};
    for (take_until(&scan, "\""); scan.rest.size > 0; take_until(&scan, "\"")) {
        struct slice key = take_string(&scan);
        if (!take(&scan, ":"))
            continue;
        if (slice_is(key, "\"properties\"") && take(&scan, "{"))
            skip_object(&scan);
        else if (slice_is(key, "\"coordinates\"") && take(&scan, "[") && !check_arrays(&scan))
            return false;
    }
    return true;
}

/* Some programs put commas between the vertices too, each of which then has a height. */
static bool check_kml_list(struct scan *scan)
{
    for (skip(scan, SPACES); scan->rest.size > 0 && !is_at(scan, "<");) {
        const char *start = scan->rest.at;
        size_t size = 0;
        do {
            if (!take_number(scan, SPACES ",<"))
                return false;
            size++;
        } while (take(scan, ",") && !is_at(scan, "<"));
        if (size != 2 && size % 3 != 0)
            return refuse_vertex(scan, start, size);
    }
    return true;
}

bool vertices_check_kml(struct slice text)
{
    struct scan scan = {text, text};
    for (struct tag tag; markup_next_tag(&scan.rest, &tag);)
        if (tag.step > 0 && slice_is(tag.name, "coordinates") && !check_kml_list(&scan))
            return false;
    return true;
}
