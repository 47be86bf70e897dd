// SPDX-License-Identifier: GPL-2.0-only
/*
 * lgctl on many sets, against lgsim paced at 9600 baud.
 * docs/reference/performance.md has the method.
 */

#include <sys/resource.h>
#include <sys/wait.h>
#include <termios.h>

#include "report.h"

#define BAUD 9600
#define ROUNDS 3
#define MOST_PORTS 10
#define THREE_WRITES "input=hdmi2 volume=20 contrast=30"

struct cost {
	double ms, processor_ms, kib;
};

static double ms_of(struct timeval time)
{
	return time.tv_sec * 1e3 + time.tv_usec / 1e3;
}

/* What one run of lgctl costs, from its start to its exit. */
static struct cost lgctl(int expected_status, const char *arguments)
{
	double start = now_ms();
	pid_t pid = spawn("lgctl %s >/dev/null 2>&1", arguments);
	struct rusage usage;
	int status;

	if (wait4(pid, &status, 0, &usage) < 0 || status != W_EXITCODE(expected_status, 0))
		die("lgctl %s ended with %#x", arguments, status);
	return (struct cost){ now_ms() - start, ms_of(usage.ru_utime) + ms_of(usage.ru_stime),
			      usage.ru_maxrss };
}

static double bare_loop(struct rig *rig)
{
	static const char *const writes[][2] = { { "xb", "91" }, { "kf", "14" }, { "kg", "1E" } };
	int fd = open_raw(rig->device);
	double start;

	/* Discard the reply to the driver's last poll, or the loop would take it for its own. */
	sleep_ms(200);
	tcflush(fd, TCIFLUSH);
	start = now_ms();
	for_each_item(command, writes) {
		for (int id = 1; id <= 99; id++) {
			ssize_t got = dprintf(fd, "%s %02X %s\r", (*command)[0], id, (*command)[1]);
			char reply[32] = "";

			while (got > 0 && !memchr(reply, 'x', sizeof(reply)))
				got = read(fd, reply, sizeof(reply));
			if (got <= 0)
				die("the bare loop: %m");
		}
	}
	close(fd);
	return now_ms() - start;
}

static void one_wire(enum line line, const char *name)
{
	struct rig rig = { .line = line, .sim_sets = "1-99", .baud = BAUD };
	double bare[ROUNDS], ours[ROUNDS], polled[ROUNDS];

	rig_start_sim(&rig);
	sim(&rig, "put all ka 01");
	for (int round = 0; round < ROUNDS; round++) {
		bare[round] = bare_loop(&rig);
		rig_attach(&rig);
		lgctl(0, "get all power");
		ours[round] = lgctl(0, "set all " THREE_WRITES).ms;
		tune(&rig, "poll_ms", 5000);
		sleep_ms(5000); /* until polls are due */
		polled[round] = lgctl(0, "set all " THREE_WRITES).ms;
		rig_detach(&rig);
	}
	rig_stop(&rig);
	report(text("%s: baseline of 297 writes", name), percentile(bare, ROUNDS, 50), "ms");
	report_against(text("%s: three writes to 99 sets", name),
		       percentile(ours, ROUNDS, 50) / percentile(bare, ROUNDS, 50), "x", AT_MOST,
		       1.1);
	report_against(text("%s: the same while all are polled", name),
		       percentile(polled, ROUNDS, 50) / percentile(bare, ROUNDS, 50), "x", AT_MOST,
		       1.15);
}

static void start_ports(struct rig *rigs, int count, int sets, unsigned int baud)
{
	static char declared[MOST_PORTS][32], simulated[16];

	snprintf(simulated, sizeof(simulated), "1-%d", sets);
	for (int i = 0; i < count; i++) {
		snprintf(declared[i], sizeof(declared[i]), "1-%d::port%d-%%d", sets, i);
		rigs[i] = (struct rig){ .sim_sets = simulated, .sets = declared[i], .baud = baud };
		rig_start(&rigs[i]);
		sim(&rigs[i], "put all ka 01");
	}
	lgctl(0, "get all power");
}

static void stop_ports(struct rig *rigs, int count)
{
	for (int i = 0; i < count; i++)
		rig_stop(&rigs[i]);
}

static void side_by_side(void)
{
	struct rig rigs[4];
	double one;

	start_ports(rigs, 4, 49, BAUD);
	one = lgctl(0, "set 'port0-*' " THREE_WRITES).ms;
	report("4 ports of 49 sets, over one", lgctl(0, "set all " THREE_WRITES).ms / one, "x");
	stop_ports(rigs, 4);
}

/* Seconds until the last of the live sets is on its input. */
static double nine_cold_sets(bool one_is_dead)
{
	struct rig rig = { .sim_sets = one_is_dead ? "2-9" : "1-9",
			   .sets = "1-9",
			   .baud = BAUD,
			   .keep_defaults = true };
	double start, took;
	pid_t pid;

	rig_start(&rig);
	sim(&rig, "quirk all warmup_ms 10000");
	lgctl(0, "get all power");
	start = now_ms();
	pid = spawn("lgctl set all power=on input=hdmi2 2>/dev/null");
	for (int id = one_is_dead ? 2 : 1; id <= 9; id++) {
		if (!EVENTUALLY(!strcmp("91", sim(&rig, "get %d xb", id))))
			die("set %d is not on its input", id);
	}
	took = now_ms() - start;
	if (stop(pid, 0) != one_is_dead)
		die("lgctl's exit status is wrong");
	rig_stop(&rig);
	return took / 1000;
}

/* An unpaced line, so that lgctl's and the driver's own work is all that counts. */
static void growth(int ports)
{
	static const char *const commands[][2] = { { "set", "set all " THREE_WRITES },
						   { "list", "list" } };
	struct rig rigs[MOST_PORTS];

	start_ports(rigs, ports, 99, 0);
	for (int i = 0; i < ports; i++)
		tune(&rigs[i], "timeout_ms", 20000);
	for_each_item(command, commands) {
		struct cost cost = lgctl(0, (*command)[1]);
		int sets = ports * 99;

		report(text("%s, %d sets: time a set", (*command)[0], sets), cost.ms / sets, "ms");
		report(text("%s, %d sets: lgctl's processor a set", (*command)[0], sets),
		       cost.processor_ms / sets, "ms");
		report(text("%s, %d sets: peak memory", (*command)[0], sets), cost.kib / 1024,
		       "MiB");
	}
	stop_ports(rigs, ports);
}

int main(void)
{
	double all_live;

	one_wire(LINE_PTY, "pty");
	one_wire(LINE_UART, "16550");
	side_by_side();
	all_live = nine_cold_sets(false);
	report_against("nine sets that warm up for 10 s", all_live, "s", AT_MOST, 13);
	report_against("added to the others by a dead one", nine_cold_sets(true) - all_live, "s",
		       AT_MOST, 1);
	growth(1);
	growth(5);
	growth(MOST_PORTS);
	return 0;
}
