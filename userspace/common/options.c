// SPDX-License-Identifier: GPL-2.0-only
#include "common/options.h"

#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/address.h"
#include "common/config_file.h"

#define SHORT_OPTIONS ":s:p:b:c:hV"

enum {
	OPT_BACKGROUND = 256,
	OPT_CHECK,
	OPT_ASK_MAC,
	OPT_KEYCODE,
	OPT_KEY /* plus an enum key */
};

static const struct option long_options[] = {
	{ "set", required_argument, NULL, 's' },
	{ "profile", required_argument, NULL, 'p' },
	{ "baud", required_argument, NULL, 'b' },
	{ "mac", required_argument, NULL, OPT_KEY + KEY_MAC },
	{ "wake-address", required_argument, NULL, OPT_KEY + KEY_WAKE_ADDRESS },
	{ "keycode-file", required_argument, NULL, OPT_KEY + KEY_KEYCODE_FILE },
	/* Or getopt would take it as short for the one above, and the keycode for a path. */
	{ "keycode", optional_argument, NULL, OPT_KEYCODE },
	{ "background", no_argument, NULL, OPT_BACKGROUND },
	{ "config", required_argument, NULL, 'c' },
	{ "check", no_argument, NULL, OPT_CHECK },
	{ "ask-mac", no_argument, NULL, OPT_ASK_MAC },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{}
};

void show_version(void)
{
	printf("%s %s\n", program_invocation_short_name, LGDISPLAY_VERSION);
	exit(finish_output(EXIT_SUCCESS));
}

void show_help(const char *help)
{
	fputs(help, stdout);
	exit(finish_output(EXIT_SUCCESS));
}

/* The first pass: all that does not override the file. Returns the file, if any. */
static const char *take_modes(struct options *options, int argc, char **argv, const char *help)
{
	const char *file = NULL;
	int option;

	optind = 0;
	while ((option = getopt_long(argc, argv, SHORT_OPTIONS, long_options, NULL)) != -1) {
		const char *word = argv[optind - 1];

		switch (option) {
		case 'h':
			show_help(help);
		case 'V':
			show_version();
		case 'c':
			if (file)
				usage_error("give one --config: a file describes one port");
			file = optarg;
			break;
		case OPT_BACKGROUND:
			options->background = true;
			break;
		case OPT_CHECK:
			options->check = true;
			break;
		case OPT_ASK_MAC:
			options->ask_mac = true;
			break;
		case OPT_KEYCODE:
			usage_error("anyone can read a command line: put the keycode in a file, "
				    "and use --keycode-file");
		case ':':
			usage_error("%s needs a value", word);
		case '?':
			if (optopt > ' ' && optopt < OPT_BACKGROUND && !strchr("hV", optopt))
				usage_error("unknown option -%c", optopt);
			usage_error("unknown option %.*s", (int)strcspn(word, "="), word);
		}
	}
	return file;
}

/* Symbolic links stay as they are: they may be the only stable name. */
static void put_path(struct config *config, enum key key, const char *path)
{
	char *directory = path && *path && *path != '/' && !is_url(path) ? getcwd(NULL, 0) : NULL;
	char *full = directory ? text_of("%s/%s", directory[1] ? directory : "", path) : NULL;

	config_put(config, &config->port, key, full ?: path);
	free(full);
	free(directory);
}

static void take_settings(struct config *config, int argc, char **argv)
{
	int option;

	optind = 0;
	while ((option = getopt_long(argc, argv, SHORT_OPTIONS, long_options, NULL)) != -1) {
		if (option == 's')
			config_add_sets(config, optarg);
		else if (option == 'p' || option == 'b')
			config_put(config, &config->port, option == 'p' ? KEY_PROFILE : KEY_BAUD,
				   optarg);
		else if (option == OPT_KEY + KEY_KEYCODE_FILE)
			put_path(config, KEY_KEYCODE_FILE, optarg);
		else if (option >= OPT_KEY)
			config_put(config, &config->port, option - OPT_KEY, optarg);
	}
	if (argc - optind > 1)
		usage_error("give one device, not %d", argc - optind);
	if (optind < argc) {
		put_path(config, KEY_DEVICE, argv[optind]);
		free(config->port.settings[KEY_USB_ID].text);
		config->port.settings[KEY_USB_ID].text = NULL;
	}
}

static void require_device(const struct config *config, unsigned int kinds)
{
	const char *device = port_value(config, KEY_DEVICE);

	if (!device && config->file)
		usage_error("%s is for every adapter of one type: name the port after it, as in "
			    "lgattach --config %s /dev/ttyUSB0",
			    config->file, config->file);
	if (!device)
		usage_error("name the %s", kinds & SERIAL_DEVICE ?
						   "serial port, such as /dev/ttyUSB0" :
						   "display, as tcp://HOST or ip://HOST");
	if (is_url(device) && !(kinds & NETWORK_DEVICE))
		usage_error("%s is on the network: use lgbridge", device);
	if (!is_url(device) && !(kinds & SERIAL_DEVICE))
		usage_error("the device is not a URL: use tcp://HOST or ip://HOST, or lgattach for "
			    "a serial port");
}

void parse_options(struct options *options, int argc, char **argv, unsigned int kinds,
		   const char *help)
{
	const char *file = take_modes(options, argc, argv, help);
	struct config *config = &options->config;

	if (options->ask_mac && kinds != NETWORK_DEVICE)
		usage_error("unknown option --ask-mac");
	if (file && !config_read(config, file)) {
		say_at(LOG_ERR, "%s", config->error);
		exit(EXIT_FAILURE);
	}
	take_settings(config, argc, argv);
	if (config->error || !config_validate(config))
		usage_error("%s", config->error);
	if (!options->check || !file)
		require_device(config, kinds);
	if (options->check) {
		config_print(config, stdout);
		config_free(config);
		exit(finish_output(EXIT_SUCCESS));
	}
}
