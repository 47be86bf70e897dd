// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/arguments.h"

#include <stdlib.h>
#include <sys/utsname.h>

#include "base/message.h"
#include "conf/lexer.h"

static const char help[] =
	"Usage: lgmqtt [OPTION]... mqtt://HOST[:PORT] | mqtts://HOST[:PORT]\n"
	"       lgmqtt --config FILE [--check]\n"
	"Publishes this machine's LG displays to an MQTT broker, and takes commands for them.\n"
	"\n"
	"      --host-name NAME    this machine in the topics (default: its short name)\n"
	"      --prefix PREFIX     what the topics begin with (default lgdisplay)\n"
	"      --user USER         log in as USER\n"
	"      --password-file FILE\n"
	"                          holds that user's password\n"
	"      --ca-file FILE      for mqtts://, trust these certificates and not the system's\n"
	"      --discovery-prefix PREFIX\n"
	"                          where Home Assistant listens (default homeassistant)\n"
	"      --no-discovery      tell Home Assistant nothing\n"
	"      --background        return after the first try to connect\n" COMMON_OPTIONS_HELP(
		"connect to nothing");

static char *read_file_settings(struct setting *settings, const char *file)
{
	struct reader reader = { &mqtt_format, settings };
	size_t size;
	char *bytes __free(memory) = file_bytes(file, &size);

	return read_settings(&reader, file, bytes, size);
}

void parse_arguments(struct arguments *arguments, int argc, char **argv)
{
	struct command_line *line = &arguments->line;
	const char *given[MQTT_KEYS] = {};
	struct utsname machine;
	char *fault;

	read_command_line(line, &mqtt_format, NULL, help, argc, argv);
	for (size_t i = 0; i < line->count; i++)
		given[line->given[i].number - OPT_KEY] = line->given[i].value;
	if (argc - optind > 1)
		usage_error("give one broker");
	given[MQTT_BROKER] = argv[optind];
	if (given[MQTT_DISCOVERY_PREFIX] && given[MQTT_NO_DISCOVERY])
		usage_error("give --discovery-prefix or --no-discovery, not both");
	if (given[MQTT_DISCOVERY_PREFIX])
		given[MQTT_NO_DISCOVERY] = "off";

	if (line->file && say_fault(read_file_settings(arguments->settings, line->file)))
		exit(EXIT_FAILURE);
	for (enum mqtt_key key = 0; key < MQTT_KEYS; key++) {
		if (given[key] &&
		    (fault = put_setting(&mqtt_format, arguments->settings, key, given[key], 0)))
			usage_error("%s", fault);
	}
	uname(&machine);
	fault = settings_complete(arguments->settings, machine.nodename);
	if (fault && line->file) {
		say_at(LOG_ERR, "%s: %s", line->file, fault);
		exit(EXIT_FAILURE);
	}
	if (fault)
		usage_error("%s", fault);
}
