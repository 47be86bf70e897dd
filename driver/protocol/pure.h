/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that the pure layers (protocol, wire and display) may use. They take no lock, allocate
 * nothing, never sleep and are told the time, so they also run in tests and programs.
 */
#ifndef LG_PURE_H
#define LG_PURE_H

#ifdef __KERNEL__
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/jhash.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "compat.h"
#else
#include "shim/kernel_shim.h"

/* These mean something only to sparse. */
#define __bitwise
#define __force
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
