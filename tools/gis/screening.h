/* Looks through a file of XML or JSON for what GDAL would misread, or could not bear. */
#ifndef TOOLS_GIS_SCREENING_H
#define TOOLS_GIS_SCREENING_H

#include "core/buffer.h"

/* Passes a file of any other kind. `name` is what GDAL is to open. */
bool screen_file(const char *name);

#endif
