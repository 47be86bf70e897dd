// SPDX-License-Identifier: GPL-2.0-only
/* lgdisplayd's API against lgsim. docs/reference/performance.md has the method. */

#include <arpa/inet.h>
#include <signal.h>
#include <sys/resource.h>

#include "report.h"

#define ROUNDS 200
#define LISTINGS 10
#define PORT_COUNT 10
#define PAGES 100
#define TRAFFIC_MS 60000

static char token[80];

static pid_t start_daemon(void)
{
	pid_t pid;

	run(NULL, "rm -rf /tmp/state; echo [web] >/tmp/lgdisplayd.conf");
	pid = spawn("lgdisplayd --config /tmp/lgdisplayd.conf --state-dir /tmp/state");
	if (!EVENTUALLY(exists("/tmp/state/history.db")))
		die("lgdisplayd did not start");
	snprintf(token, sizeof(token), "%.64s", run(NULL, "lgctl account token bench"));
	return pid;
}

static FILE *dial(void)
{
	const struct sockaddr_in address = { AF_INET, htons(8761), { htonl(INADDR_LOOPBACK) } };
	int fd = socket(AF_INET, SOCK_STREAM, 0);

	if (connect(fd, (const struct sockaddr *)&address, sizeof(address)))
		die("connect: %m");
	return fdopen(fd, "r");
}

/* Returns the size of the answer's body, which it reads too unless that is a stream. */
static size_t call(FILE *server, const char *request, const char *body)
{
	static char bytes[4 << 20];
	size_t size = 0;

	dprintf(fileno(server),
		"%s HTTP/1.1\r\nHost: b\r\nAuthorization: Bearer %s\r\nContent-Length: %zu\r\n\r\n%s",
		request, token, strlen(body), body);
	if (!fgets(bytes, sizeof(bytes), server) || !strstr(bytes, " 200 "))
		die("%s: %.100s", request, bytes);
	while (fgets(bytes, sizeof(bytes), server) && *bytes != '\r') {
		if (!strncmp(bytes, "Content-Length:", 15))
			size = atol(bytes + 15);
	}
	if (size > sizeof(bytes) || fread(bytes, 1, size, server) != size)
		die("%s: the answer is cut short", request);
	return size;
}

static void wait_for_quiet(const struct rig *rig)
{
	for (unsigned long before = -1; before != statistic(rig, "requests"); sleep_ms(3000))
		before = statistic(rig, "requests");
}

static void writes(void)
{
	struct rig rig = { .baud = 9600, .keep_defaults = true };
	double direct[ROUNDS], kept[ROUNDS], fresh[ROUNDS], start_ms;
	FILE *server, *once;
	pid_t pid;

	rig_start(&rig);
	must_put("set01/power", "on");
	pid = start_daemon();
	sleep_ms(10000);
	server = dial();
	for (int round = 0; round < ROUNDS; round++) {
		start_ms = now_ms();
		must_put("set01/volume", "10");
		direct[round] = now_ms() - start_ms;
		sleep_ms(50);
		start_ms = now_ms();
		call(server, "PUT /api/v1/sets/set01/volume", "20");
		kept[round] = now_ms() - start_ms;
		sleep_ms(50);
		start_ms = now_ms();
		once = dial();
		call(once, "PUT /api/v1/sets/set01/volume", "30");
		fresh[round] = now_ms() - start_ms;
		fclose(once);
		sleep_ms(50);
	}
	report("a direct write", percentile(direct, ROUNDS, 50), "ms");
	report_against("a PUT", percentile(kept, ROUNDS, 50) / percentile(direct, ROUNDS, 50), "x",
		       AT_MOST, 1.3);
	report_against("a PUT on a new connection",
		       percentile(fresh, ROUNDS, 50) / percentile(direct, ROUNDS, 50), "x", AT_MOST,
		       1.3);
	fclose(server);
	stop(pid, SIGTERM);
	rig_stop(&rig);
}

static double frames_in_a_while(const struct rig *rig)
{
	unsigned long before;

	sleep_ms(10000);
	before = statistic(rig, "requests");
	sleep_ms(TRAFFIC_MS);
	return statistic(rig, "requests") - before;
}

static void pages(void)
{
	struct rig rig = { .sim_sets = "1-9:signage", .baud = 9600, .keep_defaults = true };
	FILE *streams[PAGES];
	double one = 0;
	pid_t pid;

	rig_start(&rig);
	sim(&rig, "put all ka 01");
	pid = start_daemon();
	report("9 sets, no page: frames in a minute", frames_in_a_while(&rig), "");
	for (int i = 0; i < PAGES; i++) {
		streams[i] = dial();
		call(streams[i], "GET /api/v1/events", "");
		one = one ?: frames_in_a_while(&rig);
	}
	report("one page", one, "");
	report_against("100 pages, against one", frames_in_a_while(&rig) / one, "x", AT_MOST, 1);
	for (int i = 0; i < PAGES; i++)
		fclose(streams[i]);
	stop(pid, SIGTERM);
	rig_stop(&rig);
}

/* The driver's polling is off, so every frame would be ours. */
static void listing(void)
{
	static char declared[PORT_COUNT][40];
	struct rig rigs[PORT_COUNT];
	double took[LISTINGS];
	long frames = 0;
	FILE *server;
	pid_t pid;

	for (int i = 0; i < PORT_COUNT; i++) {
		snprintf(declared[i], sizeof(declared[i]), "1-99:signage:port%d-%%d", i);
		rigs[i] = (struct rig){ .sim_sets = "1-99:signage", .sets = declared[i] };
		rig_start(&rigs[i]);
		sim(&rigs[i], "put all ka 01");
	}
	pid = start_daemon();
	/* The history reads each temperature in its first full minute. */
	sleep_ms(70000);
	for_each_item(rig, rigs)
		wait_for_quiet(rig);
	for_each_item(rig, rigs)
		frames -= statistic(rig, "requests");
	server = dial();
	for (int i = 0; i < LISTINGS; i++) {
		took[i] = -now_ms();
		if (call(server, "GET /api/v1/sets", "") < 990UL * 500)
			die("the list is too short");
		took[i] += now_ms();
	}
	for_each_item(rig, rigs)
		frames += statistic(rig, "requests");
	report("990 sets: GET /sets", percentile(took, LISTINGS, 50), "ms");
	report_against("990 sets: frames for ten of those", frames, "", AT_MOST, 0);
	report("990 sets: peak memory",
	       atof(strstr(contents(text("/proc/%d/status", pid)), "VmHWM:") + 6) / 1024, "MiB");
	fclose(server);
	stop(pid, SIGTERM);
	for_each_item(rig, rigs)
		rig_stop(rig);
}

int main(void)
{
	/* As many as systemd allows a service. */
	if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 1024, 524288 }))
		die("setrlimit: %m");
	run(NULL, "date -s 12:00:00");
	writes();
	pages();
	listing();
	return 0;
}
