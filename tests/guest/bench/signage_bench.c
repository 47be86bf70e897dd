// SPDX-License-Identifier: GPL-2.0-only
/* Reading a whole signage2018 set, against lgsim paced at 9600 baud. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>

#include "report.h"

#define BAUD 9600
#define ROUNDS 9
#define REQUESTS_SIZE 4096

/* As "cat *" does. Each file is opened, read and closed, and those that only take writes fail. */
static double read_all_files(void)
{
	glob_t files;
	double start;

	if (glob(SETS "/set01/*", 0, NULL, &files))
		die("the set has no files");
	start = now_ms();
	for (size_t i = 0; i < files.gl_pathc; i++) {
		int fd = open(files.gl_pathv[i], O_RDONLY);
		char value[4096];

		if (fd < 0)
			continue;
		if (read(fd, value, sizeof(value)) < 0 && errno != EISDIR)
			die("%s: %m", files.gl_pathv[i]);
		close(fd);
	}
	start = now_ms() - start;
	globfree(&files);
	return start;
}

/* One request for each file, and four for fault. The pauses keep the driver from repeating any. */
static void list_requests(struct rig *rig, char requests[REQUESTS_SIZE])
{
	size_t length = 0;
	glob_t files;

	glob(SETS "/set01/*", 0, NULL, &files);
	*requests = 0;
	for (size_t i = 0; i < files.gl_pathc; i++) {
		sleep_ms(150);
		wire(rig);
		get(files.gl_pathv[i]);
		length += snprintf(requests + length, REQUESTS_SIZE - length, "%s", wire(rig));
	}
	globfree(&files);
}

static double bare_loop(struct rig *rig, const char *requests)
{
	int fd = open_raw(rig->device);
	double start = now_ms();

	while (*requests) {
		ssize_t size = strchr(requests, '\r') + 1 - requests,
			got = write(fd, requests, size);
		char reply[160];
		ssize_t length = 0;

		/* A reply may also begin with 'x'. */
		while (got > 0 && (length < 2 || reply[length - 1] != 'x')) {
			got = read(fd, reply + length, sizeof(reply) - length);
			length += got;
		}
		if (got <= 0)
			die("the bare loop: %m");
		requests += size;
	}
	close(fd);
	return now_ms() - start;
}

static void all_files(enum line line, const char *name)
{
	struct rig rig = { .line = line, .sim_sets = "1:signage2018", .baud = BAUD };
	double bare[ROUNDS], first[ROUNDS], again[ROUNDS], baseline;
	char requests[REQUESTS_SIZE];

	rig_start(&rig);
	sim(&rig, "put 1 ka 01");
	list_requests(&rig, requests);
	rig_detach(&rig);
	for (int round = 0; round < ROUNDS; round++) {
		bare[round] = bare_loop(&rig, requests);
		rig_attach(&rig);
		first[round] = read_all_files();
		again[round] = read_all_files();
		rig_detach(&rig);
	}
	rig_stop(&rig);

	baseline = percentile(bare, ROUNDS, 50);
	report(text("%s: baseline of %u requests", name, occurrences(requests, "\r")), baseline,
	       "ms");
	report_against(text("%s: all files, first time", name),
		       percentile(first, ROUNDS, 50) / baseline, "x", AT_MOST, 1.1);
	report_against(text("%s: all files, again", name), percentile(again, ROUNDS, 50) / baseline,
		       "x", AT_MOST, 1.1);
}

static void fault_with_gaps(const char *name, const char *quirk)
{
	struct rig rig = { .sim_sets = "1:signage2018", .baud = BAUD };
	double worst = 0;

	rig_start(&rig);
	sim(&rig, "put 1 ka 01");
	sim(&rig, "quirk 1 uh5f on");
	sim(&rig, "quirk 1 %s", quirk);
	must_get("set01/fault");
	for (int round = 0; round < 30; round++) {
		double start = now_ms();

		must_get("set01/fault");
		if (now_ms() - start > worst)
			worst = now_ms() - start;
	}
	report_against(text("fault of %s, worst of 30", name), worst, "ms", AT_MOST, 300);
	rig_stop(&rig);
}

int main(void)
{
	all_files(LINE_PTY, "pty");
	all_files(LINE_UART, "16550");
	fault_with_gaps("a 75UH5F", "uh5f on");
	fault_with_gaps("one that ignores sv 07", "ignore sv07");
	return 0;
}
