// SPDX-License-Identifier: GPL-2.0-only
#include "broker.h"

#include <fnmatch.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#define CONFIGURATION "/tmp/mosquitto.conf"
#define BROKER_LOG "/tmp/mosquitto.log"
#define HEARD "/tmp/heard"
#define CLIENT_OPTIONS "-V 5 -h 127.0.0.1"
/* A retained topic that is subscribed to last, so it arrives after all other retained ones. */
#define MARK "rig/mark"

void broker_start(struct broker *broker, const char *more)
{
	FILE *file = fopen(CONFIGURATION, "w");

	if (!file)
		die(CONFIGURATION ": %m");
	fprintf(file,
		"user root\nper_listener_settings true\n"
		"listener 1883 127.0.0.1\nallow_anonymous true\n%s\n",
		more);
	fclose(file);
	remove(BROKER_LOG);
	broker->pid = spawn("mosquitto -c " CONFIGURATION " 2>" BROKER_LOG);
	if (!EVENTUALLY(exists(BROKER_LOG) && strstr(contents(BROKER_LOG), " running")))
		die("mosquitto did not start: %s", contents(BROKER_LOG));
	publish(MARK, "-r -m here");
}

void broker_listen(struct broker *broker)
{
	fclose(fopen(HEARD, "w"));
	broker->listener_pid =
		spawn("mosquitto_sub " CLIENT_OPTIONS " -t '#' -F '%%t %%p' >" HEARD);
	if (!comes_to(MARK, "here"))
		die("mosquitto_sub did not start");
}

void broker_stop(struct broker *broker)
{
	stop(broker->listener_pid, SIGKILL);
	stop(broker->pid, SIGTERM);
	broker->listener_pid = broker->pid = 0;
}

void lgmqtt_start(struct broker *broker, const char *arguments)
{
	fclose(fopen(LGMQTT_LOG, "w"));
	broker->lgmqtt_pid = spawn("lgmqtt --host-name pi %s 2>" LGMQTT_LOG, arguments);
}

int lgmqtt_stop(struct broker *broker, int signal)
{
	int status = stop(broker->lgmqtt_pid, signal);

	broker->lgmqtt_pid = 0;
	return status;
}

void publish(const char *topic, const char *options)
{
	int status;
	const char *said =
		run(&status, "mosquitto_pub " CLIENT_OPTIONS " -q 1 -t '%s' %s", topic, options);

	if (status)
		die("mosquitto_pub: %s", said);
}

static const char *payloads(const char *topic, bool only_last)
{
	static char all[1 << 16];
	size_t size = 0, length = strlen(topic), end = 0;
	FILE *file = fopen(HEARD, "r");
	char *line = NULL;

	snprintf(all, sizeof(all), "%s", only_last ? "(nothing)" : "");
	while (getline(&line, &size, file) > 0 && !feof(file) && end < sizeof(all)) {
		if (strncmp(line, topic, length) != 0 || line[length] != ' ')
			continue;
		line[strlen(line) - 1] = '\0';
		if (only_last)
			snprintf(all, sizeof(all), "%s", line + length + 1);
		else
			end += snprintf(all + end, sizeof(all) - end, "%s|", line + length + 1);
	}
	free(line);
	fclose(file);
	return all;
}

const char *heard(const char *topic)
{
	return text("%s", payloads(topic, false));
}

bool comes_to(const char *topic, const char *pattern)
{
	if (EVENTUALLY(!fnmatch(pattern, payloads(topic, true), FNM_NOESCAPE)))
		return true;
	printf("# %s: wanted '%s', heard '%.500s'\n", topic, pattern, payloads(topic, false));
	return false;
}

const char *retained(const char *filter)
{
	return run(NULL,
		   "rm -f /tmp/kept; mkfifo /tmp/kept; mosquitto_sub " CLIENT_OPTIONS
		   " -t '%s' -t " MARK " -v >/tmp/kept & "
		   "while read -r line && [ \"$line\" != '" MARK " here' ]; do echo \"$line\"; "
		   "done </tmp/kept; kill $!",
		   filter);
}
