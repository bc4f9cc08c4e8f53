/* Polygon cutting: one chord with at most two thirds of the points on each side. */
#ifndef VF_SEPARATOR_POLYGON_CUTTING_H
#define VF_SEPARATOR_POLYGON_CUTTING_H

#include "geodesic/projection/chord.h"
#include "separator/polygon/parts.h"

/* The half-edge of a good diagonal that alone splits the patch in balance, or VF_NONE. It is sought
 * in the hanging trees, so the patch may have holes. */
uint32_t vf_balanced_diagonal(const struct vf_peeled_patch *peeled);

/* A balanced chord of a patch that has neither a hole nor a balanced diagonal. */
vftswp_status vf_balanced_chord(const struct vf_peeled_patch *peeled, struct vf_chord *chord);

#endif
