/* Tries each delimiter on the first lines. Lines above the table are passed over as its title only
 * if they cannot be rows of it, nor a header whose words are unknown. */
#include "text/layout.h"

#include <ctype.h>
#include <inttypes.h>
#include <strings.h>

#include "text/number.h"

enum { TITLE_LINES = 100, LONGEST_LINE = 1 << 22 };

/* Spaces come last, as they also stand inside the cells of the others. */
static const char all_delimiters[] = "\t;|, ";

struct line {
    struct slice text;
    struct slice onward; /* From its start to the end of the file. */
    uint64_t number;
};

/* The first lines that are not blank. */
struct opening {
    struct line lines[TITLE_LINES];
    size_t count;
    char delimiters[sizeof all_delimiters];
    struct rows trial;
};

static bool is_blank(struct slice line)
{
    for (size_t i = 0; i < line.size; i++)
        if (!strchr("\t;|, \"", line.at[i]))
            return false;
    return true;
}

/* The delimiter that a spreadsheet's "sep=;" names, or 0. */
static char declared_delimiter(struct slice line)
{
    if (slice_starts(line, "\""))
        line = slice_after(line, 1);
    if (line.size < 5 || strncasecmp(line.at, "sep=", 4) != 0 || (line.at[4] & 0x80))
        return 0;
    return (char)(slice_starts(slice_after(line, 4), "\\t") ? '\t' : line.at[4]);
}

static void read_opening(struct slice text, char delimiter, struct opening *opening)
{
    for (uint64_t number = 1; text.size > 0 && opening->count < TITLE_LINES; number++) {
        const char *end = memchr(text.at, '\n', text.size);
        struct slice line = {text.at, end ? (size_t)(end - text.at) : text.size};
        if (opening->count == 0 && !delimiter && declared_delimiter(line))
            delimiter = declared_delimiter(line);
        else if (!is_blank(line))
            opening->lines[opening->count++] = (struct line){line, text, number};
        text = slice_after(text, line.size + (end != NULL));
    }
    if (delimiter)
        opening->delimiters[0] = delimiter;
    else
        memcpy(opening->delimiters, all_delimiters, sizeof all_delimiters);
}

static void start_at(struct rows *rows, struct line line, char delimiter)
{
    *rows = (struct rows){.rest = line.onward,
                          .delimiter = delimiter,
                          .lines_read = line.number - 1,
                          .cells = rows->cells};
}

/* NumPy and gnuplot write a header as a comment. */
static struct line uncommented(struct line line)
{
    if (slice_starts(line.text, "# "))
        line.onward = slice_after(line.onward, 2);
    return line;
}

static bool try_split(struct opening *opening, struct line line, char delimiter)
{
    if (line.onward.size > LONGEST_LINE)
        line.onward.size = LONGEST_LINE;
    start_at(&opening->trial, line, delimiter);
    return rows_next(&opening->trial) && opening->trial.line == line.number;
}

static size_t count_numbers(const struct rows *row)
{
    size_t count = 0;
    struct number number;
    for (size_t i = 0; i < row->count; i++)
        count += number_read(rows_cell(row, i).text, 0, &number);
    return count;
}

/* The first delimiter that makes a header of the line, or 0. */
static char header_delimiter(struct opening *opening, size_t at, const struct table_form *form)
{
    for (const char *delimiter = opening->delimiters; *delimiter; delimiter++)
        if (try_split(opening, uncommented(opening->lines[at]), *delimiter) &&
            form->is_header(&opening->trial, form->user))
            return *delimiter;
    return 0;
}

/* The first delimiter that makes two or more numbers of the line, and nothing else; or 0. */
static char numbers_delimiter(struct opening *opening, size_t at)
{
    for (const char *delimiter = opening->delimiters; *delimiter; delimiter++)
        if (try_split(opening, opening->lines[at], *delimiter) && opening->trial.count >= 2 &&
            count_numbers(&opening->trial) == opening->trial.count)
            return *delimiter;
    return 0;
}

/* The first delimiter that makes a row of data of the line, though it has words; or 0. */
static char words_delimiter(struct opening *opening, size_t at, const struct table_form *form)
{
    if (!form->is_data || slice_starts(opening->lines[at].text, "# "))
        return 0;
    for (const char *delimiter = opening->delimiters; *delimiter; delimiter++)
        if (try_split(opening, opening->lines[at], *delimiter) &&
            form->is_data(&opening->trial, form->user))
            return *delimiter;
    return 0;
}

/* A title may hold the header's words too, so the last header before any row counts. */
static size_t find_header(struct opening *opening, const struct table_form *form, char *delimiter)
{
    size_t header = opening->count;
    for (size_t at = 0; at < opening->count; at++) {
        char found = header_delimiter(opening, at, form);
        if (found) {
            header = at;
            *delimiter = found;
        } else if (header < at &&
                   (*delimiter != ' ' || !try_split(opening, opening->lines[at], ' ') ||
                    count_numbers(&opening->trial) >= 2)) {
            break;
        }
    }
    return header;
}

static bool check_above_header(struct opening *opening, size_t header, char delimiter)
{
    try_split(opening, uncommented(opening->lines[header]), delimiter);
    size_t width = opening->trial.count;
    for (size_t at = 0; at < header; at++) {
        struct line line = opening->lines[at];
        if (*line.text.at != '#' && try_split(opening, line, delimiter) &&
            opening->trial.count == width && count_numbers(&opening->trial) >= 2)
            return refuse("row %" PRIu64 " looks like data, but stands above the header in row "
                          "%" PRIu64,
                          line.number, opening->lines[header].number);
    }
    return true;
}

static bool refuse_header(struct line line, const struct table_form *form)
{
    return refuse("row %" PRIu64 ", \"%.*s\", is not a row of numbers, and no header has %s",
                  line.number, QUOTED(line.text), form->wanted);
}

static bool check_above_numbers(struct opening *opening, size_t first, char delimiter,
                                const struct table_form *form)
{
    for (size_t at = 0; at < first; at++) {
        struct line line = opening->lines[at];
        bool is_title = try_split(opening, line, delimiter) && opening->trial.count == 1 &&
                        isalpha((unsigned char)*rows_cell(&opening->trial, 0).text.at);
        if (*line.text.at != '#' && !is_title)
            return refuse_header(line, form);
    }
    return true;
}

static bool find_first_row(struct opening *opening, const struct table_form *form,
                           struct rows *rows)
{
    for (size_t at = 0; at < opening->count; at++) {
        char delimiter = numbers_delimiter(opening, at);
        if (!delimiter)
            delimiter = words_delimiter(opening, at, form);
        if (delimiter) {
            start_at(rows, opening->lines[at], delimiter);
            return check_above_numbers(opening, at, delimiter, form);
        }
    }
    if (opening->count == 0)
        return refuse("the file is empty; it needs a header with %s", form->wanted);
    return refuse_header(opening->lines[0], form);
}

static bool start_records(struct slice text, const struct table_form *form, struct rows *rows)
{
    start_at(rows, (struct line){.onward = text, .number = 1}, '\t');
    bool read = rows_next(rows);
    bool fits = read && rows->line == 1 && form->is_header(rows, form->user);
    rows->line = rows->lines_read = 0;
    return fits || (read && refuse("its fields do not include %s", form->wanted));
}

bool layout_find(struct slice text, const struct table_form *form, struct rows *rows,
                 bool *has_header)
{
    if (origin_has_records(form->origin))
        return *has_header = start_records(text, form, rows);
    struct opening opening = {.count = 0};
    read_opening(text, form->origin == TABLE_TEXT ? '\0' : '\t', &opening);
    char delimiter = 0;
    size_t header = find_header(&opening, form, &delimiter);
    *has_header = header < opening.count;
    if (*has_header)
        start_at(rows, uncommented(opening.lines[header]), delimiter);
    bool found = *has_header ? check_above_header(&opening, header, delimiter) && rows_next(rows)
                             : find_first_row(&opening, form, rows);
    rows_free(&opening.trial);
    return found;
}

bool layout_has_header(struct slice text, const struct table_form *form)
{
    struct rows rows = {0};
    bool has_header = false;
    bool found = layout_find(text, form, &rows, &has_header);
    rows_free(&rows);
    return found && has_header;
}
