/* SPDX-License-Identifier: GPL-2.0-only */
/* Gives older kernels the names and types of newer ones. */
#ifndef LG_COMPAT_H
#define LG_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define lg_uevent_const
#else
#define lg_uevent_const	const
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define lg_tty_flag_t	char
#define lg_tty_count_t	int
#else
#define lg_tty_flag_t	u8
#define lg_tty_count_t	size_t
#endif

#endif
