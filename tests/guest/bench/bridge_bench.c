// SPDX-License-Identifier: GPL-2.0-only
/*
 * What lgbridge adds to a write, against unpaced lgsims:
 *
 *   added = through the bridge - the bare socket - the driver's own time
 *
 * The driver's own time is a write through lgattach on a pty, less a bare exchange on a pty.
 * The bridge's pty is thus counted against the bridge. The four take turns, and each round
 * gives one such sum of medians, so that its terms see the same load on the host.
 */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "report.h"
#include "rig/bridge.h"

#define ROUNDS 40
#define BATCH 50

struct path {
	int fd;
	const void *request;
	size_t request_length, reply_length; /* a sysfs file has no reply */
	double ms[ROUNDS];
};

static double exchange(const struct path *path)
{
	double began = now_ms();
	char reply[64];

	if (write(path->fd, path->request, path->request_length) < 0)
		die("write: %m");
	for (size_t got = 0; got < path->reply_length;) {
		ssize_t length = read(path->fd, reply, sizeof(reply));

		if (length <= 0)
			die("read: %m");
		got += length;
	}
	return now_ms() - began;
}

static void run_round(struct path *path, int round)
{
	double batch[BATCH];

	for_each_item(ms, batch)
		*ms = exchange(path);
	path->ms[round] = percentile(batch, BATCH, 50);
}

static double median(double rounds[ROUNDS])
{
	return percentile(rounds, ROUNDS, 50);
}

static int must_open(const char *path, int flags)
{
	int fd = open(path, flags | O_NOCTTY | O_CLOEXEC);

	if (fd < 0)
		die("%s: %m", path);
	return fd;
}

static double cpu_ms(pid_t pid)
{
	struct timespec used;
	clockid_t clock;

	if (clock_getcpuclockid(pid, &clock) || clock_gettime(clock, &used))
		die("lgbridge has gone");
	return used.tv_sec * 1e3 + used.tv_nsec / 1e6;
}

static unsigned long wake_ups(pid_t pid)
{
	const char *count = strstr(get(text("/proc/%d/status", pid)), "voluntary_ctxt_switches:");

	if (!count)
		die("lgbridge has gone");
	return strtoul(strchr(count, ':') + 1, NULL, 10);
}

#define BARE(bytes, reply)                                                                       \
	{                                                                                        \
		.request = (bytes), .request_length = sizeof(bytes) - 1, .reply_length = (reply) \
	}

static void measure(const char *name, enum bridge_mode mode, struct path socket)
{
	struct rig bridged = {}, beside = {}, serial = { .sim_sets = "2" }, bare = {};
	struct path bridge = BARE("on", 0), driver = BARE("on", 0), pty = BARE("ke 01 00\r", 10);
	struct path *paths[] = { &bridge, &socket, &driver, &pty };
	unsigned long before;
	double added[ROUNDS], cpu_before;

	bridge_start_sim(&bridged, mode);
	bridge_attach(&bridged, "--set 1 %s", bridge_target(&bridged, mode));
	bridge.fd = must_open(SETS "/set01/mute", O_WRONLY);
	socket.fd = bridge_bypass(&beside, mode);
	rig_start(&serial);
	driver.fd = must_open(SETS "/set02/mute", O_WRONLY);
	rig_start_sim(&bare);
	pty.fd = must_open(bare.device, O_RDWR);

	cpu_before = cpu_ms(bridged.attach_pid);
	for (int round = 0; round < ROUNDS; round++) {
		for_each_item(path, paths)
			run_round(*path, round);
		added[round] =
			bridge.ms[round] - socket.ms[round] - (driver.ms[round] - pty.ms[round]);
	}
	report(text("%s: write through the bridge", name), median(bridge.ms), "ms");
	report(text("%s: bare socket", name), median(socket.ms), "ms");
	report(text("%s: write on a pty", name), median(driver.ms), "ms");
	report(text("%s: bare pty", name), median(pty.ms), "ms");
	report(text("%s: the bridge runs for", name),
	       (cpu_ms(bridged.attach_pid) - cpu_before) / (ROUNDS * BATCH), "ms");
	report_against(text("%s: the bridge adds", name), median(added), "ms", AT_MOST, 1);

	sleep_ms(200);
	before = wake_ups(bridged.attach_pid);
	sleep_ms(3000);
	report_against(text("%s: wake-ups in 3 s idle", name),
		       (double)(wake_ups(bridged.attach_pid) - before), "", AT_MOST, 0);

	for_each_item(path, paths)
		close((*path)->fd);
	rig_stop(&bridged);
	rig_stop(&beside);
	rig_stop(&serial);
	rig_stop(&bare);
}

/* An app is the worst case, since the TV then refuses to tell its input. */
static void measure_key_after_power_on(const char *name, enum bridge_mode mode)
{
	struct rig rig = {};
	double start;

	bridge_start_sim(&rig, mode);
	sim(&rig, "put 1 xb netflix");
	bridge_attach(&rig, "%s %s", bridge_waking(), bridge_target(&rig, mode));
	start = now_ms();
	must_put("set01/power", "on");
	must_put("set01/key", "ok");
	report_against(text("%s: on and a key, when lit", name), (now_ms() - start) / 1000, "s",
		       AT_MOST, 2);
	rig_stop(&rig);
}

int main(void)
{
	setlinebuf(stdout);
	measure("tcp://", BRIDGE_FRAMES, (struct path)BARE("ke 01 00\r", 10));
	measure("ip:// plain", BRIDGE_WORDS, (struct path)BARE("VOLUME_MUTE on\r", 3));
	/* LG's example: the same words, under the rig's keycode. */
	measure("ip:// encrypted", BRIDGE_ENCRYPTED,
		(struct path)BARE(
			"\xd2\xb2\x1c\xa0\xad\x64\x86\xcb\x20\x56\xa8\xb8\x15\x03\x35\x08"
			"\xdf\xe7\x7a\x7d\xe0\x56\x03\xa5\x9e\xd5\x31\x6e\xc5\x52\xfa\xc1",
			32));
	measure_key_after_power_on("ip:// plain", BRIDGE_WORDS);
	measure_key_after_power_on("ip:// encrypted", BRIDGE_ENCRYPTED);
	return 0;
}
