// SPDX-License-Identifier: GPL-2.0-only
/*
 * Time on the wire, against lgsim paced at 9600 baud.
 * docs/reference/performance.md has the method.
 */

#include <fcntl.h>
#include <signal.h>

#include "report.h"

#define BAUD 9600
#define ROUNDS 5
#define SAMPLES 99
#define SCRIPT_PAIRS 20
#define PORT_COUNT 8

/* The median of a bare loop that writes a request and reads up to the reply's end. */
static double bare_loop(struct rig *rig)
{
	int fd = open_raw(rig->device);
	double samples[SAMPLES];
	char bytes[32];

	for (int i = 0; i < SAMPLES; i++) {
		ssize_t len = snprintf(bytes, sizeof(bytes), "ka %02X FF\r", 1 + i);
		double start = now_ms();

		len = write(fd, bytes, len);
		while (len > 0 && bytes[len - 1] != 'x')
			len = read(fd, bytes, sizeof(bytes));
		if (len <= 0)
			die("the bare loop: %m");
		samples[i] = now_ms() - start;
	}
	close(fd);
	return percentile(samples, SAMPLES, 50);
}

enum loop {
	READS,
	WRITES,
	POWER_OF_ALL,
	POWER_OF_ALL_AGAIN,
	LOOPS
};

/* As a program would: the file stays open, but the power of each set is opened anew. */
static double driver_loop(enum loop loop, int id)
{
	int fd = open(text(SETS "/set%02d/volume", id), O_RDWR);
	double samples[SAMPLES];
	char value[8];

	for (int i = 0; i < SAMPLES; i++) {
		double start = now_ms();
		ssize_t len = 1;

		if (loop >= POWER_OF_ALL)
			must_get(text("set%02d/power", i + 1));
		else if (loop == READS)
			len = pread(fd, value, sizeof(value), 0);
		else
			len = pwrite(fd, value, snprintf(value, sizeof(value), "%d", i), 0);
		if (len <= 0)
			die("volume: %m");
		samples[i] = now_ms() - start;
	}
	close(fd);
	return percentile(samples, SAMPLES, 50);
}

/* What scripts do. A step is "FILE" for a read, or "FILE=VALUE"; '#' is a value that changes. */
static const struct script {
	const char *measure;
	const char *steps[2];
	/* How many requests the two steps need between them. */
	unsigned int requests;
	/* Whether both steps write the same number. Otherwise they are 50 apart. */
	bool levels_are_equal;
} scripts[] = {
	{ "write, then read it back", { "volume=#", "volume" }, 2 },
	{ "steps", { "volume=+1", "volume=+1" }, 4 },
	{ "contrast, backlight: reads", { "contrast", "backlight" }, 2 },
	{ "contrast, backlight: writes", { "contrast=#", "backlight=#" }, 2 },
	{ "contrast, backlight: equal reads", { "contrast", "backlight" }, 2, true },
	{ "contrast, backlight: equal writes", { "contrast=#", "backlight=#" }, 2, true },
};

static int open_step(const char *step)
{
	return open(text(SETS "/set01/%.*s", (int)strcspn(step, "="), step), O_RDWR);
}

static void take_step(int fd, const char *step, int level)
{
	const char *value = strchr(step, '=');
	char bytes[8];

	if (value)
		value = value[1] == '#' ? text("%d", level) : value + 1;
	if ((value ? pwrite(fd, value, strlen(value), 0) : pread(fd, bytes, sizeof(bytes), 0)) <= 0)
		die("%s: %m", step);
}

/* The mean time for a request, since a median would hide a wait in every third pair. */
static double script_loop(const struct script *script)
{
	int first = open_step(script->steps[0]), second = open_step(script->steps[1]);
	int offset = script->levels_are_equal ? 0 : 50;
	double start = 0;

	must_put("set01/volume", "0");
	must_put("set01/contrast", "49");
	must_put("set01/backlight", text("%d", 49 + offset));
	for (int pair = 0; pair <= SCRIPT_PAIRS; pair++) {
		/* The first pair is not timed. */
		if (pair == 1)
			start = now_ms();
		take_step(first, script->steps[0], pair);
		take_step(second, script->steps[1], pair + offset);
	}
	close(first);
	close(second);
	return (now_ms() - start) / SCRIPT_PAIRS / script->requests;
}

/* Driver and bare loop take turns, so the host's load slows both alike. Returns the baseline. */
static double against_the_baseline(enum line line, const char *name)
{
	static const char *const measures[] = { "uncached read", "write",
						"power of 99 sets, first time",
						"power of 99 sets, again" };
	struct rig rig = { .line = line, .sim_sets = "1-99", .baud = BAUD };
	double bare[ROUNDS], driver[LOOPS][ROUNDS], scripted[COUNT_OF(scripts)][ROUNDS], baseline;

	rig_start_sim(&rig);
	for (int round = 0; round < ROUNDS; round++) {
		bare[round] = bare_loop(&rig);
		rig_attach(&rig);
		for (int loop = 0; loop < LOOPS; loop++)
			driver[loop][round] = driver_loop(loop, 1);
		for_each_item(script, scripts)
			scripted[script - scripts][round] = script_loop(script);
		rig_detach(&rig);
	}
	rig_stop(&rig);

	baseline = percentile(bare, ROUNDS, 50);
	report(text("%s: baseline", name), baseline, "ms");
	for (int loop = 0; loop < LOOPS; loop++)
		report_against(text("%s: %s", name, measures[loop]),
			       percentile(driver[loop], ROUNDS, 50) / baseline, "x", AT_MOST, 1.05);
	for_each_item(script, scripts)
		report_against(text("%s: %s", name, script->measure),
			       percentile(scripted[script - scripts], ROUNDS, 50) / baseline, "x",
			       AT_MOST, 1.1);
	return baseline;
}

static void shared_reads(void)
{
	struct rig rig = { .baud = BAUD };
	pid_t readers[64];
	int gate[2];
	char byte;

	rig_start(&rig);
	tune(&rig, "cache_ms", 1000);
	if (pipe(gate))
		die("pipe: %m");
	for_each_item(reader, readers) {
		*reader = fork_helper();
		if (*reader)
			continue;
		close(gate[1]);
		_exit(read(gate[0], &byte, 1) || strcmp(get("set01/volume"), "10") != 0);
	}
	close(gate[1]);
	for_each_item(reader, readers) {
		if (stop(*reader, 0))
			die("a reader failed");
	}
	close(gate[0]);
	report_against("64 concurrent readers", occurrences(wire(&rig), "\r"), "frames", AT_MOST,
		       1);

	must_get("set01/mute");
	wire(&rig);
	must_get("set01/mute");
	report_against("a cached read", occurrences(wire(&rig), "\r"), "frames", AT_MOST, 0);
	rig_stop(&rig);
}

/* Writes at random moments, while polling takes all the wire that it may. */
static double write_while_polled(const char *live_sets, unsigned int pause_ms)
{
	struct rig rig = { .sim_sets = live_sets, .sets = "1-99", .baud = BAUD };
	unsigned int seed = 1;
	double samples[300];

	rig_start(&rig);
	tune(&rig, "poll_ms", 100);
	for_each_item(sample, samples) {
		double start;

		sleep_ms(rand_r(&seed) % pause_ms);
		start = now_ms();
		must_put("set01/volume", text("%d", (int)(sample - samples) % 100));
		*sample = now_ms() - start;
	}
	rig_stop(&rig);
	return percentile(samples, COUNT_OF(samples), 99);
}

static void with_the_defaults(void)
{
	struct rig rig = { .sim_sets = "1,50,99", .baud = BAUD, .keep_defaults = true };
	double start;

	rig_start(&rig);
	start = now_ms();
	must_put(port(&rig, "scan"), "1-99");
	report_against("scan of 1-99", (now_ms() - start) / 1000, "s", AT_MOST, 4);
	if (strcmp(get(port(&rig, "scan")), "1 50 99") != 0)
		die("the scan missed a set");

	must_get("set01/power");
	sim(&rig, "quirk 1 dead on");
	start = now_ms();
	run(NULL, "cat " SETS "/set01/*");
	report_against("all files of a set that has just died", (now_ms() - start) / 1000, "s",
		       AT_MOST, 5);
	rig_stop(&rig);
}

static double seconds_to_list(void)
{
	double start = now_ms();
	const char *listed = run(NULL, "lgctl list");

	if (occurrences(listed, "\n") != 100)
		die("lgctl list printed:\n%s", listed);
	return (now_ms() - start) / 1000;
}

static void list_at_night(void)
{
	struct rig rig = { .sim_sets = "1-99", .baud = BAUD, .keep_defaults = true };

	rig_start(&rig);
	tune(&rig, "cache_ms", 0);
	report("lgctl list, 99 sets", seconds_to_list(), "s");
	sim(&rig, "quirk 10-99 dead on");
	report_against("lgctl list, 90 of them just gone silent", seconds_to_list(), "s", AT_MOST,
		       15);
	/* Longer than the driver remembers that a set is silent. */
	sleep_ms(10000);
	report_against("lgctl list, the same again", seconds_to_list(), "s", AT_MOST, 6);
	rig_stop(&rig);
}

static double reads_a_second(int ports)
{
	pid_t readers[PORT_COUNT];
	double start = now_ms();

	for (int i = 0; i < ports; i++) {
		readers[i] = fork_helper();
		if (readers[i])
			continue;
		for (int round = 0; round < ROUNDS; round++)
			driver_loop(READS, i + 1);
		_exit(0);
	}
	for (int i = 0; i < ports; i++) {
		if (stop(readers[i], 0))
			die("a reader failed");
	}
	return ports * ROUNDS * SAMPLES * 1000 / (now_ms() - start);
}

static void busy_ports(void)
{
	struct rig rigs[PORT_COUNT];

	for_each_item(rig, rigs) {
		*rig = (struct rig){ .sim_sets = text("%d", (int)(rig - rigs) + 1), .baud = BAUD };
		rig_start(rig);
	}
	report_against("8 busy ports, over one", reads_a_second(PORT_COUNT) / reads_a_second(1),
		       "x", AT_LEAST, 7);
	for_each_item(rig, rigs)
		rig_stop(rig);
}

/* From the signal to lgattach until the last of 8 blocked callers has its ENODEV. */
static void detach_latency(void)
{
	struct rig rig = { .sets = "2-9" };
	double worst = 0;

	rig_start_sim(&rig);
	for (int round = 0; round < 30; round++) {
		struct call *calls[8];
		double start;

		rig_attach(&rig);
		tune(&rig, "timeout_ms", 60000);
		for (int i = 0; i < 8; i++)
			calls[i] = call_blocked(text("set0%d/volume", i + 2), i % 2 ? "1" : NULL);
		start = now_ms();
		rig_detach(&rig);
		for_each_item(call, calls) {
			if (strcmp(call_result(*call), "!ENODEV") != 0)
				die("a caller got %s", (*call)->result);
			if ((*call)->ended_ms - start > worst)
				worst = (*call)->ended_ms - start;
		}
	}
	rig_stop(&rig);
	report_against("blocked callers after a detach, worst", worst, "ms", AT_MOST, 100);
}

int main(void)
{
	double baseline = against_the_baseline(LINE_PTY, "pty");

	against_the_baseline(LINE_UART, "16550");
	shared_reads();
	report_against("write while 99 live sets are polled, p99", write_while_polled("1-99", 100),
		       "ms", AT_MOST, 3 * baseline);
	report_against("write while 98 dead sets are polled, p99", write_while_polled("1", 300),
		       "ms", AT_MOST, 200 + 2 * baseline);
	with_the_defaults();
	list_at_night();
	busy_ports();
	detach_latency();
	return 0;
}
