/* Finds a table's delimiter and its header, or its first row if it has no header. */
#ifndef TOOLS_TEXT_LAYOUT_H
#define TOOLS_TEXT_LAYOUT_H

#include "text/rows.h"

/* What one kind of table looks like. */
struct table_form {
    bool (*is_header)(const struct rows *row, const void *user);
    const void *user;
    const char *wanted; /* The header's columns, in words. */
    char delimiter;     /* Or 0, if it is to be found. */
    /* Whether a row with words in it can start a table without a header. May be null. */
    bool (*is_data)(const struct rows *row, const void *user);
};

/* Leaves `rows` on the header, or else just before the first row. Free `rows` in either case. */
bool layout_find(struct slice text, const struct table_form *form, struct rows *rows,
                 bool *has_header);

bool layout_has_header(struct slice text, const struct table_form *form);

#endif
