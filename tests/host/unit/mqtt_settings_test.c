// SPDX-License-Identifier: GPL-2.0-only
/* lgmqtt's file of settings, and its patience with a broker. */
#include <kselftest_harness.h>
#include <sys/mman.h>

#include "lgmqtt/retry.h"
#include "lgmqtt/settings.h"
#include "rig/rig.h"

#define BROKER "[mqtt]\nbroker = mqtt://hub\n"

/* What --check would print. */
static const char *understood(const char *file, const char *machine)
{
	static char said[1024];
	struct setting settings[MQTT_KEYS] = {};
	struct reader reader = { &mqtt_format, settings };
	char *fault = read_settings(&reader, "f", file, strlen(file)) ?:
			      settings_complete(settings, machine);
	FILE *out = fmemopen(said, sizeof(said), "w");

	if (fault)
		fputs(fault, out);
	else
		settings_print(settings, out);
	fclose(out);
	free(fault);
	free_settings(&mqtt_format, settings);
	return said;
}

TEST(defaults_are_filled_in)
{
	EXPECT_STREQ("[mqtt]\nbroker = mqtt://hub:1883\nhost_name = pi\nprefix = lgdisplay\n"
		     "discovery_prefix = homeassistant\nno_discovery = off\n",
		     understood(BROKER, "pi.example.org"));
	EXPECT_NE(NULL, strstr(understood(BROKER, "(none)"), "host_name = localhost\n"));
	EXPECT_NE(NULL, strstr(understood(BROKER, "all"), "give a host_name"));
}

TEST(a_file_from_windows_with_every_key_is_understood)
{
	EXPECT_STREQ(
		"[mqtt]\nbroker = mqtts://[::1]:8883\nhost_name = Hall-2\nprefix = site/lg\n"
		"user = \"pi #2\"\npassword_file = /etc/p\nca_file = /etc/ca.crt\n"
		"discovery_prefix = ha\nno_discovery = on\n",
		understood(
			"\xef\xbb\xbf[ MQTT ]\r\nURL: MQTTS://[::1]/\r\nHost-Name=Hall-2 ; here\r\n"
			"prefix = site/lg/\r\nuser = \"pi #2\"\r\npassword-file = '/etc/p'\r\n"
			"ca_file = /etc/ca.crt\r\ndiscovery_prefix = ha\r\nno_discovery = Yes",
			"pi"));
}

TEST(a_fault_names_its_line_and_its_cure)
{
	static const char *const faults[][2] = {
		{ "broker = mqtt://hub", "f:1: a key needs a heading" },
		{ "[port]", "f:1: unknown section [port]" },
		{ "[mqtt]", "no broker is named" },
		{ "[mqtt]\nbroker = hub", "f:2: broker takes mqtt://" },
		{ "[mqtt]\nbroker = mqtt://pi:sesame@hub", "f:2: broker takes mqtt://" },
		{ BROKER "url = mqtt://other", "f:3: broker was already given on line 2" },
		{ BROKER "port = 1", "f:3: unknown key 'port': [mqtt] takes broker host_name" },
		{ BROKER "password = sesame", "f:3: a password does not belong here" },
		{ BROKER "host_name = all", "f:3: host_name takes" },
		{ BROKER "host_name = a/b", "f:3: host_name takes" },
		{ BROKER "prefix = lg/+", "f:3: prefix takes" },
		{ BROKER "prefix = /", "f:3: prefix takes" },
		{ BROKER "prefix = $SYS", "f:3: prefix takes" },
		{ BROKER "prefix = homeassistant", "prefix and discovery_prefix must differ" },
		{ BROKER "password_file = /p", "a password_file needs a user" },
		{ BROKER "ca_file = /c", "a ca_file is for TLS" },
	};

	for_each_item(fault, faults) {
		const char *said = understood((*fault)[0], "pi");

		EXPECT_STREQ((*fault)[1], text("%.*s", (int)strlen((*fault)[1]), said));
		EXPECT_EQ(NULL, strstr(said, "sesame"));
	}
}

TEST(pauses_double_up_to_30_s_and_are_spread)
{
	static const unsigned int longest[] = { 1000, 2000, 4000, 8000, 16000, 30000, 30000 };
	struct retry retry = { .told = ~0U };

	for_each_item(ms, longest) {
		retry_note_failure(&retry, "hub", TROUBLE_UNREACHABLE, "down");
		EXPECT_EQ(*ms, retry_pause_ms(&retry, 0));
		EXPECT_EQ(*ms / 2 + 1, retry_pause_ms(&retry, *ms - 1));
	}
	retry.failures = ~0U;
	EXPECT_EQ(30000, retry_pause_ms(&retry, 0));
}

/* A letter for each: unreachable, refused, connected, lost soon, disconnected, or Lost late. */
static const char *said_after(const char *events, struct retry *retry)
{
	static char said[4096];
	int log = memfd_create("log", 0), real = dup(STDERR_FILENO);

	dup2(log, STDERR_FILENO);
	for (; *events; events++) {
		if (*events == 'c')
			retry_note_connection(retry, "hub");
		else if (strchr("ldL", *events))
			retry_note_loss(retry, "hub", *events != 'L' ? 1000 : 3600000, "gone",
					*events != 'd');
		else
			retry_note_failure(retry, "hub",
					   *events == 'r' ? TROUBLE_REFUSED : TROUBLE_UNREACHABLE,
					   "no");
	}
	dup2(real, STDERR_FILENO);
	memset(said, 0, sizeof(said));
	return pread(log, said, sizeof(said) - 1, 0) < 0 ? "" : said;
}

TEST(each_trouble_is_said_once_until_a_connection_is_made)
{
	struct retry retry = {};

	EXPECT_EQ(2, occurrences(said_after("uuuurrrurur", &retry), "\n"));
	EXPECT_EQ(2, occurrences(said_after("cL", &retry), "\n"));
	EXPECT_EQ(1000, retry_pause_ms(&retry, 0));
	EXPECT_STREQ("", said_after("uuuu", &retry));
	EXPECT_EQ(1, occurrences(said_after("rrr", &retry), "\n"));
}

TEST(two_machines_with_one_name_slow_down_and_go_quiet)
{
	struct retry retry = {};

	EXPECT_EQ(1, occurrences(said_after("clclcl", &retry), "same host_name"));
	EXPECT_STREQ("", said_after("clclclclcl", &retry));
	EXPECT_EQ(30000, retry_pause_ms(&retry, 0));
	EXPECT_EQ(1, occurrences(said_after("uuu", &retry), "cannot connect"));
}

TEST(a_twin_is_not_blamed_if_the_broker_gives_a_reason)
{
	EXPECT_NE(NULL, strstr(said_after("clclcl", &(struct retry){}), "host_name"));
	EXPECT_EQ(NULL, strstr(said_after("cdcdcd", &(struct retry){}), "host_name"));
}

TEST_HARNESS_MAIN
