// SPDX-License-Identifier: GPL-2.0-only
/*
 * Ports, and declaring sets on them.
 * Needs: util-linux sbin/ldattach
 */

#include <linux/tty.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "rig/suite.h"

FIXTURE(two)
{
	struct rig rig;
	struct rig other;
	int fd;
};

/* One port is attached by hand and empty; the other is only ready. */
FIXTURE_SETUP(two)
{
	self->rig = (struct rig){ .sim_sets = "1-3" };
	self->other = (struct rig){ .line = LINE_UART };
	rig_start_sim(RIG);
	rig_start_sim(&self->other);
	self->fd = rig_attach_plain(RIG);
}

FIXTURE_TEARDOWN(two)
{
	set_discipline(self->fd, N_TTY);
	close(self->fd);
	rig_stop(RIG);
	rig_stop(&self->other);
}

TEST_F(two, starts_empty_with_the_defaults)
{
	EXPECT_STREQ("", run(NULL, "ls " SETS));
	EXPECT_GET("tv tv2011 plasma commercial monitor signage signage2018 tv2005 webos",
		   port(RIG, "profiles"));
	EXPECT_GET("1000", port(RIG, "timeout_ms"));
	EXPECT_GET("200", port(RIG, "slot_ms"));
	EXPECT_GET("0", port(RIG, "gap_ms"));
	EXPECT_GET("1000", port(RIG, "cache_ms"));
	EXPECT_GET("5000", port(RIG, "poll_ms"));
	EXPECT_GET("", port(RIG, "scan"));

	EXPECT_PUT("ok", port(RIG, "new_set"), "1");
	EXPECT_PUT("ok", port(RIG, "new_set"), "2 plasma");
	EXPECT_GET("1", "set01/set_id");
	EXPECT_GET("tv", "set01/profile");
	EXPECT_GET("unknown", "set01/link");
	EXPECT_GET("power", "set01/watch");
	EXPECT_GET("20000", "set01/warmup_ms");
	EXPECT_GET("off", "set01/silent_standby");
	EXPECT_GET("on", "set02/silent_standby");
	EXPECT_GET("5000", "set01/device/poll_ms");
	EXPECT_WIRE("");
}

TEST_F(two, declares_and_deletes)
{
	EXPECT_PUT("ok", port(RIG, "new_set"), " 010 \r");
	EXPECT_PUT("ok", port(RIG, "new_set"), "2 MONITOR Desk-2_b");
	EXPECT_PUT("ok", port(RIG, "new_set"), "1000 signage");
	EXPECT_PUT("ok", port(RIG, "new_set"), "3 tv 0123456789012345678901234567890");
	EXPECT_STREQ("0123456789012345678901234567890\nDesk-2_b\nset10\nset1000\n",
		     run(NULL, "ls " SETS));
	EXPECT_GET("monitor", "Desk-2_b/profile");

	EXPECT_PUT("!EEXIST", port(RIG, "new_set"), "10 tv again");
	EXPECT_PUT("ok", port(RIG, "delete_set"), "10");
	EXPECT_FALSE(exists("set10"));
	EXPECT_PUT("!ENOENT", port(RIG, "delete_set"), "10");
	EXPECT_PUT("!EINVAL", port(RIG, "delete_set"), "set10");
	EXPECT_PUT("ok", port(RIG, "new_set"), "10 tv again");
}

TEST_F(two, refuses_bad_declarations)
{
	static const char *const bad[] = {
		"",	   "-1",	   "+1",	   "0x01",
		"100",	   "100 monitor",  "1001 signage", "4294967297",
		"1tv",	   "1 radio",	   "1 tv a b",	   "1 tv a/b",
		"1 tv ..", "1 tv caf\xe9", "1\n2",	   "1 tv 01234567890123456789012345678901",
	};

	for_each_item(line, bad)
		EXPECT_PUT("!EINVAL", port(RIG, "new_set"), *line);
	EXPECT_PUT("!EEXIST", port(RIG, "new_set"), "1 tv statistics");
	EXPECT_STREQ("", run(NULL, "ls " SETS));
}

TEST_F(two, ports_share_the_names)
{
	tune(RIG, "poll_ms", 0);
	must_put(port(RIG, "new_set"), "1");
	must_put(port(RIG, "new_set"), "2 tv lobby");
	rig_attach(&self->other);
	EXPECT_PUT("!EEXIST", port(&self->other, "new_set"), "2 tv lobby");

	EXPECT_PUT("ok", "set01/volume", "1");
	EXPECT_PUT("ok", "set01-ttyS1/volume", "2");
	EXPECT_WIRE("kf 01 01\r");
	EXPECT_STREQ("kf 01 02\r", wire(&self->other));
}

TEST_F(two, tunables_have_limits)
{
	static const struct {
		const char *file;
		long min, max;
	} limits[] = {
		{ "timeout_ms", 10, 60000 }, { "slot_ms", 1, 60000 },
		{ "gap_ms", 0, 10000 },	     { "cache_ms", 0, 3600000 },
		{ "poll_ms", 10, 3600000 },  { "set01/warmup_ms", 0, 600000 },
	};

	must_put(port(RIG, "new_set"), "1");
	for_each_item(limit, limits) {
		const char *path = port(RIG, limit->file);

		EXPECT_PUT("ok", path, text("%ld", limit->min));
		EXPECT_PUT("ok", path, text("%ld", limit->max));
		EXPECT_PUT("!EINVAL", path, text("%ld", limit->min - 1));
		EXPECT_PUT("!EINVAL", path, text("%ld", limit->max + 1));
		EXPECT_PUT("!EINVAL", path, "4294967396");
		EXPECT_PUT("!EINVAL", path, "100ms");
		EXPECT_GET(text("%ld", limit->max), path);
	}
	EXPECT_PUT("!EINVAL", port(RIG, "timeout_ms"), "0");
	EXPECT_PUT("ok", port(RIG, "poll_ms"), "0");
}

TEST_F(two, delete_set_sends_callers_away)
{
	struct call *reader, *writer;

	tune(RIG, "timeout_ms", 60000);
	must_put(port(RIG, "new_set"), "9");
	reader = call_blocked("set09/volume", NULL);
	writer = call_blocked("set09/volume", "1");
	EXPECT_PUT("ok", port(RIG, "delete_set"), "9");
	EXPECT_STREQ("!ENODEV", call_result(reader));
	EXPECT_STREQ("!ENODEV", call_result(writer));

	/* The reply comes all the same, and must find nothing of the set. */
	sim(RIG, "send f 09 OK0ax");
	EXPECT_TRUE(becomes(port(RIG, "statistics/replies"), "1"));
}

TEST_F(two, the_tty_itself_carries_nothing)
{
	struct termios termios;
	char byte;

	EXPECT_EQ(0, tcgetattr(self->fd, &termios));
	EXPECT_EQ(-1, write(self->fd, "ka 01 01\r", 9));
	EXPECT_EQ(-1, read(self->fd, &byte, 1));
	EXPECT_WIRE("");
}

TEST_F(two, plain_ldattach_is_enough)
{
	struct termios termios;
	pid_t ldattach = spawn("/usr/bin/ldattach -d -s 9600 -8n1 %d /dev/ttyS1 >/dev/null 2>&1",
			       lgdisplay_discipline());
	int fd;

	ASSERT_TRUE(EVENTUALLY(!strcmp(put(port(&self->other, "new_set"), "1"), "ok")));
	EXPECT_PUT("ok", "set01/power", "on");
	EXPECT_STREQ("ka 01 01\r", wire(&self->other));

	/* ldattach does not ask the UART to flag damaged bytes, so the driver must. */
	fd = open("/dev/ttyS1", O_RDONLY | O_NOCTTY | O_NONBLOCK);
	ASSERT_EQ(0, tcgetattr(fd, &termios));
	EXPECT_EQ(INPCK, termios.c_iflag & (INPCK | IGNPAR | IGNBRK));
	close(fd);
	stop(ldattach, SIGTERM);
}

TEST_F(two, an_ordinary_user_can_only_read)
{
	static const char *const closed[] = {
		"power",
		"key",
		"raw",
		"watch",
		"warmup_ms",
		"silent_standby",
		"../desk/reset",
		"device/new_set",
		"device/delete_set",
		"device/scan",
		"device/timeout_ms",
	};
	int fd = open_raw(self->other.device), number = lgdisplay_discipline();
	pid_t user;

	must_put(port(RIG, "new_set"), "1");
	must_put(port(RIG, "new_set"), "2 monitor desk");
	user = fork_helper();
	if (!user) {
		become_nobody();
		EXPECT_STREQ("!EPERM", set_discipline(fd, number));
		for_each_item(file, closed)
			EXPECT_PUT("!EACCES", text("set01/%s", *file), "1");
		EXPECT_GET("!EACCES", "set01/raw");
		EXPECT_GET("10", "set01/volume");
		_exit(!__test_passed(_metadata));
	}
	EXPECT_EQ(0, stop(user, 0));
	EXPECT_FALSE(exists(port(&self->other, "")));
	EXPECT_WIRE("kf 01 FF\r");
	close(fd);
}

TEST_F(two, the_module_stays_while_attached)
{
	int status;

	run(&status, "rmmod lgdisplay");
	EXPECT_NE(0, status);
	EXPECT_STREQ("ok", set_discipline(self->fd, N_TTY));
	EXPECT_STREQ("", run(NULL, "rmmod lgdisplay"));
	EXPECT_FALSE(exists(SETS));
	EXPECT_FALSE(exists(PORTS));

	/* It must not displace the disciplines that every tty falls back on. */
	EXPECT_STRNE("", run(NULL, "modprobe lgdisplay ldisc=0"));
	EXPECT_STRNE("", run(NULL, "modprobe lgdisplay ldisc=27"));
	EXPECT_STRNE("", run(NULL, "modprobe lgdisplay ldisc=99"));
	EXPECT_STREQ("", run(NULL, "modprobe lgdisplay ldisc=8"));
	EXPECT_EQ(8, lgdisplay_discipline());
	rig_attach(RIG);
	EXPECT_GET("10", "set01/volume");
	rig_detach(RIG);
	EXPECT_STREQ("", run(NULL, "rmmod lgdisplay && modprobe lgdisplay"));
}

TEST_HARNESS_MAIN
