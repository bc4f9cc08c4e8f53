/* Writes each file in a hidden folder beside its target, and moves them all into place once all
 * are whole. On any other way out of the process, the old files stay and the folders go. */
#ifndef TOOLS_OUTPUT_STAGING_H
#define TOOLS_OUTPUT_STAGING_H

#include <stdbool.h>

/* Call once, before any thread starts. */
void staging_install(void);

/* Gives the path at which to write `target`; it lasts until the files are committed.
 * `companions`, which ends in null or is null, names the files that belong with it: ".shx"
 * replaces the extension and "-wal" follows it. Old ones are removed unless they are written anew.
 * A pipe or a device is written directly. */
bool staging_add(const char *target, const char *const *companions, const char **path);

bool staging_commit(void);

#endif
