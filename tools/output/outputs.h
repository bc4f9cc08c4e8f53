/* Sends a subcommand's result to each -o file, or else to standard output, in one pass. */
#ifndef TOOLS_OUTPUT_OUTPUTS_H
#define TOOLS_OUTPUT_OUTPUTS_H

#include "output/tracing.h"

struct outputs {
    const struct job *job;
    const struct scene *scene;
    struct output *list;
    size_t count;
    const char *report_path; /* Where --report is staged. */
    uint64_t links_written;
};

/* Refuses an -o file whose extension names no format, and two outputs on standard output. */
bool outputs_check_names(const struct settings *settings);

/* Claims the files, so that a bad path is refused before the long work. The job's inputs must have
 * been read. Free the outputs even if this fails. */
bool outputs_open(struct outputs *outputs, const struct job *job);
void outputs_free(struct outputs *outputs);

/* Links are added between these two. The scene must last from one to the other. */
bool outputs_begin(struct outputs *outputs, const struct scene *scene);
bool outputs_end(struct outputs *outputs);
bool outputs_add_batch(struct outputs *outputs, struct batch *batch);

/* All three steps at once, with the edges of a spanner, or with the hops of the scene's story. */
bool outputs_write_edges(struct outputs *outputs, struct scene *scene,
                         const vftswp_spanner *spanner);
bool outputs_write_story(struct outputs *outputs, struct scene *scene);

/* Writes --report, if that was asked for. */
bool outputs_write_report(const struct outputs *outputs, struct slice json);
/* The same, and prints it. */
bool outputs_write_verdict(const struct outputs *outputs, struct slice json);
bool print_to_standard_output(struct slice text);

#endif
