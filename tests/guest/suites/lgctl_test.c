// SPDX-License-Identifier: GPL-2.0-only
/* lgctl, as far as it needs no systemd: tests/system has the rest. */

#include "program.h"

#define ETC "/etc/lgdisplay/"
/* Without systemd, bind writes the file and then cannot start it. */
#define WRITTEN "*is written, but systemd is not running*"

RIG_FIXTURE(mixed, .sim_sets = "1 2:signage", .sets = "1:tv:lobby 2:signage 3:tv:gone");

static void prepare_mixed(struct rig *rig)
{
	tune(rig, "timeout_ms", 500);
	sim(rig, "put 2 ka 01");
	sim(rig, "put 2 dw 00");
	sim(rig, "put 2 dn 2a");
	sim(rig, "put 2 dl 02");
	sim(rig, "put 2 fy \"},\\\\ 7");
	sim(rig, "put 2 fz 0012");
}

TEST_F(mixed, list_is_a_table_for_any_user)
{
	prepare_mixed(RIG);
	EXPECT_RUN(0,
		   "NAME   PORT* PROFILE  LINK    POWER    INPUT  VOLUME  FAULT\n"
		   "gone   pts*  tv       silent  unknown  -      -       no_reply\n"
		   "lobby  pts*  tv       ok      off      hdmi1  10      none\n"
		   "set02  pts*  signage  ok      on       hdmi1  10      fan",
		   AS_NOBODY("lgctl list"));
}

TEST_F(mixed, json_has_fixed_types_and_escapes_text)
{
	prepare_mixed(RIG);
	EXPECT_RUN(0,
		   "*\"name\": \"gone\",*\"volume\": null,*\"volume\": \"Connection timed out\"*"
		   "\"name\": \"set02\",*\"set_id\": 2,*\"volume\": 10,*\"temperature\": 42,*"
		   "\"serial_number\": \"\\\"},\\\\ 7\",*\"firmware_version\": \"0012\",*",
		   "lgctl list --json");
}

TEST_F(mixed, metrics_leave_out_what_is_unknown_or_would_show_on_screen)
{
	prepare_mixed(RIG);
	EXPECT_RUN(
		0,
		"*serial_number=\"\\\"},\\\\ 7\",firmware_version=\"0012\"} 1\n*"
		"\nlgdisplay_up{name=\"gone\"} 0\nlgdisplay_up{name=\"lobby\"} 1\n*"
		"gauge\nlgdisplay_power_on{name=\"lobby\"} 0\nlgdisplay_power_on{name=\"set02\"} 1\n*"
		"\nlgdisplay_fault{name=\"set02\",fault=\"fan\"} 1\n*"
		"\nlgdisplay_temperature_celsius{name=\"set02\"} 42\n*"
		"\nlgdisplay_elapsed_seconds_total{name=\"set02\"} 7200\n*"
		"gauge\nlgdisplay_model_info{name=\"set02\",model_name=\"SIM-2017\"} 1\n*"
		"gauge\nlgdisplay_fan_speed_rpm{name=\"set02\"} 1500\n*"
		"gauge\nlgdisplay_screen_state{name=\"set02\",screen_state=\"on\"} 1\n*"
		"\nlgdisplay_port_timeouts_total{port=\"pts*\"} [1-9]*",
		"lgctl metrics");
	EXPECT_EQ(0, occurrences(wire(RIG), "kf "));
	must_put("lobby/watch", "power volume");
	EXPECT_RUN(0, "lgdisplay_volume{name=\"lobby\"} 10",
		   "lgctl metrics | grep ^lgdisplay_volume");
}

RIG_FIXTURE(one, .sim_sets = "1");

/* Neither port answers, so the second gets a request only if lgctl asks both at once. */
TEST_F(one, list_asks_ports_in_parallel)
{
	struct rig other = {};
	pid_t list;

	rig_start(&other);
	tune(RIG, "timeout_ms", 60000);
	tune(&other, "timeout_ms", 60000);
	sim(RIG, "script 1 xb 0 0 -");
	sim(&other, "script 1 xb 0 0 -");
	list = spawn("lgctl list");
	EXPECT_TRUE(wire_shows(RIG, "xb 01 FF\r"));
	EXPECT_TRUE(wire_shows(&other, "xb 01 FF\r"));
	stop(list, SIGTERM);
	rig_stop(&other);
}

static bool printed(const char *line)
{
	return EVENTUALLY(*run(NULL, "grep -E '%s' /tmp/watched", line));
}

TEST_F(one, watch_prints_each_change_and_asks_nothing)
{
	pid_t watch;

	EXPECT_GET("off", "set01/power");
	EXPECT_GET("10", "set01/volume");
	wire(RIG);
	write_file("/tmp/watched", "");
	watch = spawn("lgctl watch >/tmp/watched 2>&1");
	ASSERT_TRUE(printed("watching 1 set,"));
	EXPECT_WIRE("");

	must_put("set01/watch", "power volume");
	tune(RIG, "poll_ms", 100);
	sim(RIG, "press 1 power");
	EXPECT_TRUE(printed("^[-0-9]{10}T[:0-9]{8}[+-][0-9]{4} set01 power on$"));
	sim(RIG, "press 1 volume_up");
	EXPECT_TRUE(printed(" set01 volume 11$"));
	must_put(port(RIG, "new_set"), "2 tv late");
	EXPECT_TRUE(printed(" late added pts[0-9]+$"));
	must_put(port(RIG, "delete_set"), "2");
	EXPECT_TRUE(printed(" late removed pts[0-9]+$"));
	EXPECT_EQ(0, stop(watch, SIGINT));
	EXPECT_RUN(0, "2", "grep -c -e 'power on' -e 'volume 11' /tmp/watched");
}

FIXTURE(uart)
{
	struct rig rig;
};

FIXTURE_SETUP(uart)
{
	self->rig = (struct rig){ .line = LINE_UART, .sim_sets = "1,7" };
	rig_start_sim(RIG);
	run(NULL, "mkdir -p " ETC);
}

FIXTURE_TEARDOWN(uart)
{
	run(NULL, "rm -r " ETC);
	rig_stop(RIG);
}

TEST_F(uart, bind_pins_the_sets_under_names_that_are_free)
{
	struct rig other = { .sets = "7" };

	write_file(ETC "unplugged.conf", "[port]\ndevice = /dev/ttyUSB3\nset = 7:tv:set07-2\n");
	rig_start(&other);
	EXPECT_RUN(1, "*'set07' is taken by pts*", "lgctl bind /dev/ttyS1 --set 1::set07");
	EXPECT_RUN(1, "*'set07-2' is taken by " ETC "unplugged.conf*",
		   "lgctl bind /dev/ttyS1 --set 1::set07-2");
	EXPECT_WIRE("");

	EXPECT_RUN(1, WRITTEN, "umask 077; lgctl bind /dev/ttyS1");
	EXPECT_RUN(0,
		   "#*\n?port]\ndevice = /dev/ttyS1\n\n?set 1]\nname = set01-3\n\n"
		   "?set 7]\nname = set07-3",
		   AS_NOBODY("cat " ETC "set01-3.conf"));
	EXPECT_FALSE(exists(port(RIG, "")));
	EXPECT_RUN(0, "*/dev/ttyS1 is unbound", "lgctl unbind /dev/ttyS1");
	EXPECT_RUN(0, "unplugged.conf", "ls -A " ETC);
	rig_stop(&other);
}

TEST_F(uart, bind_again_changes_only_what_was_asked)
{
	write_file(ETC "hall.conf", "\xef\xbb\xbf# Mine\r\n[Port]\r\n  Device = '/dev/ttyS1'\r\n"
				    "  Baud = 9600  # as shipped\r\nset = 5\r\n\r\n[set 1-2]\r\n"
				    "profile = plasma\r\n[set 3]\r\nname = old ; left\r\n[set 4]");
	EXPECT_RUN(1, WRITTEN,
		   "chmod 640 " ETC "hall.conf; lgctl bind /dev/ttyS1 -b 19200 -s 2:tv -s 3::new");
	EXPECT_STREQ(
		"\xef\xbb\xbf# Mine\r\n[Port]\r\n  Device = '/dev/ttyS1'\r\n"
		"  baud = 19200  # as shipped\r\nset = 5\r\n\r\n[set 1-2]\r\n"
		"profile = plasma\r\n[set 3]\r\nname = new ; left\r\n[set 4]\r\nname = set04\r\n"
		"\r\n[set 1]\r\nname = set01\r\n\r\n[set 2]\r\nprofile = tv\r\nname = set02\r\n"
		"\r\n[set 5]\r\nname = set05\r\n",
		run(NULL, "cat " ETC "hall.conf"));
	EXPECT_RUN(0, "640 hall.conf", "cd " ETC "; stat -c '%%a %%n' $(ls -A)");
	EXPECT_RUN(0, "*kept as " ETC "hall.conf.unbound*", "lgctl unbind new");
	EXPECT_RUN(0, "hall.conf.unbound", "ls -A " ETC);
}

TEST_F(uart, a_full_disk_leaves_the_file_as_it_was)
{
	EXPECT_RUN(0, "", "mount -t tmpfs -o size=4k full " ETC);
	write_file(ETC "a.conf", "[port]\ndevice = /dev/ttyS1\n");
	EXPECT_RUN(1, "*which is unchanged: No space*", "lgctl bind /dev/ttyS1 --set 1");
	EXPECT_RUN(0, "?port]\ndevice = /dev/ttyS1", "cat " ETC "*; umount " ETC);
}

TEST_F(uart, bind_and_unbind_refuse_with_a_cure_and_write_nothing)
{
	struct rig other = {};

	rig_start_sim(&other);
	EXPECT_RUN(1, "*is a pty*use lgattach*", "lgctl bind %s", other.device);
	rig_stop(&other);
	EXPECT_RUN(1, "*needs root*sudo", AS_NOBODY("lgctl bind /dev/ttyS1"));
	EXPECT_RUN(1, "*does not exist: plug*", "lgctl bind /dev/ttyUSB7");
	EXPECT_RUN(2, "*bad profile*", "lgctl bind /dev/ttyS1 --profile x");
	EXPECT_RUN(2, "*ip:// reaches one TV*", "lgctl bind ip://127.0.0.1 --set 1-2");
	EXPECT_RUN(1, "*no file in /etc/lgdisplay*", "lgctl unbind /dev/ttyS1");
	rig_attach(RIG);
	EXPECT_RUN(1, "*is busy*lgattach*", "lgctl bind /dev/ttyS1 --set 1");
	EXPECT_RUN(0, "", "ls -A " ETC);

	write_file(ETC "a.conf", "[port]\nbad = 1\ndevice = /dev/ttyS1\n");
	EXPECT_RUN(1, "*a.conf:2: unknown key*mend it*", "lgctl bind /dev/ttyS1");
}

TEST_F(uart, doctor_checks_the_files_and_opens_no_port_unasked)
{
	write_file(ETC "a.conf", "[port]\nbad = 1\n");
	write_file(ETC "b.conf", "[port]\ndevice = /dev/ttyUSB3\nset = 1:tv:twin\n");
	write_file(ETC "c.conf", "[port]\ndevice = /dev/ttyS1\nset = 1:tv:twin\n");
	EXPECT_RUN(
		1,
		"ok *module is loaded\nPROBLEM *a.conf:2: unknown key*"
		"PROBLEM  /dev/ttyUSB3 is not there*PROBLEM *both name a set 'twin'*"
		"PROBLEM  /dev/ttyS1 is bound by *, but not attached*sudo lgctl doctor /dev/ttyS1*",
		"lgctl doctor");
	EXPECT_WIRE("");
}

TEST_F(uart, doctor_names_the_program_that_holds_the_port)
{
	pid_t holder = spawn("sleep 100 </dev/ttyS1");

	ASSERT_TRUE(EVENTUALLY(*run(NULL, "grep -x sleep /proc/%d/comm", holder)));
	EXPECT_RUN(1, text("*PROBLEM *held by another program: sleep (pid %d)*", holder),
		   "lgctl doctor /dev/ttyS1");
	stop(holder, SIGKILL);
	EXPECT_WIRE("");
}

TEST(usage_and_an_empty_machine)
{
	EXPECT_RUN(2, "*give a command*", "lgctl");
	EXPECT_RUN(2, "*unknown command 'lst'*", "lgctl lst");
	EXPECT_RUN(2, "*unknown option --xml*", "lgctl list --xml");
	EXPECT_RUN(2, "*takes one device*", "lgctl unbind");
	EXPECT_RUN(0, "*no display is attached*lgctl bind*", "lgctl list");
	EXPECT_RUN(0, "[]", "lgctl list --json | tr -d ' \\n' | grep -Fx '[]'");
	EXPECT_RUN(1, "*cannot write the output*", "lgctl metrics >/dev/full");
}

TEST_HARNESS_MAIN
