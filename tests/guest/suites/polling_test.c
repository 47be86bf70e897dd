// SPDX-License-Identifier: GPL-2.0-only
/* Background polling, poll() and uevents. */

#include "rig/suite.h"

RIG_FIXTURE(events, .sim_sets = "1:commercial");

#define EXPECT_CHANGE(change) EXPECT_STREQ(change, next_change(uevents, "set01", PATIENCE_MS))
#define EXPECT_NO_CHANGE() EXPECT_STREQ("none", next_change(uevents, "set01", 300))

static bool wire_is_quiet(struct rig *rig)
{
	wire(rig);
	sleep_ms(300);
	return !*wire(rig);
}

TEST_F(events, only_power_is_polled_unless_asked)
{
	const char *sent;

	sim(RIG, "quirk 1 osd_on_read on");
	tune(RIG, "poll_ms", 20);
	ASSERT_TRUE(EVENTUALLY(statistic(RIG, "replies") >= 3));
	must_put("set01/watch", "none");
	sent = wire(RIG);
	EXPECT_EQ(occurrences(sent, "\r"), occurrences(sent, "ka 01 FF\r"));
	EXPECT_TRUE(EVENTUALLY(wire_is_quiet(RIG)));

	must_put("set01/watch", "volume");
	EXPECT_TRUE(wire_shows(RIG, "kf 01 FF\r"));
	tune(RIG, "poll_ms", 0);
	EXPECT_TRUE(EVENTUALLY(wire_is_quiet(RIG)));
}

TEST_F(events, the_watch_list)
{
	static const char *const bad[] = { "",	     "key",	   "signal",
					   "powers", "none power", "power,input" };

	EXPECT_PUT("ok", "set01/watch", " fault  COLOR_TEMPERATURE\tpower power");
	for_each_item(list, bad)
		EXPECT_PUT("!EINVAL", "set01/watch", *list);
	EXPECT_GET("power color_temperature fault", "set01/watch");
	EXPECT_PUT("ok", "set01/watch", "none");
	EXPECT_GET("none", "set01/watch");
}

TEST_F(events, the_remote_wakes_poll)
{
	int power = watch_file("set01/power"), volume = watch_file("set01/volume");
	int mute = watch_file("set01/mute");

	must_put("set01/watch", "power volume");
	tune(RIG, "poll_ms", 20);
	EXPECT_FALSE(woken(power, 200));
	sim(RIG, "press 1 power");
	EXPECT_TRUE(woken(power, PATIENCE_MS));
	EXPECT_FALSE(woken(volume, 0));
	sim(RIG, "press 1 volume_up");
	EXPECT_TRUE(woken(volume, PATIENCE_MS));

	EXPECT_PUT("ok", "set01/mute", "off");
	EXPECT_FALSE(woken(mute, 0));
	EXPECT_PUT("ok", "set01/mute", "on");
	EXPECT_TRUE(woken(mute, 0));
}

TEST_F(events, the_end_of_an_error_wakes_poll)
{
	int volume = open(SETS "/set01/volume", O_RDONLY);
	char value[8];

	tune(RIG, "timeout_ms", 300);
	sim(RIG, "quirk 1 dead on");
	EXPECT_GET("unknown", "set01/power");
	EXPECT_EQ(-1, read(volume, value, sizeof(value)));
	EXPECT_FALSE(woken(volume, 0));

	must_put("set01/watch", "volume");
	tune(RIG, "poll_ms", 20);
	sim(RIG, "behave 1");
	EXPECT_TRUE(woken(volume, PATIENCE_MS));
}

TEST_F(events, a_detach_wakes_poll)
{
	static const char *const files[] = { "set01/volume", "set01/link", "set01/fault",
					     "set01/volume_max" };
	pid_t pollers[COUNT_OF(files)];
	int fds[COUNT_OF(files)];

	for (size_t i = 0; i < COUNT_OF(files); i++)
		fds[i] = watch_file(files[i]);
	for (size_t i = 0; i < COUNT_OF(files); i++) {
		ASSERT_FALSE(woken(fds[i], 0));
		pollers[i] = fork_helper();
		if (!pollers[i])
			_exit(!woken(fds[i], -1));
	}
	sleep_ms(300);
	rig_detach(RIG);
	for_each_item(poller, pollers)
		EXPECT_EQ(0, stop(*poller, 0));
}

TEST_F(events, every_uevent_names_the_set)
{
	static const char *const actions[] = { "add", "change", "remove" };
	int uevents = uevents_open();

	must_put(port(RIG, "new_set"), "12 plasma hall");
	tune(RIG, "timeout_ms", 10);
	must_put("hall/silent_standby", "off");
	EXPECT_GET("unknown", "hall/power");
	must_put(port(RIG, "delete_set"), "12");

	for_each_item(action, actions) {
		const char *event;

		do
			event = next_uevent(uevents, "hall", 0);
		while (*action == actions[2] && strstr(event, "ACTION=change"));
		EXPECT_NE(NULL, strstr(event, text("\nACTION=%s\n", *action)));
		EXPECT_NE(NULL,
			  strstr(event, text("\nLGDISPLAY_SET_ID=12\nLGDISPLAY_PROFILE=plasma\n"
					     "LGDISPLAY_PORT=%s\n",
					     RIG->tty)));
	}
}

TEST_F(events, power_fault_and_link_send_uevents)
{
	int uevents = uevents_open();

	must_put("set01/watch", "fault volume");
	tune(RIG, "timeout_ms", 400);
	tune(RIG, "poll_ms", 50);
	EXPECT_CHANGE("link=ok");
	EXPECT_CHANGE("power=off");
	EXPECT_CHANGE("fault=none");

	sim(RIG, "press 1 power");
	EXPECT_CHANGE("power=on");
	sim(RIG, "press 1 volume_up");
	EXPECT_NO_CHANGE();
	sim(RIG, "put 1 dp 00");
	EXPECT_CHANGE("fault=lamp");
	sim(RIG, "put 1 dp 01");
	EXPECT_CHANGE("fault=none");

	sim(RIG, "quirk 1 dead on");
	EXPECT_CHANGE("link=silent");
	EXPECT_CHANGE("power=unknown");
	EXPECT_CHANGE("fault=no_reply");
	wire(RIG);
	sleep_ms(1000);
	EXPECT_EQ(NULL, strstr(wire(RIG), "kf "));

	sim(RIG, "behave 1");
	EXPECT_CHANGE("link=ok");
	EXPECT_CHANGE("power=on");
	EXPECT_CHANGE("fault=none");
	EXPECT_NO_CHANGE();
}

TEST_F(events, silent_standby_changes_what_silence_says)
{
	int uevents;

	tune(RIG, "timeout_ms", 50);
	sim(RIG, "quirk 1 dead on");
	EXPECT_GET("unknown", "set01/power");
	uevents = uevents_open();
	must_put("set01/silent_standby", "on");
	EXPECT_CHANGE("power=off");
	EXPECT_CHANGE("fault=none");
}

TEST_HARNESS_MAIN
