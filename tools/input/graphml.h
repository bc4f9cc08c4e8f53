/* Reads the edges of a GraphML file. */
#ifndef TOOLS_INPUT_GRAPHML_H
#define TOOLS_INPUT_GRAPHML_H

#include "text/names.h"

/* Replaces decoded GraphML with a table of its edges. `names` are the points', if they have any. */
bool graphml_to_table(struct buffer *text, struct names *names);

#endif
