/* What every file needs: status codes, the missing index, and early return on failure. */
#ifndef VF_BASE_COMMON_H
#define VF_BASE_COMMON_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <vftswp/status.h>

/* Either would give wrong answers in silence: the exact predicates need each operation rounded once
 * to a double, and infinity means "no path". */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) ||                                     \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "vftswp needs IEEE 754 arithmetic: build it without -ffast-math, its parts, or -Ofast"
#elif FLT_EVAL_METHOD == 2 || FLT_EVAL_METHOD < 0
#error "vftswp needs IEEE 754 arithmetic: on 32-bit x86, build it with -msse2 -mfpmath=sse"
#endif

/* No vertex, face, half-edge or point. */
#define VF_NONE UINT32_MAX

/* Returns a failure to the caller. A function that owns memory keeps it in a struct that its
 * caller frees, so that this never leaks. */
#define VF_TRY(call)                                                                               \
    do {                                                                                           \
        vftswp_status vf_status_ = (call);                                                         \
        if (vf_status_ != VFTSWP_OK)                                                               \
            return vf_status_;                                                                     \
    } while (0)

/* Unlike fmin and fmax these compile to one instruction; neither argument may be NaN. */
static inline double vf_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double vf_max(double a, double b)
{
    return a > b ? a : b;
}

#endif
