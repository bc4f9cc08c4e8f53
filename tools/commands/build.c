/* vftswp build: designs a network, or extends one. */
#include <math.h>

#include "commands/commands.h"
#include "core/digits.h"
#include "output/report.h"

static bool design(const struct job *job, vftswp_spanner **spanner)
{
    vftswp_options *options = NULL;
    if (!settings_to_options(job->settings, job->context, &options))
        return false;
    vftswp_status status = job->network
                               ? vftswp_spanner_extend(job->context, job->network, options, spanner)
                               : vftswp_spanner_build(job->context, job->points, options, spanner);
    vftswp_options_release(options);
    return succeeded(job->context, status) ||
           (status == VFTSWP_ERROR_LIMIT && advise("; --edge-limit sets the limit on edges"));
}

static bool write_report(const struct outputs *outputs, const vftswp_spanner *spanner)
{
    const struct job *job = outputs->job;
    struct buffer json = {0};
    report_text(&json, "method", method_name(vftswp_spanner_method(spanner)));
    report_whole(&json, "k", job->settings->faults.value);
    report_number(&json, "stretch", vftswp_spanner_stretch(spanner));
    report_whole(&json, "points", job->sites.count);
    report_whole(&json, "edges", vftswp_spanner_edge_count(spanner));
    report_whole(&json, "existing_edges", vftswp_spanner_edge_count(job->network));
    report_whole(&json, "components", vftswp_spanner_component_count(spanner));
    static const struct {
        const char *key;
        int32_t code;
    } statistics[] = {{"total_length", VFTSWP_STATISTIC_TOTAL_LENGTH},
                      {"total_cost", VFTSWP_STATISTIC_TOTAL_COST},
                      {"max_degree", VFTSWP_STATISTIC_MAX_DEGREE},
                      {"seconds", VFTSWP_STATISTIC_SECONDS}};
    for (size_t i = 0; i < COUNT_OF(statistics); i++)
        report_number(&json, statistics[i].key,
                      vftswp_spanner_statistic(spanner, statistics[i].code));
    report_measurement(&json, job);
    bool written = outputs_write_report(outputs, report_close(&json));
    buffer_free(&json);
    return written;
}

static void add_promise(struct buffer *text, const struct job *job, const vftswp_spanner *spanner)
{
    uint64_t faults = job->settings->faults.value;
    double stretch = vftswp_spanner_stretch(spanner);
    double shown = round(1000 * stretch) / 1000; /* It may be rounded only up. */
    buffer_print(text, "Stretch at most %.15g", shown < stretch ? shown + 0.001 : shown);
    if (faults == 1)
        buffer_add_text(text, " after any one point fails");
    else if (faults > 1)
        buffer_print(text, " after any %s points fail", grouped(faults).text);
}

static void add_size(struct buffer *text, const struct job *job, const vftswp_spanner *spanner)
{
    uint64_t edges = vftswp_spanner_edge_count(spanner);
    buffer_print(text, "%s point%s, %s edge%s", grouped(job->sites.count).text,
                 plural(job->sites.count), grouped(edges).text, plural(edges));
    if (job->network)
        buffer_print(text, " (%s new)",
                     grouped(edges - vftswp_spanner_edge_count(job->network)).text);
    buffer_add_text(text, ", total length ");
    add_length(text, job, vftswp_spanner_statistic(spanner, VFTSWP_STATISTIC_TOTAL_LENGTH));
    buffer_print(text, ", by method %s", method_name(vftswp_spanner_method(spanner)));
}

static bool write_network(struct outputs *outputs, const vftswp_spanner *spanner,
                          struct buffer *summary)
{
    struct buffer promise = {0};
    struct buffer size = {0};
    add_promise(&promise, outputs->job, spanner);
    add_size(&size, outputs->job, spanner);
    struct scene scene = {
        .job = outputs->job, .title = buffer_text(&promise).at, .subtitle = buffer_text(&size).at};
    buffer_print(summary, "%s: %s", scene.title, scene.subtitle);
    bool written = outputs_write_edges(outputs, &scene, spanner);
    buffer_free(&promise);
    buffer_free(&size);
    return written;
}

bool run_build(struct job *job, struct outputs *outputs, struct outcome *outcome)
{
    vftswp_spanner *spanner = NULL;
    bool done = design(job, &spanner) && write_network(outputs, spanner, &outcome->summary) &&
                write_report(outputs, spanner);
    uint64_t components = vftswp_spanner_component_count(spanner);
    if (done && components > 1)
        warning("the points lie in %s parts of the domain that no path joins, so the network has "
                "as many components",
                grouped(components).text);
    vftswp_spanner_release(spanner);
    return done;
}
