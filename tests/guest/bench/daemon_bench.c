// SPDX-License-Identifier: GPL-2.0-only
/* lgdisplayd against lgsim. docs/reference/performance.md has the method. */

#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <time.h>

#include "report.h"

#define ROUNDS 3
#define PORT_COUNT 10
#define IDLE_S 320
#define SCENE(name, input, volume) \
	"[scene " name "]\npower = on\ninput = " input "\nvolume = " volume "\n"
#define SCENES \
	SCENE("a", "hdmi1", "10") SCENE("b", "hdmi2", "20") "[schedule]\nsets = all\na = 24/7\n"

static pid_t start_daemon(const char *config)
{
	pid_t pid;

	run(NULL, "rm -rf /tmp/state; echo '%s' >/tmp/lgdisplayd.conf", config);
	pid = spawn("lgdisplayd --config /tmp/lgdisplayd.conf --state-dir /tmp/state");
	if (!EVENTUALLY(exists("/tmp/state/history.db")))
		die("lgdisplayd did not start");
	return pid;
}

/* Returns when that many sets have stored this value, and when the first frame of a write came. */
static double wait_for_stores(struct rig *rig, const char *stored, unsigned int count,
			      double *first_ms)
{
	double give_up_ms = now_ms() + 5 * PATIENCE_MS;
	struct log_line line = {};

	for (*first_ms = 0; count;) {
		if (now_ms() > give_up_ms)
			die("%u sets did not get '%s'", count, stored);
		if (!log_next(rig, &line)) {
			sleep_ms(500);
			continue;
		}
		if (line.mark == '>' && !strstr(line.text, " FF") && !*first_ms)
			*first_ms = line.ms;
		count -= line.mark == '=' && strstr(line.text, stored);
	}
	return line.ms;
}

static double wall_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return now.tv_sec * 1000.0 + now.tv_nsec / 1e6;
}

/* The scenes take turns on the minute. The guest's zone is UTC. */
static void changes(void)
{
	struct rig rig = { .sim_sets = "1-99", .baud = 9600, .keep_defaults = true };
	double direct[ROUNDS], ours[ROUNDS], first[ROUNDS], first_ms;
	long long minute;
	pid_t pid;

	rig_start(&rig);
	sim(&rig, "put all ka 01");
	run(NULL, "lgctl set all contrast=50");
	for (int round = 0; round < ROUNDS; round++) {
		double start_ms = now_ms();

		run(NULL, "lgctl set all power=on input=hdmi%d volume=%d", 2 - round % 2,
		    20 - round % 2 * 10);
		direct[round] =
			wait_for_stores(&rig, round % 2 ? " kf 0a" : " kf 14", 99, &first_ms) -
			start_ms;
	}
	run(NULL, "date -s 12:00:00");
	minute = wall_ms() / 60000;
	pid = start_daemon(SCENES "b = 12:01-12:02,12:03-12:04");
	wait_for_stores(&rig, " kf 0a", 99, &first_ms);
	for (int round = 0; round < ROUNDS; round++) {
		double change_ms = now_ms() + ++minute * 60000.0 - wall_ms();

		ours[round] =
			wait_for_stores(&rig, round % 2 ? " kf 0a" : " kf 14", 99, &first_ms) -
			change_ms;
		first[round] = first_ms - change_ms;
	}
	report_against("the first frame after a change, at worst", percentile(first, ROUNDS, 100),
		       "ms", AT_MOST, 1000);
	report("99 sets: lgctl set", percentile(direct, ROUNDS, 50), "ms");
	report_against("99 sets: a scene",
		       percentile(ours, ROUNDS, 50) / percentile(direct, ROUNDS, 50), "x", AT_MOST,
		       1.2);
	stop(pid, SIGTERM);
	rig_stop(&rig);
}

static void idle(void)
{
	struct rig rig = { .sim_sets = "1-9:signage", .baud = 9600, .keep_defaults = true };
	unsigned int kept = 0, others = 0, disk_writes = 0;
	struct stat before, now;
	struct log_line line;
	pid_t pid;

	rig_start(&rig);
	run(NULL, "date -s 12:00:00");
	pid = start_daemon(SCENES);
	sleep_ms(70000);
	while (log_next(&rig, &line))
		;
	stat("/tmp/state/history.db", &before);
	for (int second = 0; second < IDLE_S; second++, before = now) {
		sleep_ms(1000);
		stat("/tmp/state/history.db", &now);
		disk_writes += now.st_mtime != before.st_mtime;
	}
	while (log_next(&rig, &line)) {
		bool is_input = !strncmp(line.text, "xb ", 3),
		     is_power = !strncmp(line.text, "ka ", 3);

		kept += line.mark == '>' && is_input;
		others += line.mark == '>' && !((is_input || is_power) && strstr(line.text, " FF"));
	}
	report("idle for 320 s: reads of a set's input", kept / 9.0, "");
	report_against("idle: frames but those and the driver's polls", others, "", AT_MOST, 0);
	report_against("idle: writes to the history", disk_writes, "", AT_MOST, 2);
	stop(pid, SIGTERM);
	rig_stop(&rig);
}

static void memory(void)
{
	static char declared[PORT_COUNT][40];
	struct rig rigs[PORT_COUNT];
	double first_ms;
	pid_t pid;

	for (int i = 0; i < PORT_COUNT; i++) {
		snprintf(declared[i], sizeof(declared[i]), "1-99:signage:port%d-%%d", i);
		rigs[i] = (struct rig){ .sim_sets = "1-99:signage",
					.sets = declared[i],
					.keep_defaults = true };
		rig_start(&rigs[i]);
	}
	pid = start_daemon(SCENES);
	for_each_item(rig, rigs)
		wait_for_stores(rig, " kf 0a", 99, &first_ms);
	sleep_ms(70000);
	run(NULL, "lgctl schedule >/dev/null; lgctl uptime >/dev/null");
	report_against("990 sets: peak memory",
		       atof(strstr(contents(text("/proc/%d/status", pid)), "VmHWM:") + 6) / 1024,
		       "MiB", AT_MOST, 32);
	stop(pid, SIGTERM);
	for_each_item(rig, rigs)
		rig_stop(rig);
}

int main(void)
{
	/* As many as systemd allows a service. */
	if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 1024, 524288 }))
		die("setrlimit: %m");
	changes();
	memory();
	idle();
	return 0;
}
