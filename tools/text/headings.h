/* What a column's heading says: which column it is, and its unit of length. */
#ifndef TOOLS_TEXT_HEADINGS_H
#define TOOLS_TEXT_HEADINGS_H

#include "text/rows.h"

/* Which column to read: the one that the user named, or else one with a usual name. */
struct column_wish {
    const char *field; /* Or null. */
    const char *usual; /* Names, which "|" parts; or null. */
    bool is_length;    /* Then its heading may end in a unit, as "x_ft" does. */
};

/* From worst to best: the same but for a unit or a remark in brackets; the same but for letter
 * case and punctuation; the very same. */
enum likeness { LIKENESS_NONE, LIKENESS_STEM, LIKENESS_LETTERS, LIKENESS_EXACT };

/* All usual names are equally like, as no spelling of one shows that it is the one meant. */
enum likeness heading_likeness(struct slice heading, struct column_wish wish);
bool header_has(const struct rows *header, struct column_wish wish);

/* The unit of length in "weight (km)" or "x_ft", in metres; or 0 if it names none. */
double heading_unit(struct slice heading);

/* Reads the name of a unit of length, such as "ft", and gives it in metres. */
bool length_unit_read(const char *name, double *metres);

#endif
