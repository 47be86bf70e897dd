// SPDX-License-Identifier: GPL-2.0-only
/*
 * lgdisplayd's ports for room controllers, as a program. The host's simulation tests their logic.
 */

#include "program.h"
#include "rig/bridge.h"

#define CONFIG "/tmp/lgdisplayd.conf"
#define DAEMON "lgdisplayd --config " CONFIG " --state-dir /tmp/state"
#define SECTION(kind, port) \
	"[" kind "]\nsets = all\nlisten = localhost:" port "\nallow = localhost\n"
#define BOTH SECTION("pjlink", "4352") SECTION("frames", "7000")

FIXTURE(room)
{
	struct rig rig;
	pid_t pid;
};

FIXTURE_SETUP(room)
{
	self->rig = (struct rig){};
	self->pid = 0;
	write_file(CONFIG, BOTH);
}

FIXTURE_TEARDOWN(room)
{
	if (self->pid)
		stop(self->pid, SIGKILL);
	run(NULL, "rm -rf /tmp/state /run/lgdisplayd");
	rig_stop(RIG);
}

static const char *ask(unsigned int port, const char *line)
{
	return run(NULL, "printf '%%s\\r' '%s' | nc 127.0.0.1 %u", line, port);
}

static bool pjlink_says(const char *line, const char *value)
{
	return !strcmp(ask(4352, line), text("PJLINK 0\r%.6s=%s\r", line, value));
}

#define COMES_TO_SAY(line, value) \
	ASSERT_TRUE(EVENTUALLY(pjlink_says(line, value))) TH_LOG("%s", ask(4352, line))

static bool logs(const char *words)
{
	return EVENTUALLY(strstr(contents("/tmp/log"), words));
}

TEST_F(room, a_file_that_cannot_be_used_leaves_the_old_in_force)
{
	rig_start(RIG);
	sim(RIG, "put 1 ka 01");
	self->pid = spawn(DAEMON " 2>/tmp/log");
	COMES_TO_SAY("%1POWR ?", "1");
	EXPECT_STREQ("f 01 OK1ex", ask(7000, "kf 01 1e"));
	EXPECT_STREQ("1e", sim(RIG, "get 1 kf"));

	write_file(CONFIG,
		   SECTION("frames", "7001") "[pjlink]\nsets = all\npassword_file = /none\n");
	EXPECT_RUN(1, "lgdisplayd: " CONFIG ":7: cannot read the password file: *",
		   DAEMON " --check");
	kill(self->pid, SIGHUP);
	ASSERT_TRUE(logs("the old one stays in force"));
	EXPECT_STREQ("f 01 OK1ex", ask(7000, "kf 01 ff"));

	write_file(CONFIG, SECTION("frames", "4352"));
	kill(self->pid, SIGHUP);
	ASSERT_TRUE(logs("was read again"));
	EXPECT_STREQ("f 01 OK1ex", ask(4352, "kf 01 ff"));
	EXPECT_EQ(0, stop(self->pid, SIGTERM));
	self->pid = 0;
}

TEST_F(room, pjlink_reaches_a_tv_on_ip_with_a_keycode)
{
	bridge_start_sim(RIG, BRIDGE_ENCRYPTED);
	bridge_attach(RIG, "--profile webos %s", bridge_target(RIG, BRIDGE_ENCRYPTED));
	tune(RIG, "timeout_ms", 5000);
	self->pid = spawn(DAEMON);
	COMES_TO_SAY("%1POWR ?", "1");
	EXPECT_TRUE(pjlink_says("%1INPT 33", "OK"));
	EXPECT_TRUE(pjlink_says("%1AVMT 31", "OK"));
	COMES_TO_SAY("%1AVMT ?", "31");
	EXPECT_TRUE(EVENTUALLY(!strcmp(sim(RIG, "get 1 xb"), "92")));
	sim(RIG, "put 1 xb netflix");
	COMES_TO_SAY("%1INPT ?", "59");
}

/* Such a TV can tell nothing but its power. */
TEST_F(room, pjlink_reaches_a_tv_on_ip_in_plain_text)
{
	bridge_start_sim(RIG, BRIDGE_WORDS);
	bridge_attach(RIG, "%s", bridge_target(RIG, BRIDGE_WORDS));
	tune(RIG, "timeout_ms", 5000);
	sim(RIG, "put 1 kf 10");
	self->pid = spawn(DAEMON);
	COMES_TO_SAY("%1POWR ?", "1");
	EXPECT_TRUE(pjlink_says("%1INPT 33", "OK"));
	EXPECT_TRUE(pjlink_says("%1INPT ?", "33"));
	EXPECT_TRUE(pjlink_says("%2SVOL 1", "OK"));
	EXPECT_TRUE(EVENTUALLY(!strcmp(sim(RIG, "get 1 kf"), "11")));
}

TEST_HARNESS_MAIN
