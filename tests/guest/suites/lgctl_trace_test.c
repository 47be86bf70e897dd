// SPDX-License-Identifier: GPL-2.0-only
/* lgctl trace, and doctor's captures, which both listen to the tracepoints. */

#include "program.h"
#include "rig/bridge.h"

#define BUFFERS "ls /sys/kernel/tracing/instances"

RIG_FIXTURE(trace, .sim_sets = "1,2", .sets = "0-2");

static bool shows(const char *words)
{
	return EVENTUALLY(strstr(run(NULL, "cat /tmp/trace"), words));
}

TEST_F(trace, it_shows_the_chosen_sets_in_words_and_leaves_nothing_behind)
{
	pid_t tracer = spawn("lgctl trace set01 >/tmp/trace 2>&1");

	tune(RIG, "timeout_ms", 20000);
	ASSERT_TRUE(shows("until Ctrl-C"));
	must_put("set02/contrast", "1");
	must_put("set01/power", "on");
	sim(RIG, "script 1 kf 1 0 \\xf8%%r");
	EXPECT_GET("10", "set01/volume");
	must_put("set00/mute", "on");
	ASSERT_TRUE(shows("broadcast"));
	EXPECT_EQ(0, stop(tracer, SIGTERM));

	EXPECT_RUN(0,
		   "*\n??:??:??.??? set01 [*] state goes from unknown to warming up: a power-on *\n"
		   "* set01 > ka 01 01 * write power on\n* set01 < a 01 OK01x * OK; taken\n"
		   "* set01 [*] power now reads on\n* set01 > kf 01 FF * read volume\n"
		   "* [?] f8 * garbage*\n* set01 < f 01 OK0ax * volume is 10; taken\n"
		   "* set00 > ke 00 00 * write mute on\n* dropped: it may answer a broadcast",
		   "cat /tmp/trace");
	EXPECT_RUN(1, "", "grep set02 /tmp/trace");
	EXPECT_RUN(0, "", BUFFERS);
}

TEST_F(trace, it_needs_root_and_a_real_set_but_no_mounted_tracefs)
{
	pid_t tracer = spawn("lgctl trace >/tmp/trace 2>&1");

	EXPECT_RUN(1, "lgctl: tracing needs root*", AS_NOBODY("lgctl trace"));
	EXPECT_RUN(1, "*set09*", "lgctl trace set09");

	/* The next one clears up after one that was killed. */
	ASSERT_TRUE(shows("until Ctrl-C"));
	stop(tracer, SIGKILL);
	EXPECT_RUN(0, "", "rm /tmp/trace; umount /sys/kernel/tracing");
	tracer = spawn("lgctl trace >/tmp/trace 2>&1");
	EXPECT_TRUE(shows("until Ctrl-C"));
	get("set02/mute");
	EXPECT_TRUE(shows("read mute"));
	EXPECT_EQ(0, stop(tracer, SIGTERM));
	EXPECT_RUN(0, "", "mount -t tracefs tracefs /sys/kernel/tracing; " BUFFERS);
}

FIXTURE(capture)
{
	struct rig rig;
};

FIXTURE_SETUP(capture)
{
	self->rig = (struct rig){};
}

FIXTURE_TEARDOWN(capture)
{
	run(NULL, "rm -f /tmp/capture");
	rig_stop(RIG);
}

/* Every value, and what doctor makes of each set. */
static char *all_that_is_seen(void)
{
	return strdup(run(NULL,
			  "lgctl doctor | grep -v -e pts -e ip:// ; for set in " SETS "/*; do "
			  "lgctl get ${set##*/} $(lgctl complete readable ${set##*/} | "
			  "grep -v -e serial_number -e raw) 2>&1; done"));
}

#define EACH_PROFILE \
	"1:tv 2:tv2011 3:tv2005 4:plasma 5:commercial 6:monitor 7:signage 8,9:signage2018"

TEST_F(capture, a_replay_gives_the_same_detection_and_values_as_its_source)
{
	char *source, *replay;

	RIG->sim_sets = EACH_PROFILE;
	rig_start(RIG);
	tune(RIG, "slot_ms", 20);
	sim(RIG, "put all ka 01");
	sim(RIG, "put all kg 2a");
	sim(RIG, "put 6 xb c0");
	sim(RIG, "quirk 9 uh5f on");
	sim(RIG, "quirk 9 delay_ms 30");
	EXPECT_RUN(0, "*ok       the capture is saved in /tmp/capture",
		   "lgctl doctor %s --capture /tmp/capture", RIG->device);
	EXPECT_RUN(1, "", "grep SIM0123 /tmp/capture");
	EXPECT_RUN(1, "", "grep '^>' /tmp/capture | grep -v ' FF$'");
	EXPECT_RUN(0, "", BUFFERS);
	source = all_that_is_seen();
	rig_stop(RIG);

	*RIG = (struct rig){ .sim_sets = "99", .sets = EACH_PROFILE, .capture = "/tmp/capture" };
	rig_start_sim(RIG);
	sim(RIG, "quirk 99 dead on");
	rig_attach(RIG);
	tune(RIG, "slot_ms", 20);
	replay = all_that_is_seen();
	EXPECT_STREQ(source, replay);
	EXPECT_LE(9, occurrences(replay, " 42 "));
	EXPECT_GET("XXX0000000000", "set09/serial_number");
	EXPECT_GET("!ETIMEDOUT", "set09/hdr_tone_mapping");
	free(source);
	free(replay);
}

TEST_F(capture, a_tv_that_speaks_words_is_captured_in_its_own)
{
	const char *target;

	bridge_start_sim(RIG, BRIDGE_ENCRYPTED);
	target = strdupa(bridge_target(RIG, BRIDGE_ENCRYPTED));
	sim(RIG, "put 1 xb netflix");
	sim(RIG, "put 1 kf 21");
	sim(RIG, "quirk 1 spaced on");
	sim(RIG, "quirk 1 no_power_status on");
	EXPECT_RUN(0, "*the capture is saved*",
		   "lgctl doctor %s --timeout-ms 5000 --capture /tmp/capture", target);
	EXPECT_RUN(0, "*> POWER_STATUS\n< * NG\\n\n> CURRENT_APP\n< * APP: netflix\\n\n*",
		   "cat /tmp/capture");
	rig_stop(RIG);

	*RIG = (struct rig){};
	RIG->sim_pid = spawn("lgsim --words %u --capture /tmp/capture --keycode-file %s",
			     tcp_port(), rig_file(RIG, "keycode", TEST_KEYCODE));
	RIG->attach_pid =
		spawn("lgbridge --profile webos --keycode-file /tmp/keycode ip://127.0.0.1:%u "
		      ">/dev/null 2>&1",
		      tcp_port());
	EXPECT_TRUE(becomes("set01/app", "netflix"));
	EXPECT_TRUE(becomes("set01/volume", "33"));
	EXPECT_TRUE(becomes("set01/power", "on"));
}

TEST_F(capture, a_failure_leaves_the_old_file_alone)
{
	pid_t doctor;

	rig_start_sim(RIG);
	EXPECT_RUN(1, "lgctl: cannot write the capture to '/nowhere/f': *",
		   "lgctl doctor %s --capture /nowhere/f", RIG->device);
	EXPECT_RUN(1, "*plain file", "lgctl doctor %s --capture /dev/null", RIG->device);
	EXPECT_WIRE("");

	write_file("/tmp/capture", "older");
	sim(RIG, "quirk 1 dead on");
	EXPECT_RUN(
		1,
		"*Set IDs of signage go up to 1000*/tmp/capture is not written: no set has answered",
		"lgctl doctor %s --capture /tmp/capture", RIG->device);
	wire(RIG);
	doctor = spawn("lgctl doctor %s --capture /tmp/capture >/dev/null", RIG->device);
	ASSERT_TRUE(wire_shows(RIG, "ka 05 FF\r"));
	EXPECT_EQ(128 + SIGTERM, stop(doctor, SIGTERM));
	EXPECT_RUN(0, "older", "cat /tmp/capture; " BUFFERS);
	EXPECT_TRUE(EVENTUALLY(!*run(NULL, "ls " PORTS)));
}

TEST_HARNESS_MAIN
