// SPDX-License-Identifier: GPL-2.0-only
/* lgctl bind finds each set's profile, and binding again keeps what the user gave. */

#include "program.h"

#define ETC "/etc/lgdisplay/"
#define OLD_HEADER "# See lgdisplay.conf(5). After an edit: sudo systemctl restart lgdisplay\n"

/* Without systemd, bind writes the file and then cannot start it. */
#define EXPECT_BIND(said, options)                                     \
	EXPECT_RUN(1, said "*is written, but systemd is not running*", \
		   "lgctl bind /dev/ttyS1 " options)

/* The file's meaning on one line, as in "[set 1] profile=tv name=set01". */
#define EXPECT_BOUND(sets)                          \
	EXPECT_STREQ(sets,                          \
		     run(NULL,                      \
			 "lgattach --check -c " ETC \
			 "*.conf | sed '1,2d; /^$/d; s/ = /=/' | tr '\\n' ' ' | sed 's/ $//'"))

FIXTURE(port)
{
	struct rig rig;
};

FIXTURE_SETUP(port)
{
	run(NULL, "mkdir -p " ETC);
}

FIXTURE_TEARDOWN(port)
{
	run(NULL, "rm -r " ETC);
	rig_stop(RIG);
}

/* Puts other sets, all switched on, at the far end of the cable. */
static void connect_sets(struct rig *rig, const char *sets)
{
	if (rig->sim_pid)
		rig_stop(rig);
	*rig = (struct rig){ .line = LINE_UART, .sim_sets = sets };
	rig_start_sim(rig);
	sim(rig, "put all ka 01");
}

/* What the set was asked, but for its power, as in "xb sv02 xu". A repeat counts once. */
static const char *questions(const char *frames, unsigned int id)
{
	char list[256] = "", last[8] = "", *rest = strdupa(frames);

	for (const char *frame; *(frame = strsep(&rest, "\r"));) {
		const char *name = text("%.2s%.2s", frame, strlen(frame) > 8 ? frame + 6 : "");

		if (strcmp(frame + strlen(frame) - 2, "FF") != 0)
			die("%s is no read", frame);
		if (strtoul(frame + 3, NULL, 16) != id || !strcmp(name, "ka") ||
		    !strcmp(name, last))
			continue;
		snprintf(last, sizeof(last), "%s", name);
		snprintf(list + strlen(list), sizeof(list) - strlen(list), "%s%s", *list ? " " : "",
			 name);
	}
	return text("%s", list);
}

TEST_F(port, each_family_is_told_with_the_documented_reads_alone)
{
	static const char *const asked[] = {
		[1] = "xb sv02 sv07 dl xu fv",
		[2] = "xb sv02 sv07 xu fv",
		[3] = "xb sv02 sv07 kb dl xb sv02 sv07 kb dl",
		[4] = "xb xu",
		[5] = "xb sv02 sv07 dl xu",
		[6] = "xb sv02 sv07 dl xu ku",
		[7] = "",
	};
	const char *frames;

	connect_sets(RIG, "1:signage2018 2:signage 3:commercial 4,5 6:monitor 7:signage");
	sim(RIG, "quirk 1 uh5f on");
	sim(RIG, "put 1 fv 3735554835462d484a");
	sim(RIG, "put 2 sv02 00");
	sim(RIG, "put 4 xb 10");
	sim(RIG, "quirk 5 ignore sv");
	sim(RIG, "put 7 ka 00");
	EXPECT_BIND("*set 1 (75UH5F-HJ) gets profile signage2018: *kelvin\n"
		    "*set 2 (SIM-2017) gets profile signage: *set 3 gets profile commercial: *"
		    "set 4 gets profile tv: *set 5 gets profile tv: *"
		    "set 6 gets profile tv: *tv2011, plasma or monitor*--set 6:PROFILE\n"
		    "*set 7 is off*cannot be told*'sudo lgctl bind /dev/ttyS1' again",
		    "");
	EXPECT_BOUND(
		"[set 1] profile=signage2018 name=set01 detected=signage2018 "
		"[set 2] profile=signage name=set02 detected=signage "
		"[set 3] profile=commercial name=set03 detected=commercial "
		"[set 4] profile=tv name=set04 detected=tv [set 5] profile=tv name=set05 detected=tv "
		"[set 6] profile=tv name=set06 detected=tv [set 7] name=set07");
	frames = strdupa(wire(RIG));
	for (unsigned int id = 1; id < COUNT_OF(asked); id++)
		EXPECT_STREQ(asked[id], questions(frames, id));
}

TEST_F(port, an_id_over_99_means_signage)
{
	connect_sets(RIG, "1000:signage2018");
	EXPECT_BIND("*set 1000 (SIM-2018) gets profile signage2018", "--set 1000::far");
	EXPECT_BOUND("[set 1000] profile=signage2018 name=far detected=signage2018");
	run(NULL, "rm " ETC "*.conf");
	EXPECT_BIND("*no set answered*Set IDs of signage go up to 1000", "");
}

TEST_F(port, a_set_that_is_not_warm_is_not_taken_for_a_tv)
{
	pid_t binder;

	connect_sets(RIG, "1:signage");
	sim(RIG, "quirk 1 playback on");
	EXPECT_BIND("*set 1 answers no read but power*cannot be told*warm up", "--set 0,1");
	EXPECT_BOUND("[set 0] name=set00 [set 1] name=set01");

	/* The set fails bind's first three reads, as if warming up, and answers the later ones. */
	sim(RIG, "behave 1");
	sim(RIG, "script 1 xb 1 0 b 01 NG00x");
	sim(RIG, "quirk 1 refuse sv");
	sim(RIG, "quirk 1 ignore kb");
	run(NULL, "sed -i 's/^device.*/&\\ntimeout_ms = 4000/' " ETC "*.conf");
	wire(RIG);
	binder = spawn("lgctl bind /dev/ttyS1 --set 1 2>/dev/null");
	ASSERT_TRUE(wire_shows(RIG, "kb 01 FF\r"));
	sim(RIG, "behave 1");
	EXPECT_EQ(1, stop(binder, 0));
	EXPECT_BOUND("timeout_ms=4000 [set 0] profile=signage name=set00 detected=signage "
		     "[set 1] profile=signage name=set01 detected=signage");
}

/* bind declares sets in order to ask them. A daemon must not take those for displays. */
TEST_F(port, the_sets_that_bind_asks_are_shown_to_nobody)
{
	pid_t watch, binder;

	connect_sets(RIG, "1:signage");
	write_file(ETC "hall.conf",
		   "[port]\ndevice = /dev/ttyS1\ntimeout_ms = 60000\n[set 1]\nname = hall\n");
	write_file("/tmp/watched", "");
	watch = spawn("lgctl watch >/tmp/watched 2>&1");
	ASSERT_TRUE(EVENTUALLY(strstr(contents("/tmp/watched"), "watching 0 sets")));
	sim(RIG, "quirk 1 ignore xb");
	binder = spawn("lgctl bind /dev/ttyS1 --set 1 2>/dev/null");
	ASSERT_TRUE(wire_shows(RIG, "xb 01 FF\r"));
	EXPECT_RUN(0, "hall", "lgctl complete names");
	EXPECT_TRUE(exists("set00") && exists("set01"));
	stop(binder, SIGTERM);
	EXPECT_TRUE(EVENTUALLY(!*run(NULL, "pidof lgattach")));

	/* Events come in order, so none of bind's can follow that of a later set. */
	binder = spawn("lgattach --set 2::later /dev/ttyS1 >/dev/null");
	EXPECT_TRUE(EVENTUALLY(strstr(contents("/tmp/watched"), "later added")));
	EXPECT_EQ(NULL, strstr(contents("/tmp/watched"), " set0"));
	stop(binder, SIGTERM);
	stop(watch, SIGTERM);
}

/* The port's first frame is sent twice, so two replies must be lost for the read to fail. */
TEST_F(port, a_lost_reply_does_not_hide_the_family)
{
	connect_sets(RIG, "1:signage");
	sim(RIG, "script 1 ka 2 0 -");
	EXPECT_BIND("*gets profile signage:", "--set 1");
}

TEST_F(port, binding_again_replaces_an_assumed_set_with_the_real_ones)
{
	connect_sets(RIG, "2-3:signage2018");
	sim(RIG, "quirk all dead on");
	EXPECT_BIND("*set 1 is assumed*set 1 does not answer", "");
	EXPECT_BOUND("[set 1] name=set01 detected=nothing");

	sim(RIG, "behave all");
	EXPECT_BIND(
		"*changed: set 1 is removed\n*changed: set 2 is added\n*changed: set 3 is added\n",
		"");
	EXPECT_BOUND("[set 2] profile=signage2018 name=set02 detected=signage2018 "
		     "[set 3] profile=signage2018 name=set03 detected=signage2018");

	/* A set that answered before and is now silent may be in standby, so it stays. */
	sim(RIG, "quirk 3 dead on");
	EXPECT_BIND("*set 3 does not answer*has profile signage2018*nothing has changed", "");
	EXPECT_RUN(0, "*is unbound", "lgctl unbind set02");
	EXPECT_RUN(0, "", "ls -A " ETC);
}

TEST_F(port, binding_again_follows_a_new_display_but_keeps_what_was_given)
{
	connect_sets(RIG, "1-4:signage");
	EXPECT_BIND("", "--set 1::left --set 2:tv --set 3-4 --set 9:plasma");
	run(NULL, "sed -i '/^.set 3/,/^name/s/= signage/= commercial # mine/' " ETC "left.conf");
	run(NULL, "sed -i 's/^name = set04/&\\nwatch = signal/' " ETC "left.conf");

	connect_sets(RIG, "1-3:signage2018 4");
	EXPECT_BIND(
		"*set 4 keeps profile signage for now: cannot watch 'signal'*"
		"changed: baud of the port was not set, and is now 9600\n"
		"lgctl: changed: profile of set 1 was signage, and is now signage2018\nlgctl: /",
		"--baud 9600");
	EXPECT_BOUND("baud=9600 [set 1] profile=signage2018 name=left detected=signage2018 "
		     "[set 2] profile=tv name=set02 [set 3] profile=commercial name=set03 "
		     "[set 4] profile=signage name=set04 watch=signal detected=signage "
		     "[set 9] profile=plasma name=set09");
	EXPECT_RUN(0, "profile = commercial # mine", "grep mine " ETC "left.conf");
}

TEST_F(port, a_profile_for_the_port_replaces_what_was_detected_and_stays)
{
	connect_sets(RIG, "1:signage");
	EXPECT_BIND("*set 0 gets profile signage", "--set 0-1");
	wire(RIG);
	EXPECT_BIND("*changed: profile of set 1 was signage, and is now tv",
		    "--profile tv --set 1");
	EXPECT_WIRE("");
	EXPECT_BIND("*nothing has changed", "");
	EXPECT_BOUND("profile=tv [set 0] name=set00 [set 1] name=set01");
}

#define OLD_FILE OLD_HEADER "[port]\ndevice = /dev/ttyS1\nprofile = tv\n\n[set 1]\nname = set01\n"

TEST_F(port, the_guesses_in_a_file_of_0_1_are_corrected)
{
	connect_sets(RIG, "5:signage");
	write_file(ETC "set01.conf", OLD_FILE "# mine\n");
	EXPECT_BIND("*set 1 was only assumed*changed: set 1 is removed", "");
	EXPECT_BOUND("[set 5] profile=signage name=set05 detected=signage");
	EXPECT_RUN(0, "# Written by lgctl bind*\n# mine", "grep '#' " ETC "set01.conf");
}

TEST_F(port, a_file_of_0_1_keeps_what_is_given_again)
{
	connect_sets(RIG, "1,5:signage");
	write_file(ETC "set01.conf", OLD_FILE);
	EXPECT_BIND("*nothing has changed", "--profile tv --set 1");
	sim(RIG, "quirk 1 dead on");
	EXPECT_BIND("*changed: set 5 is added", "");
	EXPECT_BOUND("profile=tv [set 1] name=set01 [set 5] name=set05");
}

TEST_F(port, a_name_and_a_label_go_to_the_set_that_is_named)
{
	connect_sets(RIG, "1,2");
	EXPECT_BIND("*", "--set 1-2:tv:wall%%d");
	EXPECT_RUN(1, "*watch is for the whole port*For wall2 alone, give --set 2*is written*",
		   "lgctl bind wall2 --name middle --label 'Bar #2' --watch mute");
	EXPECT_BOUND(
		"watch=mute [set 1] profile=tv name=wall1 [set 2] profile=tv name=middle label=\"Bar #2\"");
	sim(RIG, "quirk 2 dead on");
	EXPECT_BIND("*these sets stay, but do not answer: 2.*", "");
}

TEST_F(port, mistakes_get_their_cure)
{
	connect_sets(RIG, "1");
	EXPECT_RUN(1, "*'all' stands for every set*", "lgctl bind ttyS1 --name all");
	EXPECT_RUN(1, "lgctl: COM1 does not exist*serial ports: ttyS0 ttyS1 *", "lgctl bind COM1");
	EXPECT_RUN(1, "*enable_uart=1*", "lgctl bind /dev/serial0");
	EXPECT_RUN(1, "*PROBLEM  ttyS0 is a kernel console*mask serial-getty@ttyS0*",
		   "lgctl doctor ttyS0");
	EXPECT_WIRE("");

	run(NULL,
	    "echo tty1 ttyS1 >/tmp/active; mount --bind /tmp/active /sys/class/tty/console/active");
	EXPECT_BIND("*ttyS1 is a kernel console*console=serial0,115200*timeout_ms is 10, but*",
		    "--set 1:tv --timeout-ms 10");
	run(NULL, "umount /sys/class/tty/console/active");

	/* An earlier release allowed that name. */
	run(NULL, "sed -i 's/name = .*/name = all/' " ETC "*.conf");
	EXPECT_BIND("*", "--set 1");
}

TEST_F(port, only_root_can_make_it_wait_and_it_says_so)
{
	pid_t first, second;

	connect_sets(RIG, "1");
	first = spawn("lgctl bind ttyS1 --timeout-ms 60000 2>/dev/null");
	ASSERT_TRUE(wire_shows(RIG, "ka 01 FF\r"));
	EXPECT_RUN(1, "*denied*", AS_NOBODY("cat /run/lgdisplay/.lock"));
	second = spawn("lgctl bind ttyS1 --set 1:tv 2>/tmp/said");
	EXPECT_TRUE(EVENTUALLY(strstr(run(NULL, "cat /tmp/said"), "waiting for another")));
	stop(first, SIGKILL);
	stop(second, 0);
	EXPECT_BOUND("[set 1] profile=tv name=set01");
}

TEST_HARNESS_MAIN
