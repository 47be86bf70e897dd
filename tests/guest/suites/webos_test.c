// SPDX-License-Identifier: GPL-2.0-only
/* The profile webos: a TV on ip:// with a keycode. */

#include <sys/ioctl.h>

#include "program.h"
#include "protocol/abi.h"
#include "rig/bridge.h"

FIXTURE(webos)
{
	struct rig rig;
};

FIXTURE_SETUP(webos)
{
	self->rig = (struct rig){};
	bridge_start_sim(RIG, BRIDGE_ENCRYPTED);
	bridge_attach(RIG, "--profile webos %s", bridge_target(RIG, BRIDGE_ENCRYPTED));
	tune(RIG, "timeout_ms", 5000);
	ASSERT_TRUE(becomes("set01/power", "on"));
}

FIXTURE_TEARDOWN(webos)
{
	run(NULL, "rm -rf /etc/lgdisplay");
	rig_stop(RIG);
}

TEST_F(webos, every_file_and_every_listed_value_works)
{
	EXPECT_RUN(0, "app input mute power volume",
		   "cd " SETS "/set01 && echo $(find . -maxdepth 1 -perm 644 | cut -c3- | sort | "
		   "grep -vxE 'silent_standby|uevent|volume_max|warmup_ms|watch')");
	EXPECT_RUN(
		0, "",
		"cd " SETS "/set01 && for list in *_available; do [ $list = channel_available ] || "
		"for value in $(cat $list); do echo $value >${list%%_available} || echo $list $value; "
		"done; done");
	EXPECT_GET("ntsc ntsc_cable atsc atsc_cable", "set01/channel_available");
	EXPECT_PUT("ok", "set01/channel", "atsc 7.1");
	EXPECT_PUT("!EINVAL", "set01/channel", "dvb_t 1");
	EXPECT_PUT("!EINVAL", "set01/key", "power");
	EXPECT_PUT("!EINVAL", "set01/input", "0x60");
	EXPECT_PUT("!EINVAL", "set01/contrast", "+1");

	sim(RIG, "put 1 xb 21");
	EXPECT_GET("av2", "set01/input");
	EXPECT_PUT("!EINVAL", "set01/input", "av2");
	EXPECT_PUT("ok", "set01/picture_mode", "Filmmaker");
	EXPECT_STREQ("06", sim(RIG, "get 1 dx"));
}

TEST_F(webos, lgctl_knows_its_url)
{
	EXPECT_RUN(0, "*set01 * webos * ip://127.0.0.1:*", "lgctl list --wide");
}

TEST_F(webos, an_app_is_started_and_read_by_name_or_id)
{
	const char *longest = strdupa(text("x%062dx", 0));

	EXPECT_PUT("ok", "set01/app", "Prime Video");
	EXPECT_STREQ("amazon", sim(RIG, "get 1 xb"));
	EXPECT_GET("prime_video", "set01/app");
	EXPECT_GET("!EREMOTEIO", "set01/input");

	sim(RIG, "quirk 1 launch_app on");
	sim(RIG, "quirk 1 spaced on");
	sim(RIG, "quirk 1 app_details on");
	EXPECT_PUT("ok", "set01/app", longest);
	EXPECT_GET(longest, "set01/app");
	EXPECT_PUT("ok", "set01/app", "FF");
	EXPECT_STREQ("FF", sim(RIG, "get 1 xb"));
	EXPECT_PUT("ok", "set01/input", "hdmi1");
	EXPECT_GET("hdmi1", "set01/input");
	EXPECT_GET("com.webos.app.hdmi1", "set01/app");
	EXPECT_GET("10", "set01/volume");
}

TEST_F(webos, an_app_id_adds_no_second_command)
{
	static const char *const attempts[] = {
		"a\rPOWER off", "a\nPOWER off", "a b", "netflix POWER", "a*", "%s", "é", "\n"
	};
	unsigned long requests = statistic(RIG, "requests");

	for_each_item(attempt, attempts)
		EXPECT_PUT("!EINVAL", "set01/app", *attempt);
	EXPECT_PUT("!EINVAL", "set01/app", text("%065d", 0));
	EXPECT_STREQ("!EINVAL", put_bytes("set01/app", "a\0b", 3));
	EXPECT_PUT("!EINVAL", "set01/raw", "@p 01");
	EXPECT_EQ(requests, statistic(RIG, "requests"));
}

TEST_F(webos, empty_lines_in_standby_mean_off)
{
	sim(RIG, "quirk 1 standby_online on");
	sim(RIG, "quirk 1 standby_blank on");
	sim(RIG, "put 1 ka 00");
	EXPECT_GET("off", "set01/power");
	EXPECT_GET("!EREMOTEIO", "set01/volume");
	EXPECT_GET("ok", "set01/link");
	EXPECT_STREQ("", bridge_log(RIG));
}

TEST_F(webos, an_older_tv_is_paused_with_slowplay)
{
	EXPECT_PUT("ok", "set01/key", "pause");
	EXPECT_EQ(0, occurrences(wire(RIG), "slowplay"));
	sim(RIG, "quirk 1 no_pause on");
	EXPECT_PUT("ok", "set01/key", "pause");
	EXPECT_WIRE("KEY_ACTION pause\rKEY_ACTION slowplay\r");
}

TEST_F(webos, bind_picks_it_only_for_a_new_binding)
{
	const char *target = strdupa(bridge_target(RIG, BRIDGE_ENCRYPTED));

	rig_detach(RIG);
	EXPECT_RUN(1, "*the profile is webos*is written*", "lgctl bind --watch app %s", target);
	EXPECT_RUN(0, "", "sed -i '/^profile/d; /^watch/d' /etc/lgdisplay/*.conf");
	EXPECT_RUN(1, "*the profile is tv*is written*", "lgctl bind %s", target);
	EXPECT_RUN(1, "*is written*", "lgctl bind %s", target);
	EXPECT_RUN(0, "profile = tv", "grep ^profile /etc/lgdisplay/*.conf");
}

TEST_F(webos, under_tv_the_message_says_what_ip_lacks)
{
	rig_detach(RIG);
	bridge_attach(RIG, "%s", bridge_target(RIG, BRIDGE_ENCRYPTED));
	tune(RIG, "timeout_ms", 5000);
	EXPECT_RUN(1, "set01: contrast: refused; ip:// has no way to read this",
		   "lgctl get set01 contrast");
	EXPECT_RUN(1, "set01: input: refused; ip:// has no way to write that",
		   "lgctl set set01 input=rgb");
	EXPECT_RUN(1, "set01: treble: refused; ip:// has no way*", "lgctl set set01 treble=1");
}

TEST(no_wire_to_a_display_takes_it)
{
	struct rig rig = { .line = LINE_UART, .sim_sets = "1" };
	int fd;

	rig_start_sim(&rig);
	fd = rig_attach_plain(&rig);
	EXPECT_EQ(-1, ioctl(fd, LG_IOC_BRIDGE));
	EXPECT_EQ(EOPNOTSUPP, errno);
	EXPECT_PUT("!EOPNOTSUPP", port(&rig, "new_set"), "1 webos");
	close(fd);
	rig_stop(&rig);

	rig = (struct rig){};
	bridge_start_sim(&rig, BRIDGE_FRAMES);
	EXPECT_RUN(2, "*profile webos is for a TV on ip:// with a keycode*",
		   "lgbridge --set 1:webos %s", bridge_target(&rig, BRIDGE_FRAMES));
	bridge_attach(&rig, "--set 1 %s", bridge_target(&rig, BRIDGE_FRAMES));
	EXPECT_PUT("!EOPNOTSUPP", port(&rig, "new_set"), "0 webos");
	rig_stop(&rig);
}

TEST_F(webos, doctor_names_the_url_and_scans_nothing)
{
	EXPECT_RUN(0, "*ip://127.0.0.1:*: asking the TV\nok       set 1 is on", "lgctl doctor");
	EXPECT_RUN(1, "", "lgctl doctor | grep scanning");
}

TEST_HARNESS_MAIN
