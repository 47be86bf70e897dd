// SPDX-License-Identifier: GPL-2.0-only
/* The simulated tty's output. It can fill up, stall, and fail to flush, as real ones do. */

#include "sim/line.h"

#include "sim/machine.h"
#include "sim/trace.h"

struct sim_line line;

static void send_kept(void)
{
	if (line.leaving)
		line.leaving(line.kept, line.kept_len);
	wire_receive(line.kept, line.kept_len, machine.now);
	line.kept_len = 0;
}

static size_t line_write(void *unused, const char *bytes, size_t len)
{
	if (line.before_write)
		line.before_write();

	len = min(len, sizeof(line.kept) - line.kept_len);
	if (line.room >= 0) {
		len = min(len, (size_t)line.room);
		line.room -= (int)len;
	}
	memcpy(line.kept + line.kept_len, bytes, len);
	line.kept_len += len;
	if (!line.stalled)
		send_kept();
	return len;
}

static bool line_has_backlog(void *unused)
{
	return line.kept_len;
}

static void line_drop_backlog(void *unused)
{
	if (line.can_flush)
		line.kept_len = 0;
}

static unsigned int line_baud(void *unused)
{
	return machine.baud;
}

const struct lg_line_ops line_ops = { line_write, line_has_backlog, line_drop_backlog, line_baud };

void line_recover(void)
{
	trace(machine.now, "the line recovers");
	line.room = -1;
	send_kept();
	line.stalled = false;
	machine_wake();
}
