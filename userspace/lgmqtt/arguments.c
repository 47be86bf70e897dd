// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/arguments.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "conf/lexer.h"
#include "port/options.h"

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
	"      --background        return after the first try to connect\n"
	"  -c, --config FILE       take the settings from FILE; other arguments override it\n"
	"      --check             print what was understood, and connect to nothing\n"
	"  -h, --help              show this help\n"
	"  -V, --version           show the version\n";

enum {
	OPT_PASSWORD = 256,
	OPT_KEY /* plus an enum mqtt_key */
};

/* Takes over @fault, which may be NULL. */
static void exit_for_file(char *fault)
{
	if (!fault)
		return;
	say_at(LOG_ERR, "%s", fault);
	free(fault);
	exit(EXIT_FAILURE);
}

static void read_settings(struct settings *settings, const char *file)
{
	size_t size;
	char *bytes = file_bytes(file, &size);

	exit_for_file(bytes ? settings_parse(settings, file, bytes, size) :
			      text_of("cannot read %s: %s", file, strerror(errno)));
	free(bytes);
}

/* Returns the file that --config names, or NULL. */
static const char *take_options(struct arguments *arguments, const char *given[], int argc,
				char **argv)
{
	const struct option options[] = {
		{ "host-name", required_argument, NULL, OPT_KEY + MQTT_HOST_NAME },
		{ "prefix", required_argument, NULL, OPT_KEY + MQTT_PREFIX },
		{ "user", required_argument, NULL, OPT_KEY + MQTT_USER },
		{ "password-file", required_argument, NULL, OPT_KEY + MQTT_PASSWORD_FILE },
		/* Or getopt would take it as short for --password-file. */
		{ "password", optional_argument, NULL, OPT_PASSWORD },
		{ "ca-file", required_argument, NULL, OPT_KEY + MQTT_CA_FILE },
		{ "discovery-prefix", required_argument, NULL, OPT_KEY + MQTT_DISCOVERY_PREFIX },
		{ "no-discovery", no_argument, NULL, OPT_KEY + MQTT_NO_DISCOVERY },
		{ "background", no_argument, &arguments->background, true },
		{ "config", required_argument, NULL, 'c' },
		{ "check", no_argument, &arguments->check, true },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{},
	};
	const char *file = NULL;
	int option;

	while ((option = next_option(argc, argv, ":c:hV", options)) != -1) {
		if (option == 'h')
			show_help(help);
		if (option == 'V')
			show_version();
		if (option == OPT_PASSWORD)
			usage_error(PASSWORD_ADVICE "--password-file");
		if (option == 'c')
			file = optarg;
		if (option >= OPT_KEY)
			given[option - OPT_KEY] = optarg ?: "on";
	}
	if (argc - optind > 1)
		usage_error("give one broker");
	given[MQTT_BROKER] = argv[optind];

	if (given[MQTT_DISCOVERY_PREFIX] && given[MQTT_NO_DISCOVERY])
		usage_error("give --discovery-prefix or --no-discovery, not both");
	if (given[MQTT_DISCOVERY_PREFIX])
		given[MQTT_NO_DISCOVERY] = "off";
	return file;
}

void parse_arguments(struct arguments *arguments, int argc, char **argv)
{
	const char *given[MQTT_KEYS] = {}, *file = take_options(arguments, given, argc, argv);
	struct utsname machine;
	char *fault = NULL;

	if (file)
		read_settings(&arguments->settings, file);
	for (enum mqtt_key key = 0; key < MQTT_KEYS; key++) {
		if (given[key] && (fault = settings_put(&arguments->settings, key, given[key])))
			usage_error("%s", fault);
	}
	uname(&machine);
	fault = settings_complete(&arguments->settings, machine.nodename);
	if (fault && file)
		exit_for_file(text_of("%s: %s", file, fault));
	if (fault)
		usage_error("%s", fault);
}
