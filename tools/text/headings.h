/* What a column's heading says: which column it is, and its unit of length. */
#ifndef TOOLS_TEXT_HEADINGS_H
#define TOOLS_TEXT_HEADINGS_H

#include "core/buffer.h"

/* Whether a heading is one of `names`, which "|" parts. Letter case, punctuation and a unit in
 * brackets make no difference. */
bool heading_is_among(struct slice heading, const char *names);
/* The same, for one name that a user gave. */
bool heading_is(struct slice heading, const char *name);
/* The unit of length in "weight (km)" or "x_ft", in metres; or 0 if it names none. */
double heading_unit(struct slice heading);

/* Reads the name of a unit of length, such as "ft", and gives it in metres. */
bool length_unit_read(const char *name, double *metres);

#endif
