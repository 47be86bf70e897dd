// SPDX-License-Identifier: GPL-2.0-only
/* lgdisplayd's [frames] against lgsim. docs/reference/performance.md has the method. */

#include <arpa/inet.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <signal.h>

#include "report.h"

#define PORT 9761
#define ROUNDS 5
#define REPEATS 99
#define CLIENTS 8
#define REPLIES 10000

/* -1 if nothing listens. */
static int connect_to_daemon(void)
{
	struct sockaddr_in address = { AF_INET, htons(PORT), { htonl(INADDR_LOOPBACK) } };
	int fd = socket(AF_INET, SOCK_STREAM, 0);

	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int));
	setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &(struct timeval){ PATIENCE_MS / 1000 },
		   sizeof(struct timeval));
	if (!connect(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;
	close(fd);
	return -1;
}

static pid_t start_daemon(void)
{
	pid_t pid;
	int fd;

	run(NULL,
	    "rm -rf /tmp/state; printf '[frames]\\nsets = all\\nallow = localhost\\n' >/tmp/conf");
	pid = spawn("lgdisplayd --config /tmp/conf --state-dir /tmp/state");
	if (!EVENTUALLY((fd = connect_to_daemon()) >= 0))
		die("lgdisplayd did not start");
	close(fd);
	/* It reads each set's settings first. */
	sleep_ms(5000);
	return pid;
}

/* Whether exactly these replies come to these frames. */
static bool is_answered(int fd, const char *frames, const char *replies)
{
	char heard[128] = "";

	send(fd, frames, strlen(frames), 0);
	recv(fd, heard, strlen(replies), MSG_WAITALL);
	if (strcmp(heard, replies) != 0)
		printf("wanted %s, got %s\n", replies, heard);
	return !strcmp(heard, replies);
}

struct setting {
	const char *file, *values[2], *frames[2], *replies[2];
};

/* With @fd as the file, or else as the connection. */
static double time_writes(const struct setting *setting, int fd, bool is_direct)
{
	double samples[REPEATS];

	for (int i = 0; i < REPEATS; i++) {
		static unsigned int turn;
		const char *value = setting->values[++turn % 2];
		double start_ms = now_ms();

		if (is_direct ?
			    pwrite(fd, value, strlen(value), 0) < 0 :
			    !is_answered(fd, setting->frames[turn % 2], setting->replies[turn % 2]))
			die("a write of %s failed", setting->file);
		samples[i] = now_ms() - start_ms;
	}
	return percentile(samples, REPEATS, 50);
}

static void latency(void)
{
	/* The daemon reads the input back for the history, and the contrast it does not. */
	static const struct setting settings[] = {
		{ "contrast",
		  { "20", "21" },
		  { "kg 01 14\r", "kg 01 15\r" },
		  { "g 01 OK14x", "g 01 OK15x" } },
		{ "input",
		  { "hdmi1", "hdmi2" },
		  { "xb 01 90\r", "xb 01 91\r" },
		  { "b 01 OK90x", "b 01 OK91x" } },
	};
	struct rig rig = { .baud = 9600, .keep_defaults = true };

	rig_start(&rig);
	sim(&rig, "put all ka 01");
	for_each_item(setting, settings) {
		int file = open(text(SETS "/set01/%s", setting->file), O_WRONLY | O_CLOEXEC),
		    connection;
		double direct[ROUNDS], ours[ROUNDS];

		for (int round = 0; round < ROUNDS; round++) {
			pid_t pid;

			direct[round] = time_writes(setting, file, true);
			pid = start_daemon();
			connection = connect_to_daemon();
			ours[round] = time_writes(setting, connection, false);
			close(connection);
			stop(pid, SIGTERM);
		}
		report(text("%s: a direct write", setting->file), percentile(direct, ROUNDS, 50),
		       "ms");
		report_against(text("%s: a frame through the server", setting->file),
			       percentile(ours, ROUNDS, 50) / percentile(direct, ROUNDS, 50), "x",
			       AT_MOST, 1.3);
		close(file);
	}
	rig_stop(&rig);
}

struct tally {
	unsigned int replies, wrong;
	double slowest_ms;
};

/*
 * Two clients share each set, with commands that have the same reply letter. Each has a range of
 * values that no other uses, so a reply that has gone astray cannot look right.
 */
static void be_client(int number, struct tally *tally)
{
	const char *opcode = number % 2 ? "kg" : "mg";
	int fd = connect_to_daemon(), id = 1 + number / 2;
	char stray;

	for (int i = 0; tally->replies < REPLIES / CLIENTS; i++) {
		int value = number * 10 + i % 10;
		const char *reply = text("g %02x OK%02xx", id, value);
		double start_ms = now_ms();

		if (!is_answered(fd,
				 text("%s %02x %02x\r%s %02x ff\r", opcode, id, value, opcode, id),
				 text("%s%s", reply, reply)))
			tally->wrong += 2;
		tally->replies += 2;
		if (now_ms() - start_ms > tally->slowest_ms)
			tally->slowest_ms = now_ms() - start_ms;
	}
	shutdown(fd, SHUT_WR);
	tally->wrong += recv(fd, &stray, 1, 0) != 0;
	_exit(0);
}

static void crowd(void)
{
	struct rig rig = { .sim_sets = "1-4", .baud = 9600, .keep_defaults = true };
	struct tally *tallies = shared_memory(CLIENTS * sizeof(*tallies)), all = {};
	pid_t daemon, script, clients[CLIENTS];
	unsigned int wrong_values = 0;

	rig_start(&rig);
	sim(&rig, "put all ka 01");
	tune(&rig, "cache_ms", 0);
	daemon = start_daemon();
	script = spawn(
		"sh -c 'while :; do for v in 90 91; do lgctl set all brightness=$v && "
		"[ $(lgctl get set03 brightness) = $v ] && echo ok || echo wrong; done; done >/tmp/lgctl'");
	for (int i = 0; i < CLIENTS; i++) {
		clients[i] = fork_helper();
		if (!clients[i])
			be_client(i, &tallies[i]);
	}
	for (int i = 0; i < CLIENTS; i++) {
		stop(clients[i], 0);
		all.replies += tallies[i].replies;
		all.wrong += tallies[i].wrong;
		if (tallies[i].slowest_ms > all.slowest_ms)
			all.slowest_ms = tallies[i].slowest_ms;
	}
	stop(script, SIGKILL);
	wrong_values = atoi(run(NULL, "grep -c wrong /tmp/lgctl"));
	report_against("8 clients: replies", all.replies, "", AT_LEAST, REPLIES);
	report_against("8 clients: wrong or astray", all.wrong, "", AT_MOST, 0);
	report("8 clients: the slowest write and read", all.slowest_ms, "ms");
	report("beside them: rounds of lgctl", atoi(run(NULL, "grep -c ok /tmp/lgctl")), "");
	report_against("beside them: rounds of lgctl that failed", wrong_values, "", AT_MOST, 0);
	stop(daemon, SIGTERM);
	rig_stop(&rig);
}

int main(void)
{
	latency();
	crowd();
	return 0;
}
