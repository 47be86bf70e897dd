/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that differs between kernels. Distributions copy changes into older
 * kernels, so each difference is found in the kernel's own headers, and none
 * by its version number. The versions below are those of mainline.
 */
#ifndef LG_COMPAT_H
#define LG_COMPAT_H

/* Linux 6.4 moved hex_to_bin() here, and kernel.h stopped including it in 7.0. */
#ifdef LG_HAVE_HEX_H
#include <linux/hex.h>
#endif

/* Linux 6.13 added this, and 6.15 removed hrtimer_init(). */
#ifndef LG_HAVE_HRTIMER_SETUP
#define hrtimer_setup(timer, callback, clock, mode)			\
	({								\
		struct hrtimer *__timer = (timer);			\
									\
		hrtimer_init(__timer, clock, mode);			\
		__timer->function = (callback);				\
	})
#endif

/* Linux 6.2 made the device of dev_uevent() const. */
#define LG_UEVENT_IS_OLD						\
	__same_type(((struct class *)NULL)->dev_uevent,			\
		    int (*)(struct device *, struct kobj_uevent_env *))

/* Linux 6.6 changed the flags of receive_buf() from char to u8, and its count to size_t. */
#define LG_TTY_IS_OLD							\
	__same_type(((struct tty_ldisc_ops *)NULL)->receive_buf,	\
		    void (*)(struct tty_struct *, const u8 *, const char *, int))

#define lg_type_if(is_old, old, new)	typeof(__builtin_choose_expr(is_old, (old)0, (new)0))

#define lg_uevent_device_t	lg_type_if(LG_UEVENT_IS_OLD, struct device *, const struct device *)
#define lg_tty_flag_t		lg_type_if(LG_TTY_IS_OLD, char, u8)
#define lg_tty_count_t		lg_type_if(LG_TTY_IS_OLD, int, size_t)

#endif
