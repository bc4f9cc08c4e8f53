/* A table of equally wide rows, whose failures name the row and the column. */
#ifndef TOOLS_TEXT_TABLE_H
#define TOOLS_TEXT_TABLE_H

#include "text/headings.h"
#include "text/layout.h"

#define NO_COLUMN SIZE_MAX

/* What the numbers so far show about one decimal mark. */
struct mark_evidence {
    bool certain;
    struct slice doubtful; /* The first number like 1,234, if any. */
    uint64_t line;
    size_t column;
};

struct table {
    enum table_origin origin;
    struct rows rows;
    struct rows header; /* No cells if there is none. */
    size_t width;
    char decimal; /* The decimal mark, if the user gave it. */
    struct mark_evidence point;
    struct mark_evidence comma;
};

/* Free the table even if this fails. */
bool table_open(struct table *table, struct slice text, const struct table_form *form);
void table_free(struct table *table);

/* Refuses a table of plainly more than `limit` rows without reading their cells. */
bool table_check_size(const struct table *table, uint64_t limit, const char *things);

/* Moves to the next row; `rows.count` is 0 after the last. */
bool table_next(struct table *table);

/* The column that is most like the wish, or NO_COLUMN. It fails if two are equally like, or if the
 * user named one that is not there. */
bool table_find(const struct table *table, struct column_wish wish, size_t *column);

/* A cell of the current row, which must not be empty. */
bool table_cell(const struct table *table, size_t column, struct cell *cell);
bool table_number(struct table *table, size_t column, double *value);

/* After the last row: fails if a point or comma in the numbers could have parted thousands. */
bool table_check_marks(const struct table *table);

/* Puts the current row and a column before the failure, and is false. */
#define blame_cell(table, column) (table_blame(table, (table)->rows.line, column), false)
void table_blame(const struct table *table, uint64_t line, size_t column);

#endif
