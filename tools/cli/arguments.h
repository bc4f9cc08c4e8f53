/* Reads the command line. */
#ifndef TOOLS_CLI_ARGUMENTS_H
#define TOOLS_CLI_ARGUMENTS_H

#include "core/settings.h"

enum request { REQUEST_WORK, REQUEST_OVERVIEW, REQUEST_HELP, REQUEST_VERSION };

/* Free the settings even if this fails. */
bool arguments_read(char **arguments, struct settings *settings, enum request *request);

#endif
