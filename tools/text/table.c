/* A row of another width is refused, because nobody can tell which of its cells moved. */
#include "text/table.h"

#include <inttypes.h>

#include "core/digits.h"
#include "text/number.h"

bool table_open(struct table *table, struct slice text, const struct table_form *form)
{
    *table = (struct table){.origin = form->origin};
    bool has_header = false;
    if (!layout_find(text, form, &table->rows, &has_header))
        return false;
    struct rows first = table->rows;
    table->rows.cells = (struct buffer){0};
    if (has_header) {
        table->header = first;
        table->width = first.count;
        return true;
    }
    bool read = rows_next(&first);
    table->width = first.count;
    rows_free(&first);
    return read;
}

void table_free(struct table *table)
{
    rows_free(&table->rows);
    rows_free(&table->header);
}

bool table_check_size(const struct table *table, uint64_t limit, const char *things)
{
    struct slice text = table->rows.rest;
    if (text.size / 4 < limit)
        return true;
    uint64_t count = 0;
    bool has_digit = false;
    for (size_t i = 0; i < text.size && count <= limit; i++) {
        bool is_digit = text.at[i] >= '0' && text.at[i] <= '9';
        count += is_digit && !has_digit;
        has_digit = text.at[i] != '\n' && (has_digit || is_digit);
    }
    return count <= limit ||
           stop_short("the table is past the limit of %s %s", grouped(limit).text, things);
}

static bool has_right_width(const struct table *table)
{
    return table->rows.count <= table->width && table->rows.written_count >= table->width;
}

static bool starts_as_comment(const struct rows *row)
{
    struct cell first = rows_cell(row, 0);
    if (first.quoted || !slice_starts(first.text, "#"))
        return false;
    if (row->delimiter == ' ')
        return first.text.size == 1;
    return first.text.at + 1 < row->rest.at && first.text.at[1] == ' ';
}

/* A spreadsheet pads a comment with empty cells, and no row of data has just one that is full. */
static bool is_comment(const struct table *table)
{
    const struct rows *row = &table->rows;
    return starts_as_comment(row) &&
           (row->delimiter == ' ' || row->count == 1 || !has_right_width(table));
}

static bool refuse_width(const struct table *table)
{
    const struct rows *row = &table->rows;
    size_t count = row->count > table->width ? row->count : row->written_count;
    failure_record(EXIT_BAD_INPUT, "row %" PRIu64 " has %zu cell%s, but the %s has %zu", row->line,
                   count, plural(count), table->header.count ? "header" : "first row",
                   table->width);
    if (count < table->width)
        return advise("; column %zu is missing", count + 1);
    if (row->delimiter == ',')
        return advise("; put quotes round a decimal comma or a name with a comma");
    return row->delimiter == ' ' && advise("; put quotes round a name with a space");
}

/* A blank row is passed over, but a record with no values is one that somebody forgot to fill. */
static bool next_record(struct table *table)
{
    uint64_t number = table->rows.lines_read + 1;
    if (!rows_next(&table->rows))
        return false;
    bool is_blank = table->rows.lines_read + (table->rows.count == 0) > number;
    return !is_blank || refuse("%s %" PRIu64 ": all its fields are empty",
                               origin_row_word(table->origin), number);
}

bool table_next(struct table *table)
{
    if (origin_has_records(table->origin))
        return next_record(table);
    do {
        if (!rows_next(&table->rows))
            return false;
    } while (is_comment(table));
    if (table->rows.count == 0)
        return true;
    if (starts_as_comment(&table->rows))
        return refuse("row %" PRIu64
                      ", which starts \"%.*s\", may be a comment or data; delete it, or %s",
                      table->rows.line, QUOTED(rows_cell(&table->rows, 0).text),
                      table->origin == TABLE_SHEET ? "put another column first"
                                                   : "put quotes round its first cell");
    return has_right_width(table) || refuse_width(table);
}

static bool refuse_field(const struct table *table, const char *field)
{
    if (origin_has_records(table->origin))
        failure_record(EXIT_BAD_INPUT, "no field is called \"%s\"; it has%s", field,
                       table->header.count ? "" : " none");
    else if (table->header.count == 0)
        return refuse("the table has no header, so no column is called \"%s\"", field);
    else
        failure_record(EXIT_BAD_INPUT, "no column is called \"%s\"; row %" PRIu64 " has", field,
                       table->header.line);
    for (size_t i = 0; i < table->header.count; i++)
        failure_append("%s \"%.*s\"", i ? "," : "", QUOTED(rows_cell(&table->header, i).text));
    return false;
}

static bool refuse_rivals(const struct table *table, size_t first, size_t second)
{
    return refuse("it is not clear whether to use column %zu (%.*s) or column %zu (%.*s)",
                  first + 1, QUOTED(rows_cell(&table->header, first).text), second + 1,
                  QUOTED(rows_cell(&table->header, second).text));
}

bool table_find(const struct table *table, struct column_wish wish, size_t *column)
{
    enum likeness best = LIKENESS_NONE;
    size_t rival = *column = NO_COLUMN;
    for (size_t i = 0; i < table->header.count; i++) {
        enum likeness likeness = heading_likeness(rows_cell(&table->header, i).text, wish);
        if (likeness > best) {
            best = likeness;
            *column = i;
            rival = NO_COLUMN;
        } else if (likeness && likeness == best) {
            rival = i;
        }
    }
    if (rival != NO_COLUMN)
        return refuse_rivals(table, *column, rival);
    return best || !wish.field || refuse_field(table, wish.field);
}

void table_blame(const struct table *table, uint64_t line, size_t column)
{
    struct slice heading = rows_cell(&table->header, column).text;
    if (origin_has_records(table->origin))
        failure_prefix("%s %" PRIu64 ", field %.*s", origin_row_word(table->origin), line,
                       QUOTED(heading));
    else if (heading.size > 0)
        failure_prefix("row %" PRIu64 ", column %zu (%.*s)", line, column + 1, QUOTED(heading));
    else
        failure_prefix("row %" PRIu64 ", column %zu", line, column + 1);
}

bool table_cell(const struct table *table, size_t column, struct cell *cell)
{
    *cell = rows_cell(&table->rows, column);
    return cell->text.size > 0 || refuse("the cell is empty") || blame_cell(table, column);
}

/* A cell that is stored as a number comes with a decimal point, whatever the cells of text have. */
static bool choose_mark(const struct table *table, struct slice text, char *mark)
{
    struct number number;
    *mark = table->decimal;
    if (table->origin == TABLE_TEXT || *mark != ',' || !number_read(text, 0, &number) ||
        number.mark != '.')
        return true;
    *mark = '.';
    return !number.doubtful || refuse("\"%.*s\" may be a number, or text with thousands; store all "
                                      "cells as numbers, and leave out --decimal",
                                      QUOTED(text));
}

bool table_number(struct table *table, size_t column, double *value)
{
    struct cell cell;
    struct number number;
    char mark;
    if (!table_cell(table, column, &cell))
        return false;
    if (!choose_mark(table, cell.text, &mark))
        return blame_cell(table, column);
    if (!number_read(cell.text, mark, &number))
        return refuse("\"%.*s\" is not a finite number", QUOTED(cell.text)) ||
               blame_cell(table, column);
    struct mark_evidence *evidence = number.mark == ',' ? &table->comma : &table->point;
    if (number.mark && !number.doubtful)
        evidence->certain = true;
    if (number.doubtful && !evidence->doubtful.at)
        *evidence = (struct mark_evidence){evidence->certain, cell.text, table->rows.line, column};
    *value = number.value;
    return true;
}

static bool refuse_doubt(const struct table *table, const struct mark_evidence *evidence)
{
    failure_record(EXIT_BAD_INPUT, DOUBTFUL_NUMBER, QUOTED(evidence->doubtful));
    table_blame(table, evidence->line, evidence->column);
    return false;
}

bool table_check_marks(const struct table *table)
{
    if (table->comma.doubtful.at && (!table->comma.certain || table->point.certain))
        return refuse_doubt(table, &table->comma);
    /* Spreadsheets write semicolons where the decimal mark is a comma. */
    bool comma_likely =
        table->comma.certain || (table->rows.delimiter == ';' && !table->point.certain);
    return !(table->point.doubtful.at && comma_likely) || refuse_doubt(table, &table->point);
}
