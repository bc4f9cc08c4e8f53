/* vftswp route: the cheapest way along a network's edges, round the points that have failed. */
#include <math.h>

#include "commands/commands.h"
#include "core/digits.h"
#include "text/rows.h"

static bool add_failed(struct job *job, const char *text, struct buffer *failed)
{
    uint32_t point;
    if (!job_find_point(job, text, &point))
        return false;
    const uint32_t *earlier = failed->data;
    for (size_t i = 0; i < failed->size / sizeof point; i++)
        if (earlier[i] == point)
            return true;
    buffer_add(failed, &point, sizeof point);
    return true;
}

/* A list is one row of a CSV, unless all of it is a name. */
static bool read_failed(struct job *job, const char *list, struct buffer *failed)
{
    uint32_t point;
    if (job_has_names(job) && names_find(&job->sites.names, list, &point) > 0)
        return add_failed(job, list, failed);
    struct rows rows = {.rest = slice_of(list), .delimiter = ','};
    struct buffer name = {0};
    bool read = true;
    while (read && rows.rest.size > 0) {
        read = rows_next(&rows);
        for (size_t i = 0; read && i < rows.count; i++)
            read = add_failed(job, cell_unquote(rows_cell(&rows, i), &name).at, failed);
    }
    rows_free(&rows);
    buffer_free(&name);
    return read;
}

static bool read_story(struct job *job, struct story *story, struct buffer *failed)
{
    const struct settings *settings = job->settings;
    if (!job_find_point(job, settings->from, &story->ends[0]))
        return blame("--from");
    if (!job_find_point(job, settings->to, &story->ends[1]))
        return blame("--to");
    for (size_t i = 0; i < settings->failed.count; i++)
        if (!read_failed(job, settings->failed.items[i], failed))
            return blame("--fail");
    story->failed = failed->data;
    story->failed_count = failed->size / sizeof *story->failed;
    return true;
}

static bool find_route(const struct job *job, const struct story *story, size_t failed_count,
                       vftswp_route **route)
{
    return succeeded(job->context,
                     vftswp_spanner_route(job->context, job->network, story->ends[0],
                                          story->ends[1], story->failed, failed_count, route));
}

static void add_cost(struct buffer *text, const struct job *job, const struct story *story)
{
    uint64_t hops = vftswp_route_hop_count(story->route);
    if (isinf(vftswp_route_cost(story->route))) {
        buffer_add_text(text, "there is no route");
        return;
    }
    buffer_print(text, "%s hop%s, cost ", grouped(hops).text, plural(hops));
    add_length(text, job, vftswp_route_cost(story->route));
    if (story->usual_route) {
        buffer_add_text(text, "; with no failures it is ");
        add_length(text, job, vftswp_route_cost(story->usual_route));
    }
}

static bool show(struct outputs *outputs, const struct story *story, struct buffer *summary)
{
    struct buffer title = {0};
    struct buffer cost = {0};
    buffer_add_text(&title, "From ");
    job_describe_pair(outputs->job, story->ends, &title);
    add_failures(&title, outputs->job, story);
    add_cost(&cost, outputs->job, story);
    struct scene scene = {.job = outputs->job,
                          .title = buffer_text(&title).at,
                          .subtitle = buffer_text(&cost).at,
                          .story = story};
    buffer_print(summary, "%s: %s", scene.title, scene.subtitle);
    bool shown = outputs_write_story(outputs, &scene);
    buffer_free(&title);
    buffer_free(&cost);
    return shown;
}

bool run_route(struct job *job, struct outputs *outputs, struct outcome *outcome)
{
    struct story story = {0};
    struct buffer failed = {0};
    vftswp_route *route = NULL;
    vftswp_route *usual = NULL;
    bool done = read_story(job, &story, &failed) &&
                find_route(job, &story, story.failed_count, &route) &&
                (story.failed_count == 0 || find_route(job, &story, 0, &usual));
    story.route = route;
    story.usual_route = usual;
    done = done && show(outputs, &story, &outcome->summary);
    outcome->code = isinf(vftswp_route_cost(route)) ? EXIT_NO : EXIT_DONE;
    vftswp_route_release(route);
    vftswp_route_release(usual);
    buffer_free(&failed);
    return done;
}
