/* SPDX-License-Identifier: GPL-2.0-only */
/* Registering the line discipline with the tty core. */
#ifndef LG_LDISC_H
#define LG_LDISC_H

int lg_ldisc_register(void);
void lg_ldisc_unregister(void);

#endif
