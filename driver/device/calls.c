// SPDX-License-Identifier: GPL-2.0-only
/* Reads, writes and scans for a process. Each call lives on the stack of its process. */

#include <linux/slab.h>

#include "device/calls.h"
#include "display/read.h"
#include "display/reading.h"
#include "display/scan.h"
#include "display/write.h"

/* @file must be one of the set's readable files. */
int lg_set_read(struct lg_set *set, const char *file, u64 *code, char text[LG_REPLY_TEXT_SIZE])
{
	DECLARE_COMPLETION_ONSTACK(ended);
	struct lg_read read = { .call = LG_WAITED_CALL(&ended) };
	int err;

	lg_engine_lock(set->engine);
	lg_read_start(&read, lg_display_reading(&set->display, file));
	err = lg_engine_unlock_and_wait(set->engine, &read.call);

	*code = read.code;
	strscpy(text, read.text, LG_REPLY_TEXT_SIZE);
	return err;
}

int lg_set_read_faults(struct lg_set *set, char text[LG_FAULT_TEXT_SIZE])
{
	DECLARE_COMPLETION_ONSTACK(ended);
	struct lg_read read = { .call = LG_WAITED_CALL(&ended) };
	int err;

	lg_engine_lock(set->engine);
	lg_read_start_faults(&read, &set->display);
	err = lg_engine_unlock_and_wait(set->engine, &read.call);

	strscpy(text, read.text, LG_FAULT_TEXT_SIZE);
	return err;
}

/* @command is NULL for a raw message. */
int lg_set_write(struct lg_set *set, const struct lg_command *command, const struct lg_value *value)
{
	DECLARE_COMPLETION_ONSTACK(ended);
	struct lg_write write = { .call = LG_WAITED_CALL(&ended) };

	lg_engine_lock(set->engine);
	lg_write_start(&write, &set->display, command, value);
	return lg_engine_unlock_and_wait(set->engine, &write.call);
}

int lg_port_scan(struct lg_port *port, unsigned int first, unsigned int last)
{
	DECLARE_COMPLETION_ONSTACK(ended);
	struct lg_scan scan = { .call = LG_WAITED_CALL(&ended) };
	struct lg_engine *engine = &port->engine;
	size_t count = last - first + 1;
	struct lg_probe *probes;
	unsigned int id;
	int err = 0;

	probes = kvcalloc(count, sizeof(*probes), GFP_KERNEL);
	if (!probes)
		return -ENOMEM;

	lg_engine_lock(engine);
	for (id = first; id <= last && !err; id++)
		err = PTR_ERR_OR_ZERO(lg_engine_lane(engine, id));
	if (err) {
		lg_engine_unlock(engine);
	} else {
		lg_scan_start(&scan, &engine->chain, probes, first, count);
		err = lg_engine_unlock_and_wait(engine, &scan.call);
	}

	kvfree(probes);
	return err;
}
