/* The extension decides. A pipe or a file without a telling one is known by its first word. */
#include "input/formats.h"

#include <strings.h>

#include "core/files.h"
#include "gis/source.h"
#include "text/encoding.h"

bool text_load(const char *path, struct buffer *text, bool *guessed_encoding)
{
    return file_read(path, text) && text_decode(text, guessed_encoding);
}

static enum shape_format format_by_first_word(const char *text)
{
    static const char *const wkt_words[] = {"POLYGON", "MULTIPOLYGON", "GEOMETRYCOLLECTION",
                                            "SRID="};
    text += strspn(text, " \t\n");
    for (size_t i = 0; i < COUNT_OF(wkt_words); i++)
        if (strncasecmp(text, wkt_words[i], strlen(wkt_words[i])) == 0)
            return SHAPE_WKT;
    return strncmp(text, "OFF", 3) == 0 ? SHAPE_OFF : SHAPE_FOR_GDAL;
}

static bool sniff(const char *path, struct buffer *text, enum shape_format *format)
{
    bool guessed;
    bool loaded = text_load(path, text, &guessed);
    if (loaded)
        *format = format_by_first_word(buffer_text(text).at);
    if (*format != SHAPE_FOR_GDAL || !path_is_stream(path))
        return true;
    return loaded && refuse("only WKT and OFF can be read from a pipe");
}

bool shape_load(const char *path, struct buffer *text, enum shape_format *format)
{
    static const char *const extensions[] = {
        [SHAPE_WKT] = "wkt", [SHAPE_OFF] = "off", [SHAPE_OBJ] = "obj", [SHAPE_XYZ] = "xyz"};
    bool guessed;
    for (*format = 0; *format < SHAPE_FOR_GDAL; ++*format)
        if (path_has_extension(path, extensions[*format]))
            return text_load(path, text, &guessed);
    bool is_vague = !*path_extension(path) || path_has_extension(path, "txt");
    return !(is_vague || path_is_stream(path)) || sniff(path, text, format);
}

bool is_text_table(const char *path)
{
    return path_is_stream(path) || path_has_extension(path, "csv tsv psv txt dat prn xy xyz") ||
           !file_check_local(path) || !source_is_known(path);
}

bool check_no_layer(struct input input, const char *option)
{
    return !input.layer || refuse("it has no layers for %s to choose from", option);
}
