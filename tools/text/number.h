/* Reads numbers as people write them, whatever the process's locale. */
#ifndef TOOLS_TEXT_NUMBER_H
#define TOOLS_TEXT_NUMBER_H

#include "core/buffer.h"

struct number {
    double value;
    char mark;     /* The decimal mark that it was read with, or 0 if it shows none. */
    bool doubtful; /* Like 1,234 or 1.234: the mark could also part thousands. */
};

#define DOUBTFUL_NUMBER                                                                            \
    "\"%.*s\" may have decimals or thousands; give --decimal point or --decimal comma"

/* Reads a finite decimal number, with a decimal point or comma and perhaps groups of thousands.
 * `mark` is the decimal mark if that is known, or else 0. False is no recorded failure. */
bool number_read(struct slice text, char mark, struct number *number);

/* Reads a number that has a decimal point and no groups, as programs write it. */
bool number_read_plain(struct slice text, double *value);

/* Reads digits alone. A value that is too large for the type becomes UINT64_MAX. */
bool whole_read(struct slice text, uint64_t *value);

#endif
