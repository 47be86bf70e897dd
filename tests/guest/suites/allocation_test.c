// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation fails in turn. kmemleak then looks for what was left behind. */

#include <linux/tty.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <sys/utsname.h>

#include "rig/suite.h"

#define FAILSLAB "/sys/kernel/debug/failslab/"
#define X86_MODULES_START "0xffffffffa0000000"
/* How many allocations the kernel counts for one call varies from run to run. */
#define CLEAR_RUNS 4

FIXTURE(failing)
{
	struct rig rig;
	int tty;
	int fail_nth;
};

FIXTURE_SETUP(failing)
{
	must_put(FAILSLAB "ignore-gfp-wait", "N");
	must_put(FAILSLAB "verbose", "0");
	/* The slab allocator's own refills would be counted too, whenever they happen to fall. */
	must_put("/sys/kernel/debug/fail_page_alloc/min-order", "99");
	must_put(FAILSLAB "require-start", "0");
	self->fail_nth = open("/proc/thread-self/fail-nth", O_RDWR);
	ASSERT_LE(0, self->fail_nth);
	self->rig = (struct rig){ .sim_sets = "1:signage" };
	rig_start_sim(RIG);
	self->tty = rig_attach_plain(RIG);
}

FIXTURE_TEARDOWN(failing)
{
	set_discipline(self->tty, N_TTY);
	close(self->tty);
	rig_stop(RIG);
}

static void fail_allocation(int fail_nth, int nth)
{
	char number[16];

	if (pwrite(fail_nth, number, snprintf(number, sizeof(number), "%d", nth), 0) < 0)
		die("fail-nth: %m");
}

/* Disarms it, and says whether the call got as far as the failing allocation. */
static bool did_fail(int fail_nth)
{
	char left[16] = "";

	if (pread(fail_nth, left, sizeof(left) - 1, 0) < 0)
		die("fail-nth: %m");
	fail_allocation(fail_nth, 0);
	return !strcmp(left, "0\n");
}

/*
 * Makes @call again and again, with its first allocation failing, then its second,
 * until it has got through CLEAR_RUNS times in a row. Its error is ENOMEM or @also. The last
 * argument runs after each, with "succeeded" and "more" set.
 */
#define FAIL_EACH_ALLOCATION(call, also, ...)                                    \
	do {                                                                     \
		int errors = 0;                                                  \
		for (int nth = 1, clear = 0, more = 1; more; nth++) {            \
			bool succeeded;                                          \
			int error;                                               \
			fail_allocation(self->fail_nth, nth);                    \
			succeeded = (call) >= 0;                                 \
			error = errno;                                           \
			clear = did_fail(self->fail_nth) ? 0 : clear + 1;        \
			more = clear < CLEAR_RUNS;                               \
			errors += !succeeded;                                    \
			if (!succeeded) {                                        \
				EXPECT_EQ(0, clear);                             \
				EXPECT_TRUE(error == ENOMEM || error == (also)); \
			}                                                        \
			__VA_ARGS__;                                             \
		}                                                                \
		TH_LOG("%d allocations gave an error", errors);                  \
		EXPECT_LT(0, errors);                                            \
	} while (0)

TEST_F(failing, attach)
{
	int number = lgdisplay_discipline();

	set_discipline(self->tty, N_TTY);
	FAIL_EACH_ALLOCATION(syscall(SYS_ioctl, self->tty, TIOCSETD, &number), ENOMEM, {
		EXPECT_EQ(succeeded, exists(port(RIG, "")));
		EXPECT_STREQ("ok", set_discipline(self->tty, N_TTY));
	});
}

TEST_F(failing, new_set)
{
	int new_set = open(port(RIG, "new_set"), O_WRONLY), id = 1;
	const char *line = "1 signage";

	/* Another set holds the default name, and a new ID each time needs a new lane. */
	must_put(port(RIG, "new_set"), "1000 signage set03");
	/* The hwmon core says EINVAL when it has no memory for a name. */
	FAIL_EACH_ALLOCATION(write(new_set, line, strlen(line)), EINVAL, {
		EXPECT_PUT(succeeded ? "ok" : "!ENOENT", port(RIG, "delete_set"), text("%d", id));
		line = text("%d signage", ++id);
	});
	EXPECT_STREQ("set03\n", run(NULL, "ls " SETS));
	EXPECT_STREQ("1\n", run(NULL, "ls /sys/class/hwmon | wc -l"));

	must_put(port(RIG, "new_set"), "1 signage");
	EXPECT_GET("10", "set01/volume");
}

TEST_F(failing, scan)
{
	int scan = open(port(RIG, "scan"), O_WRONLY);

	tune(RIG, "timeout_ms", 500);
	FAIL_EACH_ALLOCATION(write(scan, "1-2", 3), ENOMEM, {});
	EXPECT_PUT("ok", port(RIG, "scan"), "1-2");
	EXPECT_GET("1", port(RIG, "scan"));
}

TEST_F(failing, write)
{
	int volume;

	must_put(port(RIG, "new_set"), "1 signage");
	volume = open(SETS "/set01/volume", O_WRONLY);
	FAIL_EACH_ALLOCATION(write(volume, "20", 2), ENOMEM, {
		EXPECT_STREQ(succeeded ? "14" : "0a", sim(RIG, "get 1 kf"));
		sim(RIG, "put 1 kf 0a");
	});
}

TEST_F(failing, delete_set)
{
	int delete_set = open(port(RIG, "delete_set"), O_WRONLY);

	must_put(port(RIG, "new_set"), "1 signage");
	FAIL_EACH_ALLOCATION(write(delete_set, "1", 1), ENOMEM, {
		EXPECT_PUT(succeeded ? "ok" : "!EEXIST", port(RIG, "new_set"), "1 signage");
	});
}

TEST_F(failing, load)
{
	struct utsname kernel;
	int module;

	uname(&kernel);
	module = open(text("/lib/modules/%s/extra/lgdisplay.ko", kernel.release), O_RDONLY);
	set_discipline(self->tty, N_TTY);
	ASSERT_STREQ("", run(NULL, "rmmod lgdisplay"));
	/* Fail only the module's own allocations: the loader prints a backtrace if its do. */
	must_put(FAILSLAB "require-start", X86_MODULES_START);
	FAIL_EACH_ALLOCATION(syscall(SYS_finit_module, module, "", 0), ENOMEM, {
		EXPECT_EQ(succeeded, exists(SETS));
		EXPECT_EQ(succeeded, exists(PORTS));
		if (succeeded && more)
			ASSERT_EQ(0, syscall(SYS_delete_module, "lgdisplay", 0));
	});
}

TEST_HARNESS_MAIN
