// SPDX-License-Identifier: GPL-2.0-only
/* lgctl's short commands, labels and forms of output, and what it does when it is interrupted. */

#include <sys/wait.h>
#include <unistd.h>

#include "program.h"

#define ETC "/etc/lgdisplay/"

FIXTURE(shop)
{
	struct rig rig;
};

FIXTURE_SETUP(shop)
{
	self->rig = (struct rig){ .sim_sets = "1-3:signage 4:tv",
				  .sets = "1-3:signage:wall%d 4:tv:den" };
	rig_start(RIG);
	sim(RIG, "put all ka 01");
	run(NULL, "mkdir -p " ETC);
	write_file(ETC "shop.conf",
		   text("[port]\ndevice = %s\n[set 1-3]\ngroups = wall\n[set 4]\n"
			"label = =Caf\u00e9 | bar\ninputs = hdmi1:PS5, hdmi2:Apple TV, dtv\n",
			RIG->device));
}

FIXTURE_TEARDOWN(shop)
{
	run(NULL, "rm -r " ETC);
	rig_stop(RIG);
}

TEST_F(shop, on_and_off_are_staggered_in_order)
{
	double sent_ms[5] = {};
	struct log_line line;
	double start_ms;

	EXPECT_RUN(0, "", "lgctl off @wall");
	EXPECT_RUN(0, "*\nwall1 * off *", "lgctl status wall1");
	wire(RIG);
	start_ms = now_ms();
	EXPECT_RUN(0, "", "lgctl on wall3,wall1,wall2 --stagger 0.7");
	while (log_next(RIG, &line)) {
		if (line.mark == '=' && strstr(line.text, " ka 01"))
			sent_ms[atoi(line.text)] = line.ms;
	}
	EXPECT_GE(sent_ms[3], start_ms);
	EXPECT_GE(sent_ms[1], start_ms + 690);
	EXPECT_GE(sent_ms[2], start_ms + 1390);
}

TEST_F(shop, labels_are_shown_and_taken)
{
	EXPECT_RUN(0, "", "lgctl set den 'input=apple tv' volume=50%%");
	EXPECT_WIRE("xb 04 91\rkf 04 32\r");
	EXPECT_RUN(0, "hdmi2", "lgctl get den input");
	EXPECT_RUN(0, "NAME * LABEL\nden * hdmi2 (Apple TV) * =Caf\u00e9 | bar", "lgctl list den");
	EXPECT_RUN(0, "*\"label\": \"=Caf\u00e9 | bar\",*\"label\": \"PS5\"*",
		   "lgctl list den --json");
	EXPECT_RUN(0, "hdmi1\nhdmi2\ndtv\nPS5", "lgctl complete values den input");
	EXPECT_RUN(
		0,
		"name,port,*,label,serial_number,*\nden,pts*,hdmi2,50,none,*,'=Caf\u00e9 | bar,,,",
		"lgctl list den --csv");
	EXPECT_RUN(0, "name,volume\nden,50", "lgctl get den volume --csv");
}

TEST_F(shop, get_shows_every_file_of_one_set)
{
	sim(RIG, "quirk 4 refuse kr");
	EXPECT_RUN(0,
		   "FILE * VALUE * TAKES\npower * on * off on\ninput * hdmi1 * hdmi1 hdmi2 dtv\n*"
		   "\nkey * - * ... see key_available\n*\ntreble * (refused) * 0 to 100*",
		   AS_NOBODY("lgctl get den"));
	EXPECT_RUN(1, "*one set and not 3", "lgctl get @wall");
	sim(RIG, "quirk 4 dead on");
	EXPECT_RUN(1, "*\nden: input: no reply", "lgctl get den");
}

TEST_F(shop, a_mistake_is_named_once_and_sends_nothing)
{
	EXPECT_RUN(
		1,
		"wall1, wall2, wall3: volume: '101' is not a value; it takes 0 to 100, or a step such as +5",
		"lgctl set @wall volume=101");
	EXPECT_RUN(2, "*Did you mean: lgctl set all power=on\n*", "lgctl set all on");
	EXPECT_RUN(1, "*did you mean '@wall'?", "lgctl on wall");
	EXPECT_RUN(2, "*unknown option --listen\n*", "lgctl metrics --listen 9100");
	EXPECT_RUN(2, "*did you mean 'status'?\n*", "lgctl staus");
	EXPECT_RUN(1, "den: volume: '\\x1b*", "printf 'volume=\\033[2J' | lgctl set den --from -");
	EXPECT_WIRE("");
}

TEST_F(shop, it_is_a_monitoring_plugin)
{
	EXPECT_RUN(
		0,
		"DISPLAYS OK - 4 of 4 on, and no fault | displays=4;;;0 on=4;;;0;4 faulty=0;;;0;4 "
		"wall1_temperature=40 *",
		"lgctl list --nagios");
	sim(RIG, "put 2 sv02 00");
	EXPECT_RUN(1, "DISPLAYS WARNING - 1 of 3 faulty: wall2 (no_signal) | *",
		   "lgctl list @wall --nagios");
	sim(RIG, "quirk 4 dead on");
	EXPECT_RUN(2, "DISPLAYS CRITICAL - 2 of 4 faulty: =Caf\u00e9 / bar (no_reply), wall2 *",
		   "lgctl list --nagios");
	EXPECT_RUN(3, "DISPLAYS UNKNOWN - no set is named 'attic'*",
		   "lgctl list attic --nagios 2>/dev/null");
	EXPECT_RUN(3, "DISPLAYS UNKNOWN - unknown option --frob", "lgctl list --frob --nagios");
	tune(RIG, "timeout_ms", 60000);
	sim(RIG, "quirk 1 dead on");
	EXPECT_RUN(3, "DISPLAYS UNKNOWN - *not read in time", "lgctl list wall1 --nagios -t 1");
	EXPECT_EQ(0, occurrences(wire(RIG), "kf 0"));
}

TEST(with_no_display_a_check_fails)
{
	EXPECT_RUN(1, "*no display is attached*", "lgctl list --check");
	EXPECT_RUN(3, "DISPLAYS UNKNOWN - *", "lgctl list --nagios");
	EXPECT_RUN(0, "*", "lgctl list");
}

TEST_F(shop, an_interrupted_scene_tells_what_is_known_and_sends_no_more)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP };

	tune(RIG, "timeout_ms", 60000);
	sim(RIG, "quirk 3 refuse kf");
	for_each_item(number, signals) {
		pid_t set;

		/* Each round has another dead set, since the last one's lane is still waiting. */
		const unsigned int dead = (unsigned int[]){ 1, 2, 4 }[number - signals];
		const char *name = dead == 4 ? "den" : strdupa(text("wall%u", dead));
		unsigned long refusals = statistic(RIG, "rejected");

		sim(RIG, "quirk %u dead on", dead);
		set = spawn("lgctl set %s,wall3 volume=20 contrast=7 2>/tmp/said", name);
		ASSERT_TRUE(wire_shows(RIG, strdupa(text("kf 0%u 14\r", dead))));
		ASSERT_TRUE(EVENTUALLY(statistic(RIG, "rejected") > refusals));
		EXPECT_EQ(128 + *number, stop(set, *number));
		EXPECT_RUN(0,
			   text("%s: volume: interrupted before the set had answered\n"
				"wall3: volume: refused*",
				name),
			   "cat /tmp/said");
		EXPECT_EQ(0, occurrences(wire(RIG), "kg 0"));
	}
}

TEST_F(shop, sets_that_a_stagger_has_not_reached_are_named)
{
	pid_t on = spawn("lgctl off @wall --stagger 600 2>/tmp/said");

	ASSERT_TRUE(becomes("wall1/power", "off"));
	EXPECT_EQ(128 + SIGINT, stop(on, SIGINT));
	EXPECT_RUN(0, "*wall2, wall3: power: not sent; interrupted", "cat /tmp/said");
}

TEST_F(shop, stopping_and_going_on_ends_no_scene)
{
	static const int signals[] = { SIGTSTP, SIGSTOP };

	tune(RIG, "timeout_ms", 60000);
	for_each_item(number, signals) {
		pid_t set;

		sim(RIG, "put 4 kg 00");
		sim(RIG, "script 4 mc 1 3000 %%r");
		set = spawn("lgctl set den key=ok contrast=7 2>/dev/null");
		ASSERT_TRUE(wire_shows(RIG, "mc 04 44\r"));
		kill(set, *number);
		sleep_ms(200);
		kill(set, SIGCONT);
		/* SIGSTOP cannot be put off, so the key's answer may be missed. */
		EXPECT_GE(*number == SIGSTOP, stop(set, 0));
		EXPECT_WIRE("kg 04 07\r");
	}
}

TEST_F(shop, doctor_is_not_misled_by_another_user_of_raw)
{
	pid_t other = spawn("sh -c 'while :; do echo kg ff >" SETS "/den/raw; done'");

	for (unsigned int id = 1; id <= 3; id++)
		must_put(port(RIG, "delete_set"), text("%u", id));
	EXPECT_RUN(0, "*set 4: it has the color temperature*\nok * profile tv fits*",
		   "lgctl doctor %s", RIG->device);
	stop(other, SIGKILL);
	must_put("den/raw", "kf ff");
	EXPECT_GET("kf ff: OK0a", "den/raw_exchange");
}

TEST_F(shop, doctor_names_the_signs_of_a_new_panel)
{
	tune(RIG, "timeout_ms", 500);
	EXPECT_RUN(0, "*", "lgctl wall @wall 3x1");
	sim(RIG, "put 2 di 01");
	sim(RIG, "quirk 1 double_ms 20");
	sim(RIG, "quirk 3 dead on");
	EXPECT_RUN(
		1,
		"*WARNING  the replies of set 1 are doubled: two displays may share*set 3 is silent*"
		"WARNING  wall1 and wall2 of @wall both have tile_id 1*",
		"lgctl doctor %s", RIG->device);
}

TEST_HARNESS_MAIN
