/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeping the roster in step with the kernel and with /etc/lgdisplay. */
#ifndef LGMQTT_FOLLOW_H
#define LGMQTT_FOLLOW_H

#include <stdbool.h>
#include <systemd/sd-event.h>

/* Returns 0, or -1 having said why. */
int follow_sets(sd_event *loop);

/* Whether a set of this name is gone for good, and not just unplugged. */
bool is_gone_for_good(const char *name);

#endif
