/* Exact geodesic projection onto a chord, in a patch of a polygon with or without holes. */
#ifndef VF_GEODESIC_PROJECTION_PROJECT_H
#define VF_GEODESIC_PROJECTION_PROJECT_H

#include "geodesic/engine.h"
#include "geodesic/projection/chord.h"

/* One foot for each point of the patch: its nearest place on the chord, by a path in the patch. */
vftswp_status vf_chord_project(const struct vf_patch *patch, const struct vf_chord *chord,
                               struct vf_foot *feet);

#endif
