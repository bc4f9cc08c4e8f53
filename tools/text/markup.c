/* One pass over the tags. Whether they match is the parser's business. */
#include "text/markup.h"

static struct slice after_next(struct slice text, const char *mark)
{
    const char *found = memmem(text.at, text.size, mark, strlen(mark));
    return slice_after(text, found ? (size_t)(found - text.at) + strlen(mark) : text.size);
}

/* Passes over a comment, a CDATA section, an instruction or a declaration, from after its "<". */
static bool skip_other(struct slice *rest)
{
    static const char *const marks[][2] = {
        {"!--", "-->"}, {"![CDATA[", "]]>"}, {"?", "?>"}, {"!", ">"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (slice_starts(*rest, marks[i][0])) {
            *rest = after_next(slice_after(*rest, strlen(marks[i][0])), marks[i][1]);
            return true;
        }
    return false;
}

/* The index of the ">" that is in no attribute's value, or the end of the text. */
static size_t tag_end(struct slice text)
{
    size_t at = 0;
    for (char quote = 0; at < text.size && (quote || text.at[at] != '>'); at++)
        if (text.at[at] == quote)
            quote = 0;
        else if (!quote && (text.at[at] == '"' || text.at[at] == '\''))
            quote = text.at[at];
    return at;
}

static struct slice local_name(struct slice text)
{
    size_t start = 0;
    size_t end = 0;
    for (; end < text.size && !strchr(" \t\n/>", text.at[end]); end++)
        start = text.at[end] == ':' ? end + 1 : start;
    return (struct slice){text.at + start, end - start};
}

bool markup_next_tag(struct slice *rest, struct tag *tag)
{
    do
        *rest = after_next(*rest, "<");
    while (skip_other(rest));
    size_t end = tag_end(*rest);
    if (end == rest->size)
        return false;
    bool closes = *rest->at == '/';
    tag->name = local_name(slice_after(*rest, closes));
    tag->step = closes ? -1 : end == 0 || rest->at[end - 1] != '/';
    *rest = slice_after(*rest, end + 1);
    return true;
}

bool markup_check_nesting(struct slice text)
{
    int depth = 0;
    for (struct tag tag; depth <= VFTSWP_MAX_NESTING && markup_next_tag(&text, &tag);)
        depth += depth + tag.step < 0 ? 0 : tag.step;
    return depth <= VFTSWP_MAX_NESTING ||
           stop_short("its elements are nested past the limit of %d", VFTSWP_MAX_NESTING);
}
