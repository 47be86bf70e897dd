/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads, writes and scans for a process, which sleeps until the result or a signal. */
#ifndef LG_CALLS_H
#define LG_CALLS_H

#include "device/port.h"
#include "device/set.h"
#include "display/fault.h"

int lg_set_read(struct lg_set *set, const char *file, u64 *code, char text[LG_REPLY_TEXT_SIZE]);
int lg_set_read_faults(struct lg_set *set, char text[LG_FAULT_TEXT_SIZE]);
int lg_set_write(struct lg_set *set, const struct lg_command *command,
		 const struct lg_value *value);
int lg_port_scan(struct lg_port *port, unsigned int first, unsigned int last);

#endif
