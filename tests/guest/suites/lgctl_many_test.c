// SPDX-License-Identifier: GPL-2.0-only
/* lgctl's commands for many sets at once. */

#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include "program.h"
#include "rig/bridge.h"

#define ETC "/etc/lgdisplay/"

FIXTURE(wall)
{
	struct rig rig;
};

FIXTURE_SETUP(wall)
{
	self->rig = (struct rig){ .sim_sets = "1-4:signage2018 5:tv",
				  .sets = "0:signage2018:every 1-4:signage2018:wall%d 5:tv:den" };
	rig_start(RIG);
	sim(RIG, "put all ka 01");
	run(NULL, "mkdir -p " ETC);
	write_file(ETC "wall.conf",
		   text("[port]\ndevice = %s\n[set 0-4]\ngroups = wall\n", RIG->device));
}

FIXTURE_TEARDOWN(wall)
{
	run(NULL, "rm -r " ETC);
	rig_stop(RIG);
}

TEST_F(wall, set_writes_in_order_and_prints_nothing)
{
	const char *sent;

	sim(RIG, "put all ka 00");
	EXPECT_RUN(0, "", "lgctl set @wall power=on input=hdmi2 volume=+5");
	sent = strdup(wire(RIG));
	for (int id = 1; id <= 4; id++) {
		const char *rest = strstr(sent, text("ka 0%d 01\r", id));

		rest = strstr(rest ?: "", text("xb 0%d 91\r", id));
		EXPECT_NE(NULL, strstr(rest ?: "", text("kf 0%d 0F\r", id)));
	}
	EXPECT_EQ(0, occurrences(sent, " 00 ") + occurrences(sent, " 05 "));
	free((char *)sent);
	EXPECT_RUN(0, "", "lgctl set every volume=1");
	EXPECT_TRUE(wire_shows(RIG, "kf 00 01\r"));
}

TEST_F(wall, bad_input_sends_nothing)
{
	static const char *const faults[][2] = {
		{ "set wall1,wal2 volume=1", "lgctl: no set is named 'wal2'*" },
		{ "set @wal volume=1", "lgctl: no set is in the group 'wal'*" },
		{ "set all volume=1 tile_id=1",
		  "den: profile tv has no 'tile_id'\n*nothing was sent*" },
		{ "set wall1 volume=1 temperature=1", "wall1: temperature: can only be read" },
		{ "set den volume=1 input=hdmi9",
		  "den: input: 'hdmi9' is not a value; it takes dtv *" },
		{ "set den volume=", "den: volume: '' is not a value*" },
		{ "set den --from /dev/null", "*holds no FILE=VALUE line" },
		{ "set den --from /tmp/none", "*cannot read /tmp/none*" },
		{ "set den --from /tmp/typo", "lgctl: /tmp/typo:2: expected FILE=VALUE*" },
		{ "get all power tmperature",
		  "den: profile tv has no 'tmperature'\nwall1: *'temperature'?" },
		{ "get den key", "den: key: can only be written" },
		{ "get @wall --settings", "*takes one set, not 4" },
		{ "wall @wall 3x2", "*a 3x2 wall takes 6 sets, not 4" },
		{ "wall wall1,den 2x1", "den: profile tv has no 'tile_mode'" },
		{ "wall wall1,every 2x1", "every: a broadcast set has no place in a wall" },
		{ "list nobody", "*no set is named 'nobody'*" },
		{ "watch den --files lamp", "*cannot poll 'lamp'*" },
	};
	static const char *const misuses[] = {
		"set",
		"set den",
		"set den wall1 volume=1",
		"set den volume=1 --from -",
		"get",
		"on",
		"on den --stagger soon",
		"list --csv --json",
		"get den power --settings",
		"wall @wall",
		"wall @wall 0x4",
		"wait",
		"wait den --timeout soon",
		"list den wall1",
	};

	write_file("/tmp/typo", "volume=1\nmute on\n");
	for_each_item(fault, faults)
		EXPECT_RUN(1, (*fault)[1], "lgctl %s", (*fault)[0]);
	for_each_item(misuse, misuses)
		EXPECT_RUN(2, "*Try 'lgctl --help'.", "lgctl %s", *misuse);
	EXPECT_WIRE("");
}

TEST_F(wall, a_set_stops_at_its_first_failure_and_says_why)
{
	tune(RIG, "timeout_ms", 500);
	sim(RIG, "quirk 2 dead on");
	sim(RIG, "quirk 3 refuse kf");
	sim(RIG, "quirk 5 refuse kf");
	sim(RIG, "put 5 ka 00");
	EXPECT_RUN(1,
		   "den: volume: refused; the set is off\nwall2: volume: no reply\n"
		   "wall3: volume: refused; the set may lack this*",
		   "lgctl set all volume=20 contrast=7");
	EXPECT_STREQ("07", sim(RIG, "get 1 kg"));
	EXPECT_STREQ("07", sim(RIG, "get 4 kg"));
	EXPECT_EQ(0, occurrences(wire(RIG), "kg 03"));

	EXPECT_RUN(1,
		   "?{\"name\":\"wall3\",\"volume\":null,\"mute\":null,"
		   "\"errors\":{\"volume\":\"RemoteI/Oerror\"},*{\"volume\":\"refused\"}*},"
		   "{\"name\":\"wall1\",\"volume\":\"+1\",\"mute\":\"on\",\"errors\":{},*}?",
		   "lgctl set wall3,wall1 volume=+1 mute=on --json >/tmp/out; status=$?; "
		   "tr -d ' \\n' </tmp/out; exit $status");
	EXPECT_RUN(1, "wall1: volume: permission denied; join the group*",
		   AS_NOBODY("lgctl set wall1 volume=1"));
}

/* The dead set's write does not end within this test, so the others cannot have waited for it. */
TEST_F(wall, a_dead_set_holds_up_no_other)
{
	pid_t set;

	tune(RIG, "timeout_ms", 60000);
	sim(RIG, "quirk 1 dead on");
	set = spawn("lgctl set @wall volume=20 contrast=7");
	for (int id = 2; id <= 4; id++)
		EXPECT_TRUE(EVENTUALLY(!strcmp("07", sim(RIG, "get %d kg", id))));
	EXPECT_EQ(128 + SIGTERM, stop(set, SIGTERM));
}

TEST_F(wall, get_prints_a_value_or_a_table)
{
	sim(RIG, "put 1 dn 2a");
	EXPECT_RUN(0, "hdmi1", AS_NOBODY("lgctl get den input"));
	EXPECT_RUN(1, "*\nden   -    10\nden: raw: permission denied; only root*",
		   AS_NOBODY("lgctl get den raw volume"));
	EXPECT_RUN(0, "NAME   POWER  TEMPERATURE\nwall1  on     42\nden    on     -",
		   "lgctl get wall1,den power temperature");
	EXPECT_RUN(0,
		   "?{\"name\":\"wall1\",\"temperature\":42,\"input\":\"hdmi1\",\"errors\":{},*},"
		   "{\"name\":\"den\",\"temperature\":null,\"input\":\"hdmi1\",\"errors\":{},*}?",
		   "lgctl get wall1,den temperature input --json | tr -d ' \\n'");
	sim(RIG, "quirk 2 dead on");
	EXPECT_RUN(1, "NAME*\nwall1  hdmi1  10\nwall2  -      -\nwall2: input: no reply",
		   "lgctl get wall1,wall2 input volume");
}

TEST_F(wall, settings_are_copied_past_the_modes_that_lock_them)
{
	sim(RIG, "quirk 2 uh5f on");
	sim(RIG, "quirk 3 refuse ki");
	EXPECT_RUN(0, "", "lgctl set wall1 backlight=33 energy_saving=auto contrast=44 tile_id=7");
	EXPECT_RUN(0, "", "lgctl set wall2 energy_saving=maximum");
	EXPECT_RUN(0, "", "lgctl get wall1 --settings >/tmp/look");
	EXPECT_RUN(1, "", "grep -E '^(power|date|time|tile_.*)=' /tmp/look");

	EXPECT_RUN(0, "", "lgctl set wall4 --from /tmp/look");
	EXPECT_RUN(0, "", "lgctl get wall4 --settings | cmp - /tmp/look");
	EXPECT_RUN(1, "wall2: balance: refused*\nwall3: color: refused*",
		   "grep -v -e ^hdr -e ^backlight_auto /tmp/look | lgctl set wall2,wall3 --from -");
	EXPECT_RUN(0, "*\nwall2  33 * auto * 44 * 1\nwall3  33 * auto * 44 * 1",
		   "lgctl get wall2,wall3 backlight energy_saving contrast tile_id");

	write_file(
		"/tmp/look",
		"\xef\xbb\xbf# Mine\r\n\r\n Aspect-Ratio = \"4:3\" ; old\r\ntile_id=1\r\nvolume=3");
	EXPECT_RUN(1, "den: profile tv has no 'tile_id'", "lgctl set den --from /tmp/look");
	EXPECT_RUN(0, "*\nden   4:3 * 3", "lgctl get den aspect_ratio volume");

	sim(RIG, "quirk 5 dead on");
	EXPECT_RUN(1, "den: input: no reply", "lgctl get den --settings");
	EXPECT_RUN(1, "den: aspect_ratio: no reply", "lgctl set den --from /tmp/look");
}

TEST_F(wall, wall_tiles_in_the_order_given_and_checks)
{
	EXPECT_RUN(0,
		   "+-------+-------+\n| wall4 | wall1 |\n+-------+-------+\n"
		   "| wall2 | wall3 |\n+-------+-------+",
		   "lgctl wall wall4,@wall 2X2");
	EXPECT_RUN(0, "*\nwall1  2x2 * 2\nwall2  2x2 * 3\nwall3  2x2 * 4\nwall4  2x2 * 1",
		   "lgctl get @wall tile_state tile_id");

	/* Set 2 acknowledges the layout but keeps its old one. Set 3 cannot be read back. */
	tune(RIG, "cache_ms", 1000);
	wire(RIG);
	sim(RIG, "script 2 dz 0 0 z 02 OK010202x");
	sim(RIG, "quirk 3 refuse dz");
	EXPECT_RUN(
		1,
		"+*\n| wall1          | wall2 (failed) | wall3 *\nwall2: tile_state: reads 2x2, though*",
		"lgctl wall @wall 4x1");
	EXPECT_TRUE(wire_shows(RIG, "di 02 FF\r"));
	EXPECT_RUN(0, "", "lgctl wall wall1,wall3 off");
	EXPECT_GET("off", "wall1/tile_state");
}

TEST_F(wall, a_set_may_give_its_rows_first)
{
	sim(RIG, "quirk 1-2 rows_first on");
	EXPECT_RUN(0, "*| wall1 | wall2 | wall3 |*", "lgctl wall wall1,wall2,wall3 3x1");
	EXPECT_GET("1x3", "wall1/tile_state");
}

TEST_F(wall, check_prints_only_faults_and_never_reads_the_volume)
{
	EXPECT_RUN(0, "", "lgctl list --check");
	sim(RIG, "put 3 dw 00");
	EXPECT_RUN(1, "NAME *FAULT\nwall3  pts*  ok    on     hdmi1  -       fan",
		   "lgctl list --check");
	EXPECT_RUN(0, "", "lgctl list --check wall1,den");
	EXPECT_EQ(0, occurrences(wire(RIG), "kf "));
	EXPECT_RUN(
		0,
		text("NAME * FAULT  DEVICE * GROUPS  MODEL * TEMPERATURE\nwall1 * %s  wall    SIM*",
		     RIG->device),
		"lgctl list --wide wall1");
	EXPECT_RUN(
		0,
		text("*\"errors\":{},\"device\":\"%s\",\"groups\":?\"wall\"?,\"model_name\":\"SIM*",
		     RIG->device),
		"lgctl list --json wall1 | tr -d ' \\n'");
}

TEST_F(wall, a_declared_set_that_is_not_attached_is_missing)
{
	write_file(ETC "far.conf",
		   "[port]\ndevice = /dev/ttyUSB7\n[set 1]\nname = far\ngroups = wall\n");
	write_file(ETC "scanned.conf", "[port]\ndevice = tcp://127.0.0.1\n");
	EXPECT_RUN(
		1,
		"NAME *\nfar    -     tv       missing  -      -      -       missing\nset01 *missing",
		AS_NOBODY("lgctl list --check"));
	EXPECT_RUN(
		0,
		"*\nlgdisplay_up{name=\"far\"} 0\n*\nlgdisplay_fault{name=\"far\",fault=\"missing\"} 1\n*",
		"lgctl metrics");
	EXPECT_RUN(1, "far: volume: the set is missing: /dev/ttyUSB7 is not attached*",
		   "lgctl set @wall volume=9");
	EXPECT_STREQ("09", sim(RIG, "get 4 kf"));
	EXPECT_RUN(1, "far: power: the set is missing*", "lgctl get far power");

	run(NULL, "chmod 600 " ETC "far.conf; rm " ETC "scanned.conf");
	EXPECT_RUN(0, "*cannot read " ETC "far.conf*may go unnoticed",
		   AS_NOBODY("lgctl list --check"));
}

TEST_F(wall, wait_returns_once_the_sets_are_there)
{
	pid_t wait;

	EXPECT_RUN(0, "", "lgctl wait @wall --timeout 0");
	must_put(port(RIG, "delete_set"), "4");
	EXPECT_RUN(1, "set04: still missing*", "lgctl wait @wall --timeout 0.2");
	EXPECT_RUN(1, "*time ran out: no set is named 'late'*", "lgctl wait late --timeout 0");
	wait = spawn("lgctl wait @wall,late --timeout 200");
	must_put(port(RIG, "new_set"), "4 tv late");
	EXPECT_EQ(0, stop(wait, 0));
	EXPECT_WIRE("");
}

static bool printed(const char *line)
{
	return EVENTUALLY(*run(NULL, "grep -E '%s' /tmp/watched", line));
}

TEST_F(wall, watch_follows_its_sets_and_polls_only_while_it_runs)
{
	pid_t watch;

	tune(RIG, "poll_ms", 200);
	write_file("/tmp/watched", "");
	watch = spawn("lgctl watch 'wall[12],@wall' --json --files volume >/tmp/watched 2>&1");
	ASSERT_TRUE(printed("polled: power volume$"));
	sim(RIG, "press 5 power");
	EXPECT_TRUE(becomes("den/power", "off"));
	sim(RIG, "put 2 kf 0b");
	EXPECT_TRUE(printed("^\\{\"time\":\"[^\"]*\",\"name\":\"wall2\",\"event\":\"changed\","
			    "\"port\":\"pts[0-9]+\",\"file\":\"volume\",\"value\":11,.*}$"));
	must_put(port(RIG, "delete_set"), "4");
	must_put(port(RIG, "new_set"), "6 tv other");
	must_put(port(RIG, "new_set"), "4 tv back");
	EXPECT_TRUE(printed("\"wall4\",\"event\":\"removed\""));
	EXPECT_TRUE(printed("\"back\",\"event\":\"added\""));
	EXPECT_RUN(1, "", "grep -w -e den -e other /tmp/watched");

	stop(watch, SIGKILL);
	EXPECT_TRUE(EVENTUALLY(!*run(NULL, "grep -ls '(lgctl) [^Z]' /proc/[0-9]*/stat")));
	EXPECT_GET("power", "wall2/watch");
}

/* What the command writes to a terminal, up to its end or to @last. */
static const char *on_terminal(const char *command, const char *last)
{
	static char shown[8192];
	size_t length = 0;
	ssize_t got;
	int master;
	pid_t child = forkpty(&master, NULL, NULL, NULL);

	if (!child) {
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(1);
	}
	do {
		got = read(master, shown + length, sizeof(shown) - 1 - length);
		length += got > 0 ? got : 0;
		shown[length] = '\0';
	} while (got > 0 && !(last && strstr(shown, last)));
	close(master);
	stop(child, SIGKILL);
	return shown;
}

TEST_F(wall, a_terminal_gets_progress_and_color)
{
	sim(RIG, "put 3 dw 00");
	EXPECT_NE(NULL, strstr(on_terminal("lgctl list wall3", NULL), "\033[31mfan\033[0m"));
	EXPECT_EQ(NULL, strstr(on_terminal("NO_COLOR=1 lgctl list wall3", NULL), "\033[31m"));
	tune(RIG, "timeout_ms", 60000);
	sim(RIG, "quirk 1 dead on");
	EXPECT_NE(NULL, strstr(on_terminal("exec lgctl set @wall volume=1", "3 of 4"),
			       "writing: 3 of 4"));
}

FIXTURE(binding)
{
	struct rig rig;
};

FIXTURE_SETUP(binding)
{
	self->rig = (struct rig){};
	run(NULL, "mkdir -p " ETC);
}

FIXTURE_TEARDOWN(binding)
{
	run(NULL, "rm -r " ETC);
	rig_stop(RIG);
}

TEST_F(binding, bind_takes_every_key_and_short_names_of_ports)
{
	*RIG = (struct rig){ .line = LINE_UART, .sim_sets = "1-2:signage" };
	rig_start_sim(RIG);
	sim(RIG, "put all ka 01");
	EXPECT_RUN(2, "*bad name 'a b'*", "lgctl bind ttyS1 --name 'a b'");
	EXPECT_RUN(2, "*cannot watch 'tmp'*", "lgctl bind ttyS1 --watch tmp");
	EXPECT_RUN(2, "*give groups once*", "lgctl bind ttyS1 -s 1 --groups a -s 2 --groups b");
	EXPECT_WIRE("");
	EXPECT_RUN(1, "*both named 'lobby'*%d*", "lgctl bind ttyS1 --name lobby");
	EXPECT_RUN(0, "", "ls " ETC);

	EXPECT_RUN(
		1, "*is written*",
		"lgctl bind ttyS1 --name w%%d --groups wall --watch 'power temperature' --timeout-ms 3000");
	EXPECT_RUN(1, "*is written*",
		   "lgctl bind w1 --set 2 --groups 'wall right' --silent-standby on");
	EXPECT_RUN(
		0,
		"?port]\ndevice = /dev/ttyS1\ntimeout_ms = 3000\nwatch = power temperature\n"
		"groups = wall\n\n?set 1]\nprofile = signage\nname = w1\ndetected = signage\n\n"
		"?set 2]\nprofile = signage\nname = w2\nsilent_standby = on\ngroups = wall right\n*",
		"tail -n +2 " ETC "w1.conf");
	EXPECT_RUN(0, "*is unbound", "lgctl unbind ttyS1");
	EXPECT_RUN(0, "*is bound by " ETC "usb-0557-2008.conf",
		   "lgctl bind --usb-id 0557:2008 --set 1");
	EXPECT_RUN(0, "*usb_id = 0557:2008*",
		   "lgattach --check --config " ETC "usb-0557-2008.conf");
	EXPECT_RUN(0, "*profile = plasma*set 3*", "lgattach --check --p plasma --s 3 ttyS1");
}

TEST_F(binding, one_set_is_unbound_and_the_others_stay_attached)
{
	*RIG = (struct rig){ .line = LINE_UART, .sim_sets = "1-3", .sets = "1-3::w%d" };
	rig_start(RIG);
	write_file(ETC "a.conf", "[port]\ndevice = /dev/ttyS1\n[set 1-3] # mine\nname = w%d\n");
	EXPECT_RUN(1, "*declares no set 4", "lgctl unbind ttyS1 --set 3-4");
	EXPECT_RUN(0, "*set 2 is unbound*", "lgctl unbind --set w2");
	EXPECT_RUN(0, "*\n?set 1,3] # mine\nname = w%d", "cat " ETC "a.conf");
	EXPECT_RUN(0, "w1\nw3", "ls " SETS);
	EXPECT_RUN(0, "*kept as*/dev/ttyS1 is unbound", "lgctl unbind w1 --set 1,3");
}

TEST_F(binding, unbinding_a_set_keeps_the_mark_of_a_file_from_0_1)
{
	write_file(ETC "a.conf",
		   "# See lgdisplay.conf(5). After an edit: sudo systemctl restart lgdisplay\n"
		   "[port]\ndevice = /dev/ttyUSB7\nprofile = tv\n[set 1-3]\n");
	EXPECT_RUN(0, "*set 2 is unbound*", "lgctl unbind --set set02");
	EXPECT_RUN(0, "# See lgdisplay.conf*set 1,3]", "cat " ETC "a.conf");
	EXPECT_RUN(0, "*this unbinds all 2 sets*", "lgctl unbind set03");
}

TEST_F(binding, a_file_for_a_type_misses_nothing_while_another_has_its_adapter)
{
	*RIG = (struct rig){ .line = LINE_USB, .sets = "1::own" };
	write_file(ETC "type.conf", "[port]\nusb_id = 0403:6001\n[set 1-2]\nname = any%d\n");
	EXPECT_RUN(1, "*\nany1 *missing\nany2 *missing", "lgctl list --check");
	EXPECT_RUN(1, "*takes every adapter*", "lgctl unbind --set any2");
	rig_start(RIG);
	write_file(ETC "own.conf", "[port]\ndevice = " USB_NEAR "\nset = 1::own\n");
	EXPECT_RUN(0, "", "lgctl list --check");
	write_file(ETC "utf16.conf", "\xff\xfe");
	EXPECT_RUN(1, "set01: still missing*UTF-16*", "lgctl wait all --timeout 0");
}

TEST_F(binding, a_bridge_started_by_hand_is_known_by_its_url)
{
	const char *url = strdupa(text("ip://127.0.0.1:%u", tcp_port()));

	bridge_start_sim(RIG, BRIDGE_WORDS);
	bridge_attach(RIG, "--set 1::den --groups home %s", url);
	EXPECT_RUN(0, text("*\nden   pts* %s  home *", url), AS_NOBODY("lgctl list --wide @home"));
	EXPECT_RUN(0, text("*ok * %s is attached as pts*set 1 is on", url), "lgctl doctor %s", url);
	EXPECT_RUN(0, text("*ok * %s is attached as pts*", url), "lgctl doctor den");
	EXPECT_RUN(0, text("*ok * %s is attached as pts*", url), "lgctl doctor");
}

TEST_F(binding, slips_are_named)
{
	EXPECT_RUN(1, "*192.0.2.8 is no serial port*tcp://192.0.2.8 *ip://192.0.2.8 *",
		   "lgctl bind 192.0.2.8");
	EXPECT_RUN(1, "*tcp://?2001:db8::8? *", "lgctl bind 2001:db8::8");
	EXPECT_RUN(1, "*/dev/ttyUSB7 does not exist: plug*", "lgctl bind ttyUSB7");

	write_file(ETC "tv.conf.txt",
		   "[port]\ndevice = ip://127.0.0.1\nkeycode_file = " ETC "tv.keycode\n");
	write_file(ETC "old.conf.unbound", "[port]\ndevice = /dev/ttyS1\n");
	EXPECT_RUN(0, "*no display*\nlgctl: " ETC "tv.conf.txt is ignored*rename it", "lgctl list");
	EXPECT_RUN(1, "*WARNING  " ETC "tv.conf.txt is ignored*", "lgctl doctor");

	run(NULL, "mv " ETC "tv.conf.txt " ETC "tv.conf");
	EXPECT_RUN(1, "*tv.conf:3: keycode_file: cannot open*",
		   "lgbridge --check --config " ETC "tv.conf");
	EXPECT_RUN(1, "*PROBLEM *tv.conf:3: keycode_file*", "lgctl doctor");
	write_file(ETC "tv.keycode", "1234\n");
	EXPECT_RUN(1, "*must hold only the keycode*", "lgbridge --check --config " ETC "tv.conf");
	write_file(ETC "tv.keycode", "12345678\n");
	EXPECT_RUN(0, "?port]*tv.keycode", "lgbridge --check --config " ETC "tv.conf");
}

TEST_HARNESS_MAIN
