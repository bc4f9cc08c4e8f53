/* Makes a job's map and points, the same in every run. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "bench/job.h"
#include "support/build.h"
#include "support/cases.h"

enum { SEED = 1, TOWN_COUNT = 20 };

static const struct {
    const char *name;
    struct recipe recipe;
} generated_maps[] = {
    {"square", {.shape = SHAPE_SQUARE, .size = 1, .seed = SEED}},
    {"spiral", {.shape = SHAPE_SPIRAL, .size = 9, .seed = SEED}},
    {"comb", {.shape = SHAPE_COMB, .size = 99, .seed = SEED}},
    {"holes", {.shape = SHAPE_HOLES, .size = 10, .seed = SEED}},
    {"streets", {.shape = SHAPE_STREETS, .size = 30, .seed = SEED}},
    {"hills", {.shape = SHAPE_GENTLE, .size = 49, .seed = SEED}},
};

static void generate_map(struct scene *scene)
{
    for (size_t i = 0; i < LENGTH_OF(generated_maps); i++)
        if (strcmp(generated_maps[i].name, scene->job->map) == 0) {
            scene->instance = instance_make(generated_maps[i].recipe);
            return;
        }
    job_fail("no such generated map");
}

/* The run script copies each GeoTIFF to ESRI ASCII, so that GDAL's memory is not counted. */
static void load_map(struct scene *scene, const char *folder)
{
    const char *name = scene->job->map;
    (void)snprintf(scene->path, sizeof scene->path, "%s/%s%s", folder, name,
                   strstr(name, ".tif") ? ".asc" : "");
    if (!domain_load(scene->path, &scene->instance))
        job_fail("the map is not in the folder");
}

static double greatest_weight(const struct scene *scene)
{
    static const double spacings[] = {[HALF_THE_SPACING] = 0.5, [FIFTY_SPACINGS] = 50, 0};
    return spacings[scene->job->weights] *
           sqrt(vftswp_domain_area(scene->domain) / scene->job->points);
}

/* Scatters all but the first few points round those, normally (Box and Muller). */
static void gather_in_towns(const struct scene *scene, double *xy)
{
    struct dice dice = {SEED};
    double deviation = sqrt(vftswp_domain_area(scene->domain)) / 150;
    for (uint32_t point = TOWN_COUNT; point < scene->job->points;) {
        double radius = deviation * sqrt(-2 * log(dice_between(&dice, 1e-9, 1)));
        double angle = dice_between(&dice, 0, 2 * acos(-1));
        const double *centre = &xy[2 * (point % TOWN_COUNT)];
        xy[2 * point] = centre[0] + radius * cos(angle);
        xy[2 * point + 1] = centre[1] + radius * sin(angle);
        point += instance_covers(&scene->instance, &xy[2 * point]);
    }
}

static void draw_points(struct scene *scene)
{
    struct instance *instance = &scene->instance;
    uint32_t count = scene->job->points;
    double *xy = must_allocate(count, 2 * sizeof *xy);
    double *weights = must_allocate(count, sizeof *weights);
    job_check(scene, vftswp_domain_sample(scene->context, scene->domain, count, SEED,
                                          greatest_weight(scene), xy, weights));
    if (scene->job->spread == TOWNS)
        gather_in_towns(scene, xy);
    if (scene->job->spread == CLUSTERED)
        make_points(instance, &(struct recipe){.layout = LAYOUT_CLUSTERED, .count = count},
                    &(struct dice){SEED});
    else
        instance->xy = xy;
    instance->weights = weights;
    instance->count = count;
}

void scene_open(struct scene *scene, const struct job *job, const char *folder)
{
    *scene = (struct scene){.job = job};
    if (vftswp_context_create(&scene->context) != VFTSWP_OK)
        job_fail("out of memory");
    job_check(scene, vftswp_context_set_threads(scene->context, job->one_thread ? 1 : 2));
    if (strchr(job->map, '.'))
        load_map(scene, folder);
    else
        generate_map(scene);
    if (job->work != WORK_LOAD)
        job_check(scene, instance_open(scene->context, &scene->instance, &scene->domain, NULL));
    if (job->points > 0)
        draw_points(scene);
}

vftswp_points *scene_place_points(const struct scene *scene)
{
    const struct instance *instance = &scene->instance;
    vftswp_points *points;
    job_check(scene, vftswp_points_create(scene->context, scene->domain, instance->xy,
                                          instance->weights, instance->count, &points));
    return points;
}

struct result time_load(struct scene *scene)
{
    char *wkt = strstr(scene->job->map, ".wkt") ? file_load(scene->path, NULL) : NULL;
    double start = seconds_now();
    job_check(scene, wkt ? vftswp_domain_from_wkt(scene->context, wkt, &scene->domain)
                         : instance_open(scene->context, &scene->instance, &scene->domain, NULL));
    return (struct result){.seconds = seconds_now() - start};
}
