// SPDX-License-Identifier: GPL-2.0-only
/*
 * lgmqtt between the driver and a real broker. tests/host/unit/mqtt_test.c has its finer points.
 * Needs: mosquitto sbin/mosquitto
 * Needs: mosquitto-clients bin/mosquitto_pub
 * Needs: mosquitto-clients bin/mosquitto_sub
 */

#include <unistd.h>

#include "program.h"
#include "rig/broker.h"

#define ETC "/etc/lgdisplay/"
#define ENTITY(component, name) "homeassistant/" component "/lgdisplay_pi/" name "/config"
#define BROKER (&self->broker)
#define EXPECT_COMES(pattern, topic) EXPECT_TRUE(comes_to(topic, pattern))

FIXTURE(mqtt)
{
	struct rig rig;
	struct broker broker;
};

FIXTURE_SETUP(mqtt)
{
	self->rig = (struct rig){ .sim_sets = "1:tv 2:signage", .sets = "1:tv:den 2:signage:sign" };
	self->broker = (struct broker){};
	rig_start(RIG);
	sim(RIG, "put all ka 01");
	sim(RIG, "put all kf 0a");
	run(NULL, "mkdir -p " ETC);
	write_file(ETC "two.conf", text("[port]\ndevice = %s\n[set 1]\nname = den\n[set 2]\n"
					"name = sign\nprofile = signage\ngroups = hall\n",
					RIG->device));
	broker_start(BROKER, "");
	broker_listen(BROKER);
}

FIXTURE_TEARDOWN(mqtt)
{
	lgmqtt_stop(BROKER, SIGTERM);
	broker_stop(BROKER);
	run(NULL, "rm -r " ETC);
	rig_stop(RIG);
}

/* Starts lgmqtt, and waits until it has published the last file of both sets. */
static bool serve(struct broker *broker, struct rig *rig, const char *options)
{
	bool served;

	lgmqtt_start(broker, text("%s " BROKER_URL, options));
	served = comes_to(OURS "status", "online") && comes_to(OURS "den/ism_method", "[a-z]*") &&
		 comes_to(OURS "sign/screen_check", "[a-z]*");
	wire(rig);
	return served;
}

/* Waits until lgmqtt has dealt with all earlier commands, by sending one that it refuses. */
static bool catch_up(void)
{
	static unsigned int count;
	const char *file = text("mark%u", ++count);

	publish(text(OURS "den/%s/set", file), "-m 1");
	return comes_to(strdupa(text(OURS "den/%s/result", file)), "profile tv has no*");
}

TEST_F(mqtt, every_value_is_retained_as_sysfs_gives_it)
{
	ASSERT_TRUE(serve(BROKER, RIG, "--no-discovery"));
	write_file("/tmp/published", retained(OURS "+/+"));
	EXPECT_RUN(0, "",
		   "cd " SETS
		   "; for path in den/* sign/*; do case ${path#*/} in *_available | raw* |"
		   " set_id | silent_standby | uevent | warmup_ms | watch | date | time) continue;"
		   " esac; read -r value 2>/dev/null <$path && echo \"" OURS "$path $value\"; done"
		   " 2>/dev/null | sort >/tmp/read; grep -v '/date \\|/time ' /tmp/published | sort"
		   " | diff /tmp/read -");
	EXPECT_STREQ("10|", heard(OURS "den/volume"));
	EXPECT_STREQ("", retained("homeassistant/#"));
}

TEST_F(mqtt, it_publishes_what_the_driver_learns_and_asks_nothing_itself)
{
	ASSERT_TRUE(serve(BROKER, RIG, "--no-discovery"));
	tune(RIG, "cache_ms", 60000);
	EXPECT_PUT("ok", "den/volume", "23");
	EXPECT_COMES("23", OURS "den/volume");
	EXPECT_WIRE("kf 01 17\r");

	tune(RIG, "cache_ms", 0);
	must_put("den/watch", "power mute");
	tune(RIG, "poll_ms", 100);
	sim(RIG, "press 1 mute");
	EXPECT_COMES("on", OURS "den/mute");
	sim(RIG, "press 1 power");
	EXPECT_COMES("off", OURS "den/power");
	EXPECT_COMES("", OURS "den/volume");

	sim(RIG, "quirk 1 warmup_ms 1500");
	sim(RIG, "quirk 1 warmup_ng on");
	sim(RIG, "put 1 kf 2a");
	sim(RIG, "press 1 power");
	EXPECT_COMES("42", OURS "den/volume");
	EXPECT_COMES("hdmi*", OURS "den/input");
}

TEST_F(mqtt, a_command_is_written_and_answered_under_the_real_names)
{
	ASSERT_TRUE(serve(BROKER, RIG, "--no-discovery"));
	tune(RIG, "cache_ms", 60000);
	publish(OURS "den/input/set", "-m 'HDMI 2'");
	EXPECT_COMES("ok", OURS "den/input/result");
	EXPECT_COMES("hdmi2", OURS "den/input");
	EXPECT_WIRE("xb 01 91\r");

	publish("lgdisplay/all/@hall/volume/set", "-m 30");
	EXPECT_COMES("ok", OURS "sign/volume/result");
	EXPECT_COMES("30", OURS "sign/volume");
	EXPECT_WIRE("kf 02 1E\r");

	sim(RIG, "quirk 2 refuse ke");
	publish("lgdisplay/all/all/mute/set", "-m on");
	EXPECT_COMES("ok", OURS "den/mute/result");
	EXPECT_COMES("mute: refused; *", OURS "sign/mute/result");
	EXPECT_STREQ("", retained(OURS "+/+/result"));
}

TEST_F(mqtt, a_set_that_warms_up_delays_no_other_and_a_slider_leaves_no_backlog)
{
	ASSERT_TRUE(serve(BROKER, RIG, "--no-discovery"));
	must_put("den/warmup_ms", "600000");
	must_put("den/power", "off");
	sim(RIG, "quirk 1 warmup_ms 600000");
	publish(OURS "den/power/set", "-m on");
	publish(OURS "den/input/set", "-m hdmi2");
	run(NULL, "seq 100 >/tmp/values");
	publish(OURS "den/volume/set", "-l </tmp/values");

	publish(OURS "sign/volume/set", "-m 7");
	EXPECT_COMES("ok", OURS "sign/volume/result");
	EXPECT_STREQ("", heard(OURS "den/input/result"));

	sim(RIG, "behave 1");
	EXPECT_COMES("ok", OURS "den/volume/result");
	EXPECT_STREQ("91", sim(RIG, "get 1 xb"));
	EXPECT_STREQ("64", sim(RIG, "get 1 kf"));
	EXPECT_EQ(99, occurrences(heard(OURS "den/volume/result"), "a later value"));
}

TEST_F(mqtt, bad_commands_are_refused_and_send_nothing)
{
	static const char *const refusals[][3] = {
		{ "sign/raw", "-m 'kf 01'", "raw: cannot be written over MQTT" },
		{ "sign/reset", "-m factory", "reset: cannot be written over MQTT" },
		{ "den/watch", "-m volume", "watch: cannot be written over MQTT" },
		{ "den/uevent", "-m remove", "profile tv has no 'uevent'" },
		{ "den/..", "-m 1", "that is not the name of a file" },
		{ "den/input", "-m hdmi9", "input: 'hdmi9' is not a value; it takes *" },
		{ "den/volume", "-f /tmp/large", "volume: the value is over 256 bytes" },
		{ "attic/power", "-m on", "no set is named 'attic'" },
	};

	ASSERT_TRUE(serve(BROKER, RIG, "--no-discovery"));
	stop(BROKER->listener_pid, SIGKILL);
	run(NULL, "head -c 5000000 /dev/zero >/tmp/large");
	publish(OURS "den/volume/set", "-f /tmp/large");
	broker_listen(BROKER);
	run(NULL, "head -c 100000 /dev/zero | tr '\\0' 1 >/tmp/large");
	for_each_item(refusal, refusals) {
		publish(text(OURS "%s/set", (*refusal)[0]), (*refusal)[1]);
		EXPECT_COMES((*refusal)[2], strdupa(text(OURS "%s/result", (*refusal)[0])));
	}
	EXPECT_EQ(1, occurrences(heard(OURS "den/volume/result"), "|"));
	EXPECT_WIRE("");
	EXPECT_GET("power", "den/watch");
}

TEST_F(mqtt, retained_commands_and_those_sent_while_it_was_away_are_ignored)
{
	publish(OURS "den/power/set", "-r -m off");
	ASSERT_TRUE(serve(BROKER, RIG, "--no-discovery"));
	publish("lgdisplay/all/all/volume/set", "-r -m 99");
	ASSERT_TRUE(catch_up());

	lgmqtt_stop(BROKER, SIGKILL);
	EXPECT_COMES("offline", OURS "status");
	publish(OURS "den/volume/set", "-m 98");
	ASSERT_TRUE(serve(BROKER, RIG, "--no-discovery"));
	publish(OURS "den/mute/set", "-m on");
	EXPECT_COMES("ok", OURS "den/mute/result");
	EXPECT_STREQ("01", sim(RIG, "get 1 ka"));
	EXPECT_STREQ("0a", sim(RIG, "get 1 kf"));
	EXPECT_EQ(0, lgmqtt_stop(BROKER, SIGTERM));
	EXPECT_STREQ(OURS "status offline\n", retained(OURS "status"));
}

TEST_F(mqtt, it_pings_and_drops_commands_that_waited_while_it_was_frozen)
{
	broker_stop(BROKER);
	broker_start(BROKER, "max_keepalive 10\nlog_type all");
	broker_listen(BROKER);
	ASSERT_TRUE(serve(BROKER, RIG, "--no-discovery"));
	EXPECT_RUN(0, "",
		   "until grep -q 'PINGREQ from lgmqtt' /tmp/mosquitto.log; do sleep 1; done");

	kill(BROKER->lgmqtt_pid, SIGSTOP);
	EXPECT_TRUE(
		EVENTUALLY(strstr(contents(text("/proc/%d/stat", BROKER->lgmqtt_pid)), ") T ")));
	publish(OURS "den/volume/set", "-m 77");
	/* On waking, lgmqtt publishes this change before it reads the stale command. */
	must_put("sign/power", "off");
	sleep_ms(15500);
	kill(BROKER->lgmqtt_pid, SIGCONT);
	EXPECT_TRUE(EVENTUALLY(strstr(contents(LGMQTT_LOG), "stopped for too long")));
	EXPECT_COMES("off", OURS "sign/power");
	ASSERT_TRUE(catch_up());
	EXPECT_STREQ("0a", sim(RIG, "get 1 kf"));
}

TEST_F(mqtt, a_power_that_was_refused_at_first_is_published_later)
{
	EXPECT_GET("on", "den/power");
	sim(RIG, "quirk 1 refuse ka");
	ASSERT_TRUE(serve(BROKER, RIG, "--no-discovery"));
	EXPECT_STREQ("", heard(OURS "den/power"));
	sim(RIG, "behave 1");
	EXPECT_GET("on", "den/power");
	EXPECT_COMES("on", OURS "den/power");
}

TEST_F(mqtt, a_broker_that_restarts_gets_everything_again_and_no_command_is_repeated)
{
	ASSERT_TRUE(serve(BROKER, RIG, ""));
	publish(OURS "den/key/set", "-m menu");
	EXPECT_COMES("ok", OURS "den/key/result");
	EXPECT_WIRE("mc 01 43\r");

	broker_stop(BROKER);
	broker_start(BROKER, "");
	broker_listen(BROKER);
	EXPECT_COMES("online", OURS "status");
	EXPECT_COMES("10", OURS "den/volume");
	EXPECT_COMES("{*}", ENTITY("switch", "den-power"));
	ASSERT_TRUE(catch_up());
	EXPECT_STREQ("", heard(OURS "den/key/result"));
	EXPECT_WIRE("");
	EXPECT_RUN(
		0,
		"lgmqtt: connected to mqtt://127.0.0.1:1883\n"
		"lgmqtt: lost mqtt://127.0.0.1:1883: it closed the connection; trying again until it works\n"
		"lgmqtt: connected to mqtt://127.0.0.1:1883",
		"cat " LGMQTT_LOG);
}

TEST_F(mqtt, discovery_outlasts_an_unplugging_but_not_an_unbinding)
{
	sim(RIG, "put 2 fy a\"b\\\\c/+#");
	ASSERT_TRUE(serve(BROKER, RIG, ""));
	EXPECT_COMES("*\"serial_number\":\"a\\\"b\\\\c/+#\"*", ENTITY("switch", "sign-power"));
	publish("homeassistant/status", "-m online");
	EXPECT_TRUE(EVENTUALLY(occurrences(heard(ENTITY("switch", "den-power")), "|") == 2));

	rig_detach(RIG);
	EXPECT_TRUE(EVENTUALLY(!*retained(OURS "+/+")));
	publish(OURS "den/power/set", "-m on");
	EXPECT_COMES("power: the set is missing*", OURS "den/power/result");

	write_file(ETC "two.conf", text("[port]\ndevice = %s\n[set 1]\nname = den\n", RIG->device));
	EXPECT_COMES("", ENTITY("binary_sensor", "sign-fault"));
	EXPECT_NE(NULL, strstr(retained("homeassistant/switch/#"), "/den-power/"));
	EXPECT_EQ(NULL, strstr(retained("homeassistant/switch/#"), "/sign-"));

	RIG->sets = "1:tv:den";
	rig_attach(RIG);
	EXPECT_COMES("10", OURS "den/volume");
	EXPECT_COMES("tv", OURS "den/profile");
}

TEST_F(mqtt, what_went_away_while_it_was_stopped_is_cleared_at_its_start)
{
	ASSERT_TRUE(serve(BROKER, RIG, ""));
	EXPECT_COMES("{*}", ENTITY("sensor", "sign-link"));
	EXPECT_COMES("{*}", ENTITY("sensor", "den-link"));
	lgmqtt_stop(BROKER, SIGTERM);
	rig_detach(RIG);
	write_file(ETC "two.conf", text("[port]\ndevice = %s\n[set 1]\nname = den\n", RIG->device));
	write_file(ETC "faulty.conf", "[prot]\n");

	lgmqtt_start(BROKER, BROKER_URL);
	EXPECT_COMES("online", OURS "status");
	ASSERT_TRUE(catch_up());
	EXPECT_STREQ("", retained(OURS "+/+"));
	EXPECT_NE(NULL, strstr(retained("homeassistant/switch/#"), "/sign-power/"));

	run(NULL, "rm " ETC "faulty.conf");
	EXPECT_COMES("", ENTITY("binary_sensor", "sign-fault"));
	EXPECT_NE(NULL, strstr(retained("homeassistant/switch/#"), "/den-power/"));
	EXPECT_EQ(NULL, strstr(retained("homeassistant/switch/#"), "/sign-"));

	run(NULL, "rm " ETC "two.conf");
	EXPECT_TRUE(EVENTUALLY(!*retained("homeassistant/#")));
}

TEST_F(mqtt, a_default_name_stays_while_a_file_may_bring_it_back)
{
	rig_detach(RIG);
	RIG->sets = "2:signage";
	write_file(ETC "two.conf", text("[port]\ndevice = %s\n", RIG->device));
	write_file(ETC "attic.conf", "[port]\ndevice = /dev/attic\n[set 1]\nname = attic\n");
	rig_attach(RIG);
	lgmqtt_start(BROKER, BROKER_URL);
	EXPECT_COMES("*\"name\":\"pi set02\"*", ENTITY("sensor", "set02-link"));
	rig_detach(RIG);
	EXPECT_COMES("", OURS "set02/profile");

	/* When "attic" is refused as unknown, lgmqtt has read all the files again. */
	run(NULL, "rm " ETC "attic.conf");
	EXPECT_TRUE(EVENTUALLY((publish(OURS "attic/mute/set", "-m on"),
				strstr(heard(OURS "attic/mute/result"), "no set"))));
	EXPECT_NE(NULL, strstr(retained("homeassistant/switch/#"), "/set02-power/"));
	run(NULL, "rm " ETC "two.conf");
	EXPECT_TRUE(EVENTUALLY(!*retained("homeassistant/#")));
}

/* lgmqtt runs as nobody here, since its buffer for uevents is then small enough to overflow. */
TEST_F(mqtt, it_catches_up_after_missing_events)
{
	BROKER->lgmqtt_pid = fork_helper();
	if (!BROKER->lgmqtt_pid) {
		become_nobody();
		execlp("lgmqtt", "lgmqtt", "--host-name=pi", "--no-discovery", BROKER_URL, NULL);
		die("lgmqtt: %m");
	}
	EXPECT_COMES("on", OURS "den/power");
	EXPECT_COMES("on", OURS "sign/power");
	kill(BROKER->lgmqtt_pid, SIGSTOP);
	for (int i = 0; i < 2000; i++)
		must_put("den/uevent", "change");
	must_put("den/power", "off");
	must_put(port(RIG, "delete_set"), "2");
	kill(BROKER->lgmqtt_pid, SIGCONT);
	EXPECT_COMES("off", OURS "den/power");
	EXPECT_COMES("", OURS "sign/profile");
}

/* True if none of the process's threads runs at any time in the next 5 s. */
static bool sleeps_for_5_s(pid_t pid)
{
	const char *look =
		strdupa(text("grep '^State\\|ctxt_switches' /proc/%d/task/*/status", pid));
	const char *before = strdupa(run(NULL, "%s", look));

	sleep_ms(5000);
	return !strcmp(before, run(NULL, "%s", look)) && strstr(before, "(sleeping)") &&
	       !strstr(before, "(running)");
}

TEST_F(mqtt, it_sleeps_while_polling_finds_nothing_new)
{
	ASSERT_TRUE(serve(BROKER, RIG, ""));
	must_put("den/watch", "power volume");
	tune(RIG, "poll_ms", 200);
	EXPECT_TRUE(EVENTUALLY(sleeps_for_5_s(BROKER->lgmqtt_pid)));
	EXPECT_TRUE(wire_shows(RIG, "kf 01 FF\r"));
}

TEST_F(mqtt, a_broker_that_turns_discovery_away_gets_one_warning)
{
	static const char *const brokers[][2] = {
		{ "acl_file /tmp/rules", "*does not let us publish homeassistant/*access rules" },
		{ "max_packet_size 500", "*takes no message as large as homeassistant/*" },
	};

	write_file("/tmp/rules", "topic readwrite lgdisplay/#\ntopic readwrite rig/#\n");
	for_each_item(broker, brokers) {
		broker_stop(BROKER);
		broker_start(BROKER, (*broker)[0]);
		broker_listen(BROKER);
		ASSERT_TRUE(serve(BROKER, RIG, ""));
		EXPECT_TRUE(EVENTUALLY(strstr(contents(LGMQTT_LOG), "homeassistant/")));
		EXPECT_TRUE(catch_up());
		EXPECT_RUN(0, (*broker)[1], "grep -v 'connected to' " LGMQTT_LOG);
		EXPECT_RUN(0, "2", "wc -l <" LGMQTT_LOG);
		lgmqtt_stop(BROKER, SIGTERM);
	}
}

TEST_F(mqtt, few_descriptors_are_enough_for_commands_and_the_usual_files)
{
	fclose(fopen(LGMQTT_LOG, "w"));
	BROKER->lgmqtt_pid =
		spawn("sh -c 'ulimit -n 64; exec lgmqtt --host-name pi --no-discovery " BROKER_URL
		      "' 2>" LGMQTT_LOG);
	EXPECT_COMES("[a-z]*", OURS "sign/screen_check");
	publish(OURS "sign/contrast/set", "-m 9");
	EXPECT_COMES("9", OURS "sign/contrast");
	must_put("sign/volume", "33");
	EXPECT_COMES("33", OURS "sign/volume");
	EXPECT_RUN(0, "1", "grep -c 'cannot watch.*ulimit' " LGMQTT_LOG);
}

TEST_F(mqtt, only_a_faulty_file_gives_status_1)
{
	EXPECT_RUN(75, "lgmqtt: cannot *", "ulimit -n 8; lgmqtt " BROKER_URL);
	EXPECT_RUN(1, "*", "lgmqtt --config /etc/passwd");
}

TEST_HARNESS_MAIN
