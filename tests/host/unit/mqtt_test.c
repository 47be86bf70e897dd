// SPDX-License-Identifier: GPL-2.0-only
/* lgmqtt's values, commands and discovery, against the driver's logic and lgsim's sets. */
#include <json-c/json.h>
#include <kselftest_harness.h>

#include "lgmqtt/entities.h"
#include "lgmqtt/inbox.h"
#include "lgmqtt/mirror.h"
#include "lgmqtt/topics.h"
#include "mqtt/broker.h"
#include "protocol/profile.h"

#define ENTITY(component, name) "homeassistant/" component "/lgdisplay_pi/" name "/config"
#define SIM(...) sim(&world.rig, __VA_ARGS__)
#define SETTLE_MS 60000

FIXTURE(mqtt){};

static void forget_all(void)
{
	published("*");
	reads();
	writes();
}

FIXTURE_SETUP(mqtt)
{
	lgmqtt_begin();
	plug_in("den", 1, "tv", "house");
	pass(SETTLE_MS);
	forget_all();
}

FIXTURE_TEARDOWN(mqtt)
{
	rig_stop(&world.rig);
}

static void command(const char *set_and_file, const char *value)
{
	receive(text(OURS "%s/set", set_and_file), value, false);
}

TEST_F(mqtt, a_new_set_has_each_file_read_once_and_then_nothing_happens)
{
	char asked[4096];

	plug_in("sign", 2, "signage2018", "");
	pass(SETTLE_MS);
	snprintf(asked, sizeof(asked), "|%s", reads());
	for (size_t i = 0; i < lg_command_count; i++) {
		if (lg_commands[i].families & LG_SIGNAGE2018)
			EXPECT_EQ(lg_command_is_readable(&lg_commands[i]),
				  occurrences(asked, text("|sign/%s|", lg_commands[i].name)));
	}
	EXPECT_STREQ("none|", published(OURS "sign/fault"));
	EXPECT_TRUE(world_is_idle());
}

TEST_F(mqtt, only_a_new_value_is_published_and_a_failed_read_empties_it)
{
	must_put("set01/watch", "power volume");
	pass(SETTLE_MS);
	SIM("put 1 kf 09");
	pass(SETTLE_MS);
	EXPECT_STREQ("9|", published("*"));

	tune(&world.rig, "cache_ms", 0);
	must_put("set01/volume", "7");
	SIM("quirk 1 refuse kf");
	pass(SETTLE_MS);
	EXPECT_STREQ("|", published("*"));
	EXPECT_STREQ("den/volume|den/volume|den/volume|", reads());
}

TEST_F(mqtt, going_off_empties_the_settings_and_coming_on_brings_them_back)
{
	SIM("put 1 kf 09");
	command("den/power", "off");
	pass(SETTLE_MS);
	EXPECT_STREQ("|", published(OURS "den/volume"));
	EXPECT_STREQ("", published(OURS "den/profile"));
	SIM("press 1 power");
	pass(SETTLE_MS);
	EXPECT_STREQ("9|", published(OURS "den/volume"));
	EXPECT_STREQ("off|on|", published(OURS "den/power"));
}

TEST_F(mqtt, a_set_that_never_answers_is_announced_all_the_same)
{
	add_display(2, "signage");
	SIM("quirk 2 dead on");
	plug_in("dead", 2, "signage", "");
	pass(SETTLE_MS);
	EXPECT_EQ(1, occurrences(published(ENTITY("switch", "dead-power")), "}|"));
}

TEST_F(mqtt, commands_keep_their_order_and_a_slow_set_delays_no_other)
{
	plug_in("attic", 3, "tv", "");
	pass(SETTLE_MS);
	SIM("quirk 1 warmup_ms 10000");
	command("den/power", "off");
	command("den/power", "on");
	command("den/input", "hdmi2\r\n");
	command("den/key", "ok");
	pass(1000);
	command("attic/mute", "on");
	pass(1000);
	EXPECT_STREQ("ok|", published(OURS "attic/mute/result"));
	pass(SETTLE_MS);
	EXPECT_STREQ("den/power=off|den/power=on|den/input=hdmi2|attic/mute=on|den/key=ok|",
		     writes());
	EXPECT_STREQ("91", SIM("get 1 xb"));
	EXPECT_STREQ("ok|ok|ok|ok|", published("*/result"));
}

TEST_F(mqtt, two_sliders_end_on_their_last_values_with_no_backlog)
{
	for (int i = 1; i <= 100; i++) {
		command("den/volume", text("%d", i));
		command("den/contrast", text("%d", 100 - i));
	}
	pass(SETTLE_MS);
	EXPECT_STREQ("den/volume=1|den/volume=100|den/contrast=0|", writes());
	EXPECT_EQ(200, occurrences(published("*/result"), "|"));
}

TEST_F(mqtt, no_value_is_dropped_across_a_step_or_a_mode_or_for_a_bad_one)
{
	static const char *const burst[][2] = {
		{ "key", "ok" },    { "volume", "10" },	  { "volume", "+1" }, { "volume", "+1" },
		{ "volume", "20" }, { "input", "hdmi1" }, { "volume", "30" }, { "volume", "101" },
	};

	for_each_item(item, burst)
		command(text("den/%s", (*item)[0]), (*item)[1]);
	pass(SETTLE_MS);
	EXPECT_STREQ("den/key=ok|den/volume=10|den/volume=+1|den/volume=+1|den/volume=20|"
		     "den/input=hdmi1|den/volume=30|",
		     writes());
}

TEST_F(mqtt, the_limits_are_exact)
{
	command("den/volume", text("%256s", "5"));
	command("den/volume", text("%257s", "6"));
	pass(SETTLE_MS);
	EXPECT_STREQ("volume: the value is over 256 bytes|ok|", published("*/result"));

	writes();
	for (int i = 0; i < 66; i++)
		command("den/key", "up");
	EXPECT_STREQ("key: not sent; 64 commands are waiting|", published("*/result"));
	pass(SETTLE_MS);
	EXPECT_EQ(65, occurrences(writes(), "|"));
}

TEST_F(mqtt, a_command_that_has_waited_two_minutes_is_not_sent)
{
	tune(&world.rig, "poll_ms", 0);
	tune(&world.rig, "timeout_ms", 60000);
	SIM("quirk 1 delay_ms 41000");
	pass(SETTLE_MS);
	command("den/key", "up");
	command("den/key", "up");
	command("den/key", "up");
	command("den/power", "off");
	pass(200000);
	EXPECT_EQ(3, occurrences(writes(), "|"));
	EXPECT_STREQ("ok|ok|ok|power: not sent; it has waited too long behind other commands|",
		     published("*/result"));
}

TEST_F(mqtt, only_a_profile_s_harmless_commands_are_written)
{
	static const char *const files[] = { "raw",	"reset",       "uevent",
					     "watch",	"warmup_ms",   "silent_standby",
					     "profile", "temperature", "input_available",
					     "device",	"..",	       ".",
					     "",	"Power",       "power " };

	plug_in("sign", 2, "signage", "");
	pass(0);
	for_each_item(file, files) {
		command(text("sign/%s", *file), !strcmp(*file, "reset") ? "picture" : "1");
		EXPECT_EQ(1, occurrences(published("*/result"), "|"));
	}
	command("sign/device/delete_set", "1");
	command("../power", "on");
	command("s*/power", "on");
	command("sign,den/power", "on");
	command("sign/power", "");
	command("sign/power", "on\rka 00 00");
	command("sign/power", "\xff");
	take_message(&(struct message){ OURS "sign/power/set", "on\0off", 6, false });
	receive("lgdisplay/tau/sign/power/set", "on", false);
	receive(OURS "sign/power/set", "on", true);
	receive(OURS "sign/power", "on", false);
	pass(SETTLE_MS);
	EXPECT_STREQ("", writes());
	EXPECT_EQ(4, occurrences(published("*/result"), "power: "));
}

TEST_F(mqtt, a_group_and_all_leave_out_the_broadcast_set)
{
	plug_in("set00", 0, "tv", "house");
	plug_in("shed", 4, "tv", "");
	pass(0);
	receive("lgdisplay/all/@house/key/set", "up", false);
	command("all/key", "down");
	command("set00/key", "ok");
	receive("lgdisplay/all/attic/key/set", "up", false);
	command("@nobody/key", "up");
	pass(SETTLE_MS);
	EXPECT_STREQ("den/key=up|shed/key=down|set00/key=ok|den/key=down|", writes());
	EXPECT_STREQ("ok|ok|ok|ok|", published("*/result"));
	EXPECT_STREQ("", published("homeassistant/*/set00-*"));
}

TEST_F(mqtt, a_set_that_goes_away_gives_each_command_a_result_and_sends_none_later)
{
	command("den/key", "up");
	command("den/power", "off");
	unplug("den");
	pass(0);
	EXPECT_STREQ("|", published(OURS "den/power"));
	plug_in("den", 1, "tv", "");
	pass(SETTLE_MS);
	EXPECT_STREQ("den/key=up|", writes());
	EXPECT_STREQ("power: not sent; the set went away|"
		     "key: the set went away; its adapter may have been unplugged|",
		     published("*/result"));
	EXPECT_STREQ("", published("homeassistant/*"));
}

TEST_F(mqtt, stopping_gives_each_command_a_result)
{
	command("den/key", "up");
	command("den/power", "off");
	live_stop(live);
	pass(SETTLE_MS);
	EXPECT_STREQ(
		"key: lgmqtt is stopping; it may have been done|power: not sent; lgmqtt is stopping|",
		published("*/result"));
}

TEST_F(mqtt, only_old_values_that_are_not_known_now_are_emptied)
{
	receive(OURS "den/profile", "tv", true);
	EXPECT_STREQ("", published("*"));
	receive(OURS "den/profile", "signage", true);
	EXPECT_STREQ("|", published(OURS "den/temperature"));
	EXPECT_STREQ("", published(OURS "den/volume"));
	receive(OURS "attic/profile", "tv", true);
	EXPECT_EQ(24, strlen(published(OURS "attic/*")));
}

static void receive_marker(const char *name, const char *profile)
{
	struct set set = make_set(name, "", profile, 1);
	struct entities entities = list_entities(&set);
	char *config = describe_entity(&set, entities.items, &(struct device_facts){});

	receive(text(ENTITY("binary_sensor", "%s-fault"), name), config, true);
	free(config);
	free(entities.items);
}

TEST_F(mqtt, old_entities_are_withdrawn_only_for_another_profile_or_an_unbinding)
{
	plug_in("set01-ttyS1", 2, "signage", "");
	plug_in("shed", 4, "signage2018", "");
	unplug("set01-ttyS1");
	unplug("shed");
	pass(SETTLE_MS);
	published(OURS "*");
	receive_marker("den", "tv");
	receive_marker("set01-ttyS1", "signage");
	receive_marker("shed", "signage2018");
	EXPECT_STREQ("", published("*"));

	receive_marker("den", "signage");
	EXPECT_STREQ("|", published(ENTITY("sensor", "den-temperature")));
	EXPECT_STREQ("", published(ENTITY("switch", "den-power")));
	plug_in("set01-ttyS1", 5, "tv", "");
	pass(SETTLE_MS);
	EXPECT_STREQ("|", published(ENTITY("sensor", "set01-ttyS1-temperature")));

	unbind("shed");
	pass(SETTLE_MS);
	EXPECT_EQ(150, strlen(published("homeassistant/*/shed-*")));
	receive_marker("stranger", "signage2018");
	EXPECT_EQ(150, strlen(published("homeassistant/*/stranger-*")));
	command("all/key", "up");
	pass(SETTLE_MS);
	EXPECT_STREQ("ok|ok|", published("*/result"));
}

TEST_F(mqtt, discovery_is_repeated_for_a_birth_or_a_connection_once_there_is_room)
{
	receive("homeassistant/status", "offline", false);
	pass(SETTLE_MS);
	broker.has_backlog = true;
	receive("homeassistant/status", "online", false);
	pass(1000);
	EXPECT_STREQ("", published("*"));
	broker.has_backlog = false;
	pass(1000);
	EXPECT_EQ(1, occurrences(published(ENTITY("switch", "den-power")), "}|"));

	broker.is_offline = true;
	plug_in("attic", 3, "tv", "");
	pass(SETTLE_MS);
	EXPECT_TRUE(world_is_idle());
	broker.is_offline = false;
	publish_everything();
	pass(1000);
	EXPECT_EQ(2, occurrences(published(ENTITY("switch", "*-power")), "}|"));
	EXPECT_STREQ("on|on|", published(OURS "*/power"));
}

TEST_F(mqtt, another_profile_withdraws_only_what_it_lacks_and_unbinding_the_rest)
{
	unsigned int entities;

	unplug("den");
	plug_in("den", 2, "monitor", "");
	pass(SETTLE_MS);
	EXPECT_STREQ("|", published(ENTITY("number", "den-balance")));
	entities = occurrences(published("homeassistant/*"), "}|");
	unplug("den");
	unbind("den");
	pass(SETTLE_MS);
	EXPECT_EQ(entities, strlen(published("homeassistant/*")));
}

static const char *member(const char *config, const char *pointer)
{
	json_object *object = json_tokener_parse(config), *found;
	const char *value = json_pointer_get(object, pointer, &found) ?
				    "(none)" :
				    text("%s", json_object_get_string(found));

	json_object_put(object);
	return value;
}

TEST_F(mqtt, entities_are_what_the_tables_say)
{
	static const char *const facts[][3] = {
		{ "switch/*/sign-power", "/command_topic", OURS "sign/power/set" },
		{ "switch/*/sign-power", "/enabled_by_default", "(none)" },
		{ "switch/*/sign-power", "/availability/0/topic", OURS "status" },
		{ "switch/*/sign-power", "/availability/1/topic", OURS "sign/profile" },
		{ "switch/*/sign-power", "/device/model", "{{ 1 }}\"\\/#" },
		{ "switch/*/sign-power", "/device/sw_version", "0012" },
		{ "switch/*/sign-power", "/device/serial_number", "(none)" },
		{ "switch/*/sign-mute", "/payload_on", "on" },
		{ "select/*/sign-input", "/options/5", "hdmi1" },
		{ "number/*/sign-volume", "/max", "100" },
		{ "number/*/sign-color_temperature", "/min", "3200" },
		{ "number/*/sign-color_temperature", "/step", "100" },
		{ "number/*/sign-color_temperature", "/enabled_by_default", "false" },
		{ "number/*/sign-power_on_delay", "/state_topic", "(none)" },
		{ "button/*/sign-key_volume_up", "/payload_press", "volume_up" },
		{ "button/*/sign-restart", "/enabled_by_default", "false" },
		{ "binary_sensor/*/sign-fault", "/device_class", "problem" },
		{ "sensor/*/sign-temperature", "/unit_of_measurement", "°C" },
		{ "sensor/*/sign-elapsed_hours", "/command_topic", "(none)" },
		{ "text/*/sign-tile_mode", "/entity_category", "config" },
	};
	const char *last = "";
	char config[4096];

	add_display(2, "signage2018");
	SIM("put 2 fv 7b7b2031207d7d225c2f23");
	SIM("put 2 fz 0012");
	SIM("quirk 2 refuse fy");
	plug_in("sign", 2, "signage2018", "");
	pass(SETTLE_MS);
	for_each_item(fact, facts) {
		if (strcmp(last, (*fact)[0]) != 0)
			snprintf(config, sizeof(config), "%s",
				 published(text("homeassistant/%s/config", (*fact)[0])));
		last = (*fact)[0];
		ASSERT_EQ(1, occurrences(config, "}|"));
		EXPECT_STREQ((*fact)[2],
			     member(text("%.*s", (int)strlen(config) - 1, config), (*fact)[1]));
	}
	EXPECT_STREQ("", published("homeassistant/*reset*"));
}

TEST_F(mqtt, every_entity_of_every_profile_has_its_own_topic_and_a_value_that_works)
{
	const char *longest_name = "a-name-that-has-31-characters-x";

	for (size_t profile = 0; profile < lg_profile_count; profile++) {
		struct set set = make_set(longest_name, "", lg_profiles[profile].name, 1);
		struct entities entities = list_entities(&set);
		struct strings names = {};

		for (const struct entity *entity = entities.items;
		     entity < entities.items + entities.count; entity++) {
			char *name = entity_topic(entity->component, set.name, entity->name);
			struct topic topic;

			EXPECT_EQ(entity == entities.items,
				  parse_topic(name, &topic) && !strcmp(longest_name, topic.set));
			EXPECT_EQ(entity == entities.items,
				  !strcmp(entity->component, MARKER_COMPONENT));
			EXPECT_FALSE(strings_have(&names, entity->name));
			EXPECT_TRUE(!*entity->press ||
				    file_takes(&set, entity->file, entity->press));
			strings_add(&names, entity->name);
			free(name);
		}
		strings_free(&names);
		free(entities.items);
	}
}

TEST_F(mqtt, a_tv_that_goes_to_an_app_has_no_input_until_it_is_back)
{
	plug_in("tv", 2, "webos", "");
	must_put("set02/watch", "power input");
	pass(SETTLE_MS);
	EXPECT_STREQ("com.webos.app.hdmi1|", published(OURS "tv/app"));
	forget_all();

	SIM("put 2 xb netflix");
	pass(SETTLE_MS);
	EXPECT_STREQ("|", published(OURS "tv/input"));
	EXPECT_STREQ("netflix|", published(OURS "tv/app"));

	SIM("put 2 xb 90");
	pass(SETTLE_MS);
	EXPECT_STREQ("hdmi1|", published(OURS "tv/input"));
	EXPECT_STREQ("com.webos.app.hdmi1|", published(OURS "tv/app"));
	EXPECT_TRUE(world_is_idle());
}

TEST_F(mqtt, starting_an_app_empties_the_input_without_polling)
{
	plug_in("tv", 2, "webos", "");
	pass(SETTLE_MS);
	EXPECT_NE(NULL, strstr(published(ENTITY("select", "tv-app")), "\"disney_plus\""));
	forget_all();
	command("tv/app", "youtube.leanback.v4");
	pass(SETTLE_MS);
	EXPECT_STREQ("youtube|", published(OURS "tv/app"));
	EXPECT_STREQ("|", published(OURS "tv/input"));

	writes();
	command("tv/app", "netflix\rPOWER off");
	pass(SETTLE_MS);
	EXPECT_STREQ("", writes());
}

TEST_F(mqtt, a_limit_is_published_even_in_standby_and_cannot_be_written)
{
	must_put("set01/volume_max", "30");
	must_put("set01/power", "off");
	pass(SETTLE_MS);
	EXPECT_STREQ("30|", published(OURS "den/volume_max"));
	forget_all();
	command("den/volume_max", "100");
	pass(SETTLE_MS);
	EXPECT_STREQ("volume_max: cannot be written over MQTT|", published("*"));
}

TEST_F(mqtt, entities_follow_the_labels_and_the_volume_limit)
{
	const char *config;

	give_labels("den", "Living room", "hdmi1:T\u00e9l\u00e9 \"1\", dtv");
	pass(SETTLE_MS);
	config = strdupa(published(ENTITY("select", "den-input")));
	EXPECT_NE(NULL, strstr(config, "\"options\":[\"T\u00e9l\u00e9 \\\"1\\\"\",\"dtv\"]"));
	EXPECT_NE(NULL, strstr(config, "\"name\":\"Living room\""));
	EXPECT_EQ(67 - 12,
		  occurrences(published(ENTITY("button", "den-key_*")), "enabled_by_default"));

	forget_all();
	command("den/input", "T\u00e9l\u00e9 \"1\"");
	command("den/volume", "12.0");
	must_put("set01/volume_max", "40");
	pass(SETTLE_MS);
	EXPECT_STREQ("den/input=hdmi1|den/volume=12|", writes());
	EXPECT_EQ(1, occurrences(published(ENTITY("number", "den-volume")), "\"max\":40"));
}

TEST_F(mqtt, the_usual_birth_is_heard_under_another_prefix)
{
	topics_begin("lgdisplay", "pi", "ha");
	for (const char *const *topic = LIST("ha/status", "homeassistant/status"); *topic;
	     topic++) {
		receive(*topic, "online", false);
		pass(SETTLE_MS);
		EXPECT_EQ(1, occurrences(published("ha/switch/*/den-power/config"), "}|"));
	}
}

TEST_HARNESS_MAIN
