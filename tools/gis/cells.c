/* Every cell is quoted, but one that may start a comment. A sheet keeps its row numbers. */
#include "gis/cells.h"

#include <cpl_string.h>

#include "core/digits.h"

void feature_add_field(OGRFeatureH feature, int field, struct buffer *text)
{
    if (!OGR_F_IsFieldSetAndNotNull(feature, field))
        return;
    if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, field)) == OFTReal) {
        buffer_add_number(text, OGR_F_GetFieldAsDouble(feature, field));
        return;
    }
    const char *value = OGR_F_GetFieldAsString(feature, field);
    char *recoded = CPLIsUTF8(value, -1) ? NULL : CPLRecode(value, "CP1252", CPL_ENC_UTF8);
    buffer_add_text(text, recoded ? recoded : value);
    CPLFree(recoded);
}

void table_add_cell(struct buffer *text, struct slice cell, bool is_last)
{
    buffer_add_char(text, '"');
    for (size_t i = 0; i < cell.size; i++) {
        if (cell.at[i] == '"')
            buffer_add_char(text, '"');
        buffer_add_char(text, (char)(cell.at[i] == '\n' || cell.at[i] == '\r' ? ' ' : cell.at[i]));
    }
    buffer_add_text(text, is_last ? "\"\n" : "\"\t");
}

static void add_comment_cell(struct buffer *text, struct slice cell, bool is_last)
{
    for (size_t i = 0; i < cell.size; i++)
        buffer_add_char(text, (char)(strchr("\t\n\r", cell.at[i]) ? ' ' : cell.at[i]));
    buffer_add_char(text, is_last ? '\n' : '\t');
}

static void add_row(struct buffer *text, OGRFeatureH feature, bool is_sheet, struct buffer *cell)
{
    for (int i = 0, count = OGR_F_GetFieldCount(feature); i < count; i++) {
        cell->size = 0;
        feature_add_field(feature, i, cell);
        if (is_sheet && i == 0 && slice_starts(buffer_text(cell), "# "))
            add_comment_cell(text, buffer_text(cell), i + 1 == count);
        else
            table_add_cell(text, buffer_text(cell), i + 1 == count);
    }
}

enum table_origin dataset_origin(GDALDatasetH dataset)
{
    const char *driver = GDALGetDriverShortName(GDALGetDatasetDriver(dataset));
    bool is_sheet = EQUAL(driver, "XLSX") || EQUAL(driver, "ODS") || EQUAL(driver, "XLS");
    return is_sheet ? TABLE_SHEET : TABLE_LAYER;
}

void table_add_field_names(struct buffer *text, OGRLayerH layer)
{
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    for (int i = 0, count = OGR_FD_GetFieldCount(fields); i < count; i++)
        table_add_cell(text, slice_of(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i))),
                       i + 1 == count);
}

bool table_add_layer(struct buffer *text, GDALDatasetH dataset, OGRLayerH layer, GIntBig most)
{
    bool is_sheet = dataset_origin(dataset) == TABLE_SHEET;
    if (!is_sheet)
        table_add_field_names(text, layer);
    struct buffer cell = {0};
    OGRFeatureH feature;
    OGR_L_ResetReading(layer);
    for (GIntBig row = 1; row <= most && (feature = OGR_L_GetNextFeature(layer)); row++) {
        for (; is_sheet && row < OGR_F_GetFID(feature); row++)
            buffer_add_char(text, '\n');
        add_row(text, feature, is_sheet, &cell);
        OGR_F_Destroy(feature);
    }
    buffer_free(&cell);
    return gdal_is_well() || gdal_refused("read it");
}
