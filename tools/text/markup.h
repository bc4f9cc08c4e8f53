/* What can be learnt of XML from its tags, before another parser is given it. */
#ifndef TOOLS_TEXT_MARKUP_H
#define TOOLS_TEXT_MARKUP_H

#include "core/buffer.h"

struct tag {
    struct slice name; /* Without its prefix. */
    int step;          /* 1 if it opens an element, -1 if it closes one, and 0 if both. */
};

/* Moves `rest` past its next tag, and is false if there is none. */
bool markup_next_tag(struct slice *rest, struct tag *tag);

/* Refuses elements that are nested deeper than the library's limit. */
bool markup_check_nesting(struct slice text);

#endif
