/* Links six sites in a yard with a building in it, so that any one of them may fail, and checks
 * the guarantee.
 *
 *     cc polygon.c $(pkg-config --cflags --libs vftswp)
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <vftswp/vftswp.h>

static void check(const vftswp_context *context, vftswp_status status)
{
    if (status == VFTSWP_OK)
        return;
    (void)fprintf(stderr, "%s: %s\n", vftswp_status_text(status), vftswp_context_error(context));
    exit(EXIT_FAILURE);
}

static void print_edges(vftswp_context *context, const vftswp_spanner *spanner)
{
    for (uint64_t edge = 0; edge < vftswp_spanner_edge_count(spanner); edge++) {
        uint32_t ends[2];
        double length;
        check(context, vftswp_spanner_get_edges(context, spanner, edge, 1, ends, &length, NULL));
        printf("%" PRIu32 "-%" PRIu32 " length %.2f\n", ends[0], ends[1], length);
    }
}

int main(void)
{
    const char *yard = "POLYGON ((0 0, 100 0, 100 60, 0 60, 0 0),"
                       "         (30 20, 70 20, 70 40, 30 40, 30 20))";
    const double xy[] = {10, 10, 50, 10, 90, 10, 90, 50, 50, 50, 10, 50};
    const double weights[] = {0, 2, 0, 1, 4, 0};

    vftswp_context *context;
    vftswp_domain *domain;
    vftswp_points *points;
    vftswp_options *options;
    vftswp_spanner *spanner;
    vftswp_verdict *verdict;
    if (vftswp_context_create(&context) != VFTSWP_OK)
        return EXIT_FAILURE;
    check(context, vftswp_domain_from_wkt(context, yard, &domain));
    check(context, vftswp_points_create(context, domain, xy, weights, 6, &points));
    check(context, vftswp_options_create(context, &options));
    /* The build would report a bad option, and say why. */
    vftswp_options_set_faults(options, 1);
    vftswp_options_set_stretch(options, 2);
    check(context, vftswp_spanner_build(context, points, options, &spanner));
    check(context, vftswp_spanner_verify(context, spanner, options, &verdict));

    print_edges(context, spanner);
    int holds = vftswp_verdict_outcome(verdict) == VFTSWP_VERDICT_HOLDS;
    puts(holds ? "The guarantee holds." : "The guarantee fails.");

    vftswp_verdict_release(verdict);
    vftswp_spanner_release(spanner);
    vftswp_options_release(options);
    vftswp_points_release(points);
    vftswp_domain_release(domain);
    vftswp_context_release(context);
    return holds ? EXIT_SUCCESS : EXIT_FAILURE;
}
