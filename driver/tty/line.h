/* SPDX-License-Identifier: GPL-2.0-only */
/* A tty as the line that the wire writes to. */
#ifndef LG_LINE_H
#define LG_LINE_H

#include <linux/tty.h>

#include "wire/transmit.h"

/* The line that these take is the tty. */
extern const struct lg_line_ops lg_tty_line;

tcflag_t lg_line_prepare(struct tty_struct *tty);
void lg_line_give_back(struct tty_struct *tty, tcflag_t locked_flags);

#endif
