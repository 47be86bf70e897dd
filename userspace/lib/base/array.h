/* SPDX-License-Identifier: GPL-2.0-only */
/* Arrays of any type that grow. One starts out as all zeroes, and its items move as it grows. */
#ifndef BASE_ARRAY_H
#define BASE_ARRAY_H

#include "base/lists.h"

#define ARRAY_OF(type)        \
	struct {              \
		type *items;  \
		size_t count; \
	}

/* The last argument is the item. This yields a pointer to its copy in the array. */
#define append(array, ...)                                                                        \
	({                                                                                        \
		typeof((array)->items[0]) new_ = __VA_ARGS__;                                     \
		(array)->items = make_room((array)->items, (array)->count, sizeof(typeof(new_))); \
		(array)->items[(array)->count] = new_;                                            \
		&(array)->items[(array)->count++];                                                \
	})

/* NOLINTBEGIN(bugprone-macro-parentheses): item is being declared */
#define for_each_in(item, array)                               \
	for (typeof((array)->items[0]) *item = (array)->items; \
	     item && item < (array)->items + (array)->count; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
