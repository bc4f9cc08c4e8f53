/* Allocation with checked sizes, and growable arrays. Everything is freed with free(). */
#ifndef VF_BASE_MEMORY_H
#define VF_BASE_MEMORY_H

#include <stdlib.h>

#include "base/common.h"

/* Each gives null only when memory runs out, even for a count of zero. */
void *vf_alloc(size_t count, size_t size);
void *vf_alloc_zeroed(size_t count, size_t size);

/* Points `pointer` at `count` new items; the value is a status. */
#define VF_NEW(pointer, count)                                                                     \
    (((pointer) = vf_alloc((count), sizeof *(pointer))) ? VFTSWP_OK : VFTSWP_ERROR_MEMORY)
#define VF_NEW_ZEROED(pointer, count)                                                              \
    (((pointer) = vf_alloc_zeroed((count), sizeof *(pointer))) ? VFTSWP_OK : VFTSWP_ERROR_MEMORY)

/* A growable array. All zeros is an empty one; free its `items`. */
#define VF_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

typedef VF_ARRAY(uint32_t) vf_indices;
typedef VF_ARRAY(double) vf_doubles;

/* Gives `items` room for more than `*capacity` and at least `wanted` items. When memory runs out
 * it returns `items` and leaves `*capacity` as it was. */
void *vf_grow(void *items, size_t *capacity, size_t wanted, size_t size);

/* These evaluate their arguments more than once, and their value is a status. After a failure the
 * array is as it was. */
#define VF_RESERVE(array, wanted)                                                                  \
    ((wanted) <= (array)->capacity ||                                                              \
             ((array)->items =                                                                     \
                  vf_grow((array)->items, &(array)->capacity, (wanted), sizeof *(array)->items),   \
              (wanted) <= (array)->capacity)                                                       \
         ? VFTSWP_OK                                                                               \
         : VFTSWP_ERROR_MEMORY)
#define VF_RESIZE(array, size)                                                                     \
    (VF_RESERVE(array, size) == VFTSWP_OK ? ((array)->count = (size), VFTSWP_OK)                   \
                                          : VFTSWP_ERROR_MEMORY)
#define VF_PUSH(array, ...)                                                                        \
    (VF_RESERVE(array, (array)->count + 1) == VFTSWP_OK                                            \
         ? ((array)->items[(array)->count] = (__VA_ARGS__), (array)->count++, VFTSWP_OK)           \
         : VFTSWP_ERROR_MEMORY)

#endif
