// SPDX-License-Identifier: GPL-2.0-only
/*
 * lgmqtt and mosquitto, against lgsim paced at 9600 baud.
 * docs/reference/performance.md has the method.
 */

#include <mosquitto.h>
#include <signal.h>
#include <sys/resource.h>

#include "report.h"
#include "rig/broker.h"

#define BAUD 9600
#define ROUNDS 5
#define COMMANDS_A_ROUND 40
#define FLEET_PORTS 5
#define FLEET_SETS (FLEET_PORTS * 99)

static struct broker broker;

/* Bytes are those of whole MQTT packets at QoS 0. */
static struct tally {
	unsigned int messages, bytes, results;
} tally;

static void count(struct mosquitto *client __attribute__((unused)),
		  void *context __attribute__((unused)), const struct mosquitto_message *message)
{
	size_t length = 2 + strlen(message->topic) + 1 + message->payloadlen;

	tally.messages++;
	tally.bytes += 2 + (length > 127) + length;
	if (!strstr(message->topic, "/result"))
		return;
	if (strcmp(message->payload, "ok") != 0)
		die("%s: %s", message->topic, (char *)message->payload);
	tally.results++;
}

/* Returns once @ms have passed with no message. */
static void wait_for_quiet(struct mosquitto *client, unsigned int ms)
{
	for (double until = now_ms() + ms; now_ms() < until;) {
		unsigned int before = tally.messages;

		if (mosquitto_loop(client, 100, 1))
			die("the broker went away");
		if (tally.messages != before)
			until = now_ms() + ms;
	}
}

static struct mosquitto *subscribe(const char *filter)
{
	struct mosquitto *client = mosquitto_new(NULL, true, NULL);

	mosquitto_int_option(client, MOSQ_OPT_TCP_NODELAY, true);
	mosquitto_message_callback_set(client, count);
	if (mosquitto_connect(client, "127.0.0.1", 1883, 600) ||
	    mosquitto_subscribe(client, NULL, filter, 0))
		die("cannot subscribe to %s", filter);
	tally = (struct tally){};
	wait_for_quiet(client, 500);
	return client;
}

/* Milliseconds from sending it to the last of its results. */
static double command(struct mosquitto *client, const char *topic, int value, unsigned int results)
{
	const char *payload = text("%d", value);
	double start = now_ms();

	tally.results = 0;
	mosquitto_publish(client, NULL, topic, strlen(payload), payload, 0, false);
	while (tally.results < results) {
		if (mosquitto_loop(client, 1000, 1) || now_ms() > start + PATIENCE_MS)
			die("only %u of %u results came", tally.results, results);
	}
	return now_ms() - start;
}

static void report_tally(const char *what)
{
	report(text("%s: messages", what), tally.messages, "");
	report(text("%s: bytes", what), tally.bytes, "");
}

static void start_port(struct rig *rig)
{
	rig->baud = BAUD;
	rig->keep_defaults = true;
	rig_start(rig);
	tune(rig, "poll_ms", 0);
	sim(rig, "put all ka 01");
}

static void one_command(void)
{
	struct rig rig = {};
	double ratios[ROUNDS], direct[COMMANDS_A_ROUND], ours[COMMANDS_A_ROUND];
	struct mosquitto *client;

	start_port(&rig);
	broker_start(&broker, "");
	client = subscribe(OURS "+/+/result");
	for (int round = 0; round < ROUNDS; round++) {
		for (int i = 0; i < COMMANDS_A_ROUND; i++) {
			double start = now_ms();

			must_put("set01/volume", text("%d", i));
			direct[i] = now_ms() - start;
		}
		lgmqtt_start(&broker, BROKER_URL);
		wait_for_quiet(client, 3000);
		for (int i = 0; i < COMMANDS_A_ROUND; i++)
			ours[i] = command(client, OURS "set01/volume/set", i, 1);
		lgmqtt_stop(&broker, SIGTERM);
		ratios[round] = percentile(ours, COMMANDS_A_ROUND, 50) /
				percentile(direct, COMMANDS_A_ROUND, 50);
	}
	report("a direct write", percentile(direct, COMMANDS_A_ROUND, 50), "ms");
	report_against("a command and its result", percentile(ratios, ROUNDS, 50), "x", AT_MOST,
		       1.5);
	mosquitto_destroy(client);
	broker_stop(&broker);
	rig_stop(&rig);
}

static void traffic(const char *profile)
{
	struct rig rig = { .sim_sets = strdupa(text("1:%s", profile)) };
	struct mosquitto *client;

	start_port(&rig);
	broker_start(&broker, "");
	client = subscribe(OURS "#");
	lgmqtt_start(&broker, BROKER_URL);
	wait_for_quiet(client, 3000);
	report_tally(text("%s, values at the start", profile));

	tally = (struct tally){};
	command(client, OURS "set01/volume/set", 42, 1);
	wait_for_quiet(client, 500);
	report_tally(text("%s, a command", profile));

	tally = (struct tally){};
	must_put("set01/power", "off");
	must_put("set01/power", "on");
	wait_for_quiet(client, 3000);
	report_tally(text("%s, off and on", profile));
	mosquitto_destroy(client);

	mosquitto_destroy(subscribe("homeassistant/#"));
	report_tally(text("%s, discovery", profile));
	lgmqtt_stop(&broker, SIGTERM);
	broker_stop(&broker);
	rig_stop(&rig);
}

static double lgctl_set(int value)
{
	double start = now_ms();

	if (stop(spawn("lgctl set @wall volume=%d 2>/dev/null", value), 0))
		die("lgctl set failed");
	return now_ms() - start;
}

static double peak_mib(pid_t pid)
{
	return atof(strstr(contents(text("/proc/%d/status", pid)), "VmHWM:") + 6) / 1024;
}

static void fleet(void)
{
	static char declared[FLEET_PORTS][32];
	struct rig rigs[FLEET_PORTS];
	double direct[ROUNDS], ours[ROUNDS], start;
	struct mosquitto *client;

	run(NULL, "mkdir -p /etc/lgdisplay");
	for (int i = 0; i < FLEET_PORTS; i++) {
		snprintf(declared[i], sizeof(declared[i]), "1-99::port%d-%%d", i);
		rigs[i] = (struct rig){ .sim_sets = "1-99", .sets = declared[i] };
		start_port(&rigs[i]);
		run(NULL,
		    "printf '[port]\\ndevice = %s\\ngroups = wall\\n' >/etc/lgdisplay/%d.conf",
		    rigs[i].device, i);
	}
	lgctl_set(0);
	for (int round = 0; round < ROUNDS; round++)
		direct[round] = lgctl_set(round + 1);

	broker_start(&broker, "");
	client = subscribe(OURS "+/+");
	start = now_ms();
	lgmqtt_start(&broker, "--no-discovery " BROKER_URL);
	wait_for_quiet(client, 10000);
	report("495 sets: until every value is published", (now_ms() - start) / 1000 - 10, "s");
	mosquitto_destroy(client);

	client = subscribe(OURS "+/+/result");
	for (int round = 0; round < ROUNDS; round++) {
		ours[round] =
			command(client, "lgdisplay/all/@wall/volume/set", round + 11, FLEET_SETS);
		wait_for_quiet(client, 1000);
	}
	report("495 sets: lgctl set", percentile(direct, ROUNDS, 50), "ms");
	report_against("495 sets: one message and every result",
		       percentile(ours, ROUNDS, 50) / percentile(direct, ROUNDS, 50), "x", AT_MOST,
		       1.5);
	report("495 sets: lgmqtt's peak memory", peak_mib(broker.lgmqtt_pid), "MiB");
	printf("%s", contents(LGMQTT_LOG));

	mosquitto_destroy(client);
	lgmqtt_stop(&broker, SIGTERM);
	broker_stop(&broker);
	run(NULL, "rm -r /etc/lgdisplay");
	for_each_item(rig, rigs)
		rig_stop(rig);
}

int main(void)
{
	/* As many as systemd allows a service. */
	if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 1024, 524288 }))
		die("setrlimit: %m");
	mosquitto_lib_init();
	one_command();
	traffic("tv");
	traffic("signage2018");
	fleet();
	return 0;
}
