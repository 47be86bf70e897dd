/* SPDX-License-Identifier: GPL-2.0-only */
/* What lgsim's sets hold. This is apart because lgsim has a struct set of its own. */
#ifndef DAEMON_TRUTH_H
#define DAEMON_TRUTH_H

const char *true_value(unsigned int id, const char *opcode);

#endif
