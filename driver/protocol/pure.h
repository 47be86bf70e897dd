/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that the pure layers (frame, text, profiles, values) may use. They have no
 * locks, allocation or time, and also compile on the host for tests and fuzzing.
 */
#ifndef LG_PURE_H
#define LG_PURE_H

#ifdef __KERNEL__
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "compat.h"
#else
#include "unit/kernel_shim.h"
#endif

/* The kernel's ctype.h takes Latin-1 for letters and spaces; the wire does not. */
static inline bool lg_is_printable(u8 byte)
{
	return byte >= ' ' && byte <= '~';
}

static inline bool lg_is_letter(u8 byte)
{
	return byte >= 'a' && byte <= 'z';
}

#endif
