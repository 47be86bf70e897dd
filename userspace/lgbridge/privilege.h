/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Declaring sets needs root, and a scan needs the network, which root must not read. So a
 * child keeps the privilege, never touches the network, and ends once the sets exist.
 */
#ifndef LGBRIDGE_PRIVILEGE_H
#define LGBRIDGE_PRIVILEGE_H

#include "lgbridge/line.h"

struct declarer {
	pid_t pid;
	int lifeline; /* never written; readable once the child has ended */
	int gate;
};

/* Each returns 0, or -1 having said why. */
int declarer_fork(struct declarer *declarer, const struct line *line, struct config *config);
void declarer_go(const struct declarer *declarer);
/* Stops the child if it is still at work. */
int declarer_finish(const struct declarer *declarer);

int drop_privileges(void);

#endif
