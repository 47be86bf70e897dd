// SPDX-License-Identifier: GPL-2.0-only
/*
 * The port goes away in every way there is, while readers, writers, pollers, a
 * scan, new_set and delete_set are at work on it and signals rain on them.
 * SEED picks the order and the timing; CYCLES is how many times it goes away.
 * Processors: 2
 */

#include <glob.h>
#include <linux/tty.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>

#include "rig/suite.h"

#define UART_DRIVER "/sys/bus/pnp/drivers/serial"

enum job {
	READER,
	WRITER,
	POLLER,
	SCANNER,
	ADDER,
	DELETER,
	JOBS
};

struct storm {
	/* The port that the workers are to use, or "" between cycles. */
	char tty[32];
	unsigned long successes[JOBS];
	char surprise[128];
};

static const char *port_file(const struct storm *storm, const char *file)
{
	char tty[sizeof(storm->tty)];

	/* Use a copy, since another process may clear the name while printf() reads it. */
	memcpy(tty, storm->tty, sizeof(tty));
	return text(PORTS "/%s/%s", tty, file);
}

static const char *wait_for_news(void)
{
	int fd = open(SETS "/set01/volume", O_RDONLY);
	char value[8];

	if (fd < 0)
		return error_name(errno);
	if (read(fd, value, sizeof(value)) >= 0)
		woken(fd, -1);
	close(fd);
	return "ok";
}

static const char *work_once(struct storm *storm, enum job job, unsigned int *seed)
{
	static const char *const reads[] = {
		"set01/volume", "set01/power", "set02/fault",  "set02/serial_number",
		"racer/fault",	"racer/link",  "set01/uevent",
	};
	static const char *const writes[][2] = {
		{ "set01/volume", "+1" },  { "set01/volume", "-1" },   { "set01/power", "toggle" },
		{ "set02/key", "mute" },   { "set02/raw", "dn ff" },   { "racer/input", "hdmi2" },
		{ "set00/contrast", "5" }, { "racer/watch", "fault" },
	};
	unsigned int pick = rand_r(seed);
	const char *result = "!ENOENT";
	glob_t found;

	switch (job) {
	case READER:
		if (pick % 8)
			return get(reads[pick / 8 % COUNT_OF(reads)]);
		if (!glob(SETS "/*/hwmon*/temp1_input", 0, NULL, &found))
			result = get(found.gl_pathv[0]);
		globfree(&found);
		return result;
	case WRITER:
		return put(writes[pick % COUNT_OF(writes)][0], writes[pick % COUNT_OF(writes)][1]);
	case POLLER:
		return wait_for_news();
	case SCANNER:
		return put(port_file(storm, "scan"), "1-2");
	case ADDER:
		return put(port_file(storm, "new_set"), "3 signage racer");
	default:
		return put(port_file(storm, "delete_set"), "3");
	}
}

static void ignore(int signal)
{
	(void)signal;
}

static pid_t start_worker(struct storm *storm, enum job job, unsigned int seed)
{
	static const char *const expected = "!ENOENT !ENODEV !EINTR !ECANCELED !EEXIST !ETIMEDOUT";
	pid_t pid = fork_helper();

	if (pid)
		return pid;
	for (;;) {
		const char *result = *storm->tty ? work_once(storm, job, &seed) : "!ENOENT";

		if (*result != '!')
			__atomic_fetch_add(&storm->successes[job], 1, __ATOMIC_RELAXED);
		else if (!in_list(expected, result))
			snprintf(storm->surprise, sizeof(storm->surprise), "job %d: %s", job,
				 result);
		sleep_ms(rand_r(&seed) % (*result == '!' || job >= ADDER ? 100 : 10));
	}
}

static void kill_lgattach(struct rig *rig)
{
	stop(rig->attach_pid, SIGKILL);
	rig->attach_pid = 0;
}

static void detach(struct rig *rig)
{
	kill(rig->attach_pid, SIGTERM);
}

static void close_pty_master(struct rig *rig)
{
	kill(rig->sim_pid, SIGKILL);
}

static void unplug(struct rig *rig)
{
	(void)rig;
	usb_unplug();
}

static void on_the_tty(struct rig *rig, unsigned long request)
{
	int fd = open(rig->device, O_RDWR | O_NOCTTY | O_NONBLOCK), number = N_TTY;

	if (fd < 0 || ioctl(fd, request, &number))
		die("%s: %m", rig->device);
	close(fd);
}

static void switch_discipline(struct rig *rig)
{
	on_the_tty(rig, TIOCSETD);
}

static void hang_up(struct rig *rig)
{
	on_the_tty(rig, TIOCVHANGUP);
}

/* On ARM both ends of the cable are one device, so the far end would go too. */
#ifdef __x86_64__
static void unbind_uart(struct rig *rig)
{
	static char device[16];

	if (!*device)
		sscanf(run(NULL, "cd " UART_DRIVER " && grep -l 0x2f8 */resources"), "%15[^/]",
		       device);
	must_put(UART_DRIVER "/unbind", device);
	if (stop(rig->attach_pid, 0))
		die("lgattach failed at an unbind");
	rig->attach_pid = 0;
	must_put(UART_DRIVER "/bind", device);
}
#endif

static void remove_module(struct rig *rig)
{
	pid_t remover = fork_helper();

	if (!remover)
		_exit(!EVENTUALLY(!syscall(SYS_delete_module, "lgdisplay", O_NONBLOCK)));
	rig_detach(rig);
	if (stop(remover, 0) || *run(NULL, "modprobe lgdisplay"))
		die("the module did not come back");
}

static const struct ending {
	const char *name;
	void (*cause)(struct rig *rig);
	enum line line;
	bool lgattach_exits;
} endings[] = {
	{ "detach", detach, LINE_PTY, true },
	{ "lgattach killed", kill_lgattach, LINE_UART, false },
	{ "pty master closed", close_pty_master, LINE_PTY, true },
	{ "USB unplug", unplug, LINE_USB, true },
	{ "discipline switched", switch_discipline, LINE_PTY, false },
	{ "hangup", hang_up, LINE_UART, true },
#ifdef __x86_64__
	{ "UART unbind", unbind_uart, LINE_UART, false },
#endif
	{ "rmmod", remove_module, LINE_PTY, false },
};

/* Starting a program is the slow part on the checking kernel, so each line keeps its lgsim. */
static struct rig rigs[LINE_USB + 1];

static struct rig *attach(enum line line)
{
	struct rig *rig = &rigs[line];

	if (!rig->sim_pid) {
		*rig = (struct rig){ .line = line,
				     .sim_sets = "1 2,3:signage",
				     .sets = "0,1,9 2:signage" };
		rig_start_sim(rig);
		sim(rig, "quirk all delay_ms 10");
	}
	if (line == LINE_USB)
		usb_plug();
	rig_attach(rig);
	return rig;
}

static void run_cycle(struct __test_metadata *_metadata, struct storm *storm,
		      const struct ending *ending, const pid_t *workers, size_t count,
		      unsigned int *seed)
{
	struct rig *rig = attach(ending->line);
	struct call *reader, *writer;
	glob_t left;

	/* Set 9 is not there, and these two would wait a minute for it. */
	tune(rig, "slot_ms", 5);
	tune(rig, "timeout_ms", 60000);
	reader = call_blocked("set09/volume", NULL);
	writer = call_blocked("set09/volume", "1");
	tune(rig, "poll_ms", 50);
	snprintf(storm->tty, sizeof(storm->tty), "%s", rig->tty);

	for (int i = rand_r(seed) % 12; i >= 0; i--) {
		kill(workers[rand_r(seed) % count], SIGUSR1);
		sleep_ms(rand_r(seed) % 40);
	}
	ending->cause(rig);

	EXPECT_ABOUT("!ENODEV", call_result(reader), "at %s", ending->name);
	EXPECT_ABOUT("!ENODEV", call_result(writer), "at %s", ending->name);
	call_free(reader);
	call_free(writer);
	EXPECT_TRUE(EVENTUALLY(!exists(port(rig, ""))));
	EXPECT_EQ(GLOB_NOMATCH, glob(SETS "/*", 0, NULL, &left));
	storm->tty[0] = '\0';

	if (ending->lgattach_exits) {
		EXPECT_EQ(0, stop(rig->attach_pid, 0));
		rig->attach_pid = 0;
	}
	rig_detach(rig);
	if (ending->cause == close_pty_master)
		rig_stop(rig);
}

FIXTURE(storm){};

FIXTURE_SETUP(storm)
{
}

FIXTURE_TEARDOWN(storm)
{
	for_each_item(rig, rigs)
		rig_stop(rig);
}

/* A hang is caught by the time limit on the guest, which grows with CYCLES. */
TEST_F_TIMEOUT(storm, every_ending_is_clean, 86400)
{
	static const enum job jobs[] = { READER, READER,  READER, WRITER, WRITER,
					 POLLER, SCANNER, ADDER,  DELETER };
	unsigned int seed = setting("SEED", 1), cycles = setting("CYCLES", 3 * COUNT_OF(endings));
	struct storm *storm = shared_memory(sizeof(*storm));
	size_t order[COUNT_OF(endings)] = { 0 };
	pid_t workers[COUNT_OF(jobs)];
	double began_ms = now_ms();

	sigaction(SIGUSR1, &(struct sigaction){ .sa_handler = ignore }, NULL);
	for (size_t i = 0; i < COUNT_OF(jobs); i++)
		workers[i] = start_worker(storm, jobs[i], rand_r(&seed));

	for (unsigned int cycle = 0; cycle < cycles && __test_passed(_metadata); cycle++) {
		/* Every ending comes once in each round, in a shuffled order. */
		for (size_t i = 0; cycle % COUNT_OF(order) == 0 && i < COUNT_OF(order); i++) {
			size_t other = rand_r(&seed) % (i + 1);

			order[i] = order[other];
			order[other] = i;
		}
		run_cycle(_metadata, storm, &endings[order[cycle % COUNT_OF(order)]], workers,
			  COUNT_OF(workers), &seed);
		if (cycle % 100 == 99)
			TH_LOG("%u of %u cycles, after %.0f s", cycle + 1, cycles,
			       (now_ms() - began_ms) / 1000);
	}

	for_each_item(worker, workers)
		EXPECT_EQ(128 + SIGKILL, stop(*worker, SIGKILL));
	EXPECT_STREQ("", storm->surprise);
	for_each_item(successes, storm->successes)
		EXPECT_LT(0, *successes);
	TH_LOG("%u cycles, with %lu reads, %lu writes and %lu scans getting through", cycles,
	       storm->successes[READER], storm->successes[WRITER], storm->successes[SCANNER]);
}

static pid_t start_chatter(int fd)
{
	pid_t pid = fork_helper();

	if (pid)
		return pid;
	while (write(fd, "?", 1) == 1)
		usleep(200);
	_exit(1);
}

/* Mainly a test of the rig: without the pause in usb_unplug(), QEMU crashes on a busy host. */
TEST_F_TIMEOUT(storm, unplugging_while_bytes_arrive, 600)
{
	struct rig rig = { .device = USB_NEAR, .tty = "ttyUSB0" };
	int far = open_raw(USB_FAR);

	for (int i = 0; i < 20; i++) {
		pid_t chatter;
		int near;

		usb_plug();
		near = rig_attach_plain(&rig);
		chatter = start_chatter(far);
		EXPECT_TRUE(EVENTUALLY(statistic(&rig, "junk_bytes") > 20));
		usb_unplug();
		EXPECT_EQ(128 + SIGKILL, stop(chatter, SIGKILL));
		EXPECT_TRUE(EVENTUALLY(!exists(port(&rig, ""))));
		close(near);
	}
	close(far);
}

TEST_HARNESS_MAIN
