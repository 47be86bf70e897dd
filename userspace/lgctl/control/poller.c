// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/control/poller.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

#include "base/at_once.h"
#include "base/message.h"
#include "base/service.h"
#include "lgctl/output/progress.h"
#include "sets/calls.h"
#include "sets/inventory.h"
#include "sets/select.h"

struct round {
	const struct strings *files;
	struct sets sets;
	struct strings ports;
};

/* The value is thrown away. Reading it is enough to make the driver announce a change. */
static void poll_set(const struct set *set, const struct strings *files)
{
	for_each_string(file, files) {
		struct result result __free(result) = read_file(set, file);

		if (set_is_out_of_reach(set, &result))
			return;
	}
}

/* One read at a time on each port, so that a user's command waits behind one at most. */
static void poll_port(size_t index, void *context)
{
	const struct round *round = context;

	for_each_of(set, &round->sets) {
		if (!strcmp(set->port, round->ports.items[index]))
			poll_set(set, round->files);
	}
}

/* Returns the milliseconds to rest before the next round. */
static long long poll_once(const char *selection, const struct strings *files)
{
	struct round round = { .files = files };
	long long start = clock_ms(), period = 0, own_period, spent, rest;
	static struct bindings bindings;
	struct sets known __free(sets) = take_inventory(bindings_read(&bindings));

	for_each_of(set, &known) {
		if (set->is_missing || !set->id || (selection && !selection_has(selection, set)))
			continue;
		sets_add(&round.sets, copy_set(set));
		if (strings_have(&round.ports, set->port))
			continue;
		strings_add(&round.ports, set->port);
		own_period = sysfs_number(set->directory, "device/poll_ms") ?: LG_POLL_MS_DEFAULT;
		if (!period || own_period < period)
			period = own_period;
	}
	do_at_once(round.ports.count, poll_port, &round);
	strings_free(&round.ports);
	sets_free(&round.sets);

	/* Like the driver's polling, this takes at most half the wire. */
	spent = clock_ms() - start;
	rest = (period ?: LG_POLL_MS_DEFAULT) - spent;
	return rest > spent ? rest : spent;
}

int start_poller(const char *selection, const struct strings *files)
{
	pid_t parent = getpid(), child;
	long long rest;

	progress_begin("reading", 0);
	rest = poll_once(selection, files);
	progress_end();
	fflush(NULL);
	child = fork();
	if (child)
		return child < 0 ? fail("cannot start a process: %s", strerror(errno)) : 0;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	closefrom(STDERR_FILENO + 1);
	while (getppid() == parent) {
		nanosleep(&(struct timespec){ rest / 1000, rest % 1000 * 1000000 }, NULL);
		rest = poll_once(selection, files);
	}
	_exit(EXIT_SUCCESS);
}
