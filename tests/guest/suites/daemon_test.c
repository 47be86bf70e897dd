// SPDX-License-Identifier: GPL-2.0-only
/* lgdisplayd as a program, and lgctl's commands for it. The host's simulation tests its logic. */

#include "program.h"

#define CONFIG "/tmp/lgdisplayd.conf"
#define DAEMON "lgdisplayd --config " CONFIG " --state-dir /tmp/state"
#define SCENES "[scene open]\npower = on\ninput = hdmi2\n[scene film]\ninput = hdmi1\nvolume = 9\n"
#define OPEN SCENES "[schedule shop]\nsets = sign, den\nopen = 24/7\n"
#define CLOSED SCENES "[schedule shop]\nsets = sign, den\nopen = 2001\n"

FIXTURE(shop)
{
	struct rig rig;
	pid_t pid;
};

FIXTURE_SETUP(shop)
{
	self->rig = (struct rig){ .sim_sets = "1:signage 2-3:tv",
				  .sets = "1:signage:sign 2:tv:den 3:tv:other" };
	rig_start(RIG);
	tune(RIG, "poll_ms", 500);
	must_put("sign/warmup_ms", "3000");
	write_file(CONFIG, OPEN);
	run(NULL, "echo lgdisplay:x:77: >/etc/group");
}

FIXTURE_TEARDOWN(shop)
{
	stop(self->pid, SIGKILL);
	run(NULL, "rm -rf /tmp/state /run/lgdisplayd /etc/group");
	rig_stop(RIG);
}

#define COMES_TO_SAY(pattern, command)                                    \
	ASSERT_TRUE(EVENTUALLY(!fnmatch(pattern, run(NULL, command), 0))) \
	TH_LOG("%s", run(NULL, command))

#define OPEN_SHOP(launcher)                                                                     \
	do {                                                                                    \
		self->pid = spawn(launcher " 2>/tmp/log");                                      \
		COMES_TO_SAY("*\nden *hdmi2 *hdmi2 *\nsign *hdmi2 *hdmi2 *", "lgctl schedule"); \
		sleep_ms(2000);                                                                 \
	} while (0)

TEST_F(shop, check_and_plan_send_nothing)
{
	tune(RIG, "poll_ms", 0);
	write_file(CONFIG,
		   "[scene a]\nnatural_mode = on\n[schedule s]\nsets = all\na = Mo 8am-9am\n");
	EXPECT_RUN(
		0,
		"*\na = Mo 8am-9am\n*lgdisplayd: den, other cannot take the scene 'a': profile tv has no 'natural_mode'",
		DAEMON " --check");
	EXPECT_RUN(0, "2027-01-04 00:00 s off\n2027-01-04 08:00 s off a\n2027-01-04 09:00 s off",
		   DAEMON " --plan 2027-01-04..2027-01-05");
	EXPECT_RUN(2, "*'monday' is no range of days*", DAEMON " --plan monday");
	write_file(CONFIG, "[schedule]\nsets = all\non = Mo sunrise-10:00\n");
	EXPECT_RUN(1, "lgdisplayd: " CONFIG ":3: 'sunrise' is not supported*",
		   DAEMON " --background");
	EXPECT_RUN(1, "lgctl: lgdisplayd is not running*", "lgctl schedule");
	EXPECT_EQ(NULL, strstr(wire(RIG), " 00\r"));
}

TEST_F(shop, a_scene_stands_until_it_is_resumed)
{
	OPEN_SHOP(DAEMON);
	EXPECT_RUN(0, "", "lgctl scene film sign");
	COMES_TO_SAY("NAME  SCHEDULE  WANTED          ACTUAL          OVERRIDDEN  NEXT\n"
		     "sign  shop      on input=hdmi2  on input=hdmi1  input       -\n",
		     "lgctl schedule sign");
	EXPECT_RUN(0, "* sign  input             hdmi1  (root)*", "lgctl history sign --since 1h");
	sim(RIG, "quirk 3 refuse xb");
	EXPECT_RUN(1, "other: input: refused*", "lgctl scene film other");
	EXPECT_GET("9", "other/volume");
	EXPECT_RUN(1, "*no scene 'flim'*", "lgctl scene flim sign");
	EXPECT_RUN(2, "*'later' is no time*", "lgctl uptime --since later");
	EXPECT_RUN(1, "*no schedule selects*", "lgctl schedule --resume other");
	EXPECT_RUN(0, "", "lgctl schedule --resume sign");
	EXPECT_TRUE(becomes("sign/input", "hdmi2"));
	EXPECT_RUN(
		0,
		"shop: den sign\n*\n[MTWFS]* |################################################| 00:00-24:00\n*# open",
		"lgctl schedule --week");
	EXPECT_RUN(75, "*another lgdisplayd is running*", DAEMON);
}

TEST_F(shop, monitoring_knows_what_is_wanted)
{
	OPEN_SHOP(DAEMON);
	EXPECT_RUN(0, "", "lgctl list --check");
	must_put("sign/screen_mute", "on");
	COMES_TO_SAY("*\nsign * dark\n", "lgctl list --check");
	must_put("sign/screen_mute", "off");
	must_put("sign/power", "off");
	EXPECT_RUN(2, "DISPLAYS CRITICAL - 1 of 3 faulty: sign (dark) *",
		   AS_NOBODY("lgctl list --nagios"));
	EXPECT_RUN(0,
		   "*_wanted_power_on{name=\"den\"} 1\nlgdisplay_wanted_power_on{name=\"sign\"} 1",
		   "lgctl metrics");

	write_file(CONFIG, CLOSED);
	kill(self->pid, SIGHUP);
	ASSERT_TRUE(becomes("den/power", "off"));
	sim(RIG, "quirk 2 dead on");
	ASSERT_TRUE(becomes("den/fault", "no_reply"));
	ASSERT_TRUE(EVENTUALLY(!*run(NULL, "lgctl list --check")));
	EXPECT_EQ(0, stop(self->pid, SIGTERM));
	self->pid = 0;
	EXPECT_RUN(1, "*\nden * no_reply", "lgctl list --check");
}

TEST_F(shop, a_faulty_file_leaves_the_old_one_in_force)
{
	OPEN_SHOP(DAEMON);
	write_file(CONFIG, CLOSED "strict = maybe\n");
	kill(self->pid, SIGHUP);
	COMES_TO_SAY("*:10: bad strict 'maybe'*the old one stays in force\n", "cat /tmp/log");
	EXPECT_RUN(0, "*\nsign  shop      on *", "lgctl schedule sign");
}

TEST_F(shop, only_the_group_may_ask_it)
{
	OPEN_SHOP(DAEMON);
	EXPECT_RUN(1, "*permission denied; join the group*", AS_NOBODY("lgctl scene off all"));
	EXPECT_RUN(1, "*permission denied*", AS_NOBODY("lgctl history"));
	EXPECT_RUN(1, "*permission denied*", AS_NOBODY("lgctl schedule --resume all"));
	EXPECT_GET("on", "sign/power");
	run(NULL, "echo lgdisplay:x:77:nobody >/etc/group");
	EXPECT_RUN(0, "", AS_NOBODY("lgctl scene off sign"));
	EXPECT_RUN(0, "*,sign,power,off,nobody*", AS_NOBODY("lgctl history --csv"));
}

#define GET_SETS \
	"wget -qO- --header \"Authorization: Bearer $(cat /tmp/token)\" 127.0.0.1:8761/api/v1/sets"

TEST_F(shop, accounts_are_for_root_and_a_token_is_printed_alone)
{
	EXPECT_RUN(1, "*lgdisplayd is not running*", "lgctl account token robot");
	run(NULL, "echo lgdisplay:x:77:nobody >/etc/group");
	OPEN_SHOP(DAEMON);
	EXPECT_RUN(1, "lgctl: accounts are for root*", AS_NOBODY("lgctl account token thief"));
	EXPECT_RUN(1, "lgctl: accounts are for root*", AS_NOBODY("lgctl account list"));
	EXPECT_RUN(0, "lgctl: nothing is served yet*",
		   "lgctl account token robot --sets den >/tmp/token");
	EXPECT_EQ(65, strlen(contents("/tmp/token")));
	EXPECT_RUN(1, "*Connection refused*", GET_SETS);

	write_file(CONFIG, OPEN "[web]\n");
	kill(self->pid, SIGHUP);
	COMES_TO_SAY("[[]\n  { \"name\": \"den\", *}\n]\n", GET_SETS);
	EXPECT_RUN(2, "*at least 8 characters*", "echo short | lgctl account add staff");
	EXPECT_RUN(1, "*no password was given*", "lgctl account add staff </dev/null");
	EXPECT_RUN(2, "*did you mean 'remove'?*", "lgctl account remov robot");
	EXPECT_RUN(0, "", "echo 'long enough' | lgctl account add staff --role viewer");
	EXPECT_RUN(0,
		   "NAME   ROLE      SETS  PASSWORD  TOKEN\n"
		   "robot  operator  den   -         yes\n"
		   "staff  viewer    all   yes       -",
		   "lgctl account list");
	EXPECT_RUN(0, "", "lgctl account remove robot");
	EXPECT_RUN(1, "*401*", GET_SETS);
	EXPECT_EQ(0, stop(self->pid, SIGTERM));
	self->pid = 0;
}

TEST_F(shop, check_warns_of_plain_http_beyond_loopback)
{
	write_file(CONFIG, "[web]\nlisten = 192.0.2.5\n");
	EXPECT_RUN(0, "*serves plain HTTP on 192.0.2.5:8761, beyond loopback*", DAEMON " --check");
	write_file(CONFIG, "[web]\nlisten = [::1]:80\n");
	EXPECT_RUN(0, "", DAEMON " --check >/dev/null");
	write_file(CONFIG, "[web]\ncert_file = /none\nkey_file = /none\n");
	EXPECT_RUN(1, "lgdisplayd: cert_file: cannot read /none*", DAEMON " --check");
}

TEST_F(shop, it_runs_by_hand_as_a_user_with_no_place_to_write)
{
	run(NULL,
	    "echo lgdisplay:x:77:nobody >/etc/group; chmod 666 " SETS "/*/power " SETS "/*/input");
	OPEN_SHOP(AS_NOBODY("exec lgdisplayd --config " CONFIG " --state-dir /none"));
	COMES_TO_SAY("lgdisplayd: the history is not being written: *Schedules go on\n",
		     "cat /tmp/log");
	EXPECT_RUN(1, "*cannot read the history: /none/history.db*", "lgctl uptime");
}

TEST_HARNESS_MAIN
