// SPDX-License-Identifier: GPL-2.0-only
#include "port/options.h"

#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "conf/address.h"
#include "port/config_file.h"
#include "port/keycode.h"
#include "port/tty.h"

#define SHORT_OPTIONS ":s:p:b:c:hV"

enum {
	OPT_BACKGROUND = 256,
	OPT_CHECK,
	OPT_ASK_MAC,
	OPT_KEYCODE,
	OPT_KEY /* plus an enum key */
};

static const struct option fixed_options[] = {
	{ "set", required_argument, NULL, 's' },
	/* Or getopt would take it as short for --keycode-file, and the keycode for a path. */
	{ "keycode", optional_argument, NULL, OPT_KEYCODE },
	{ "background", no_argument, NULL, OPT_BACKGROUND },
	{ "config", required_argument, NULL, 'c' },
	{ "check", no_argument, NULL, OPT_CHECK },
	{ "ask-mac", no_argument, NULL, OPT_ASK_MAC },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	/* Scripts for 0.1 may use these short forms, which other options also begin with. */
	{ "s", required_argument, NULL, 's' },
	{ "p", required_argument, NULL, 'p' },
	{ "w", required_argument, NULL, OPT_KEY + KEY_WAKE_ADDRESS },
	{ "wa", required_argument, NULL, OPT_KEY + KEY_WAKE_ADDRESS },
};

static struct option long_options[ARRAY_SIZE(fixed_options) + KEY_COUNT + 1];

/* Each key is an option too, with '-' for '_'. */
static void list_options(void)
{
	struct option *next = mempcpy(long_options, fixed_options, sizeof(fixed_options));
	static char names[KEY_COUNT][32];

	for (enum key key = 0; key < KEY_COUNT; key++) {
		if (key_rules[key].flags & NO_OPTION)
			continue;
		snprintf(names[key], sizeof(names[key]), "%s", key_rules[key].name);
		replace_all(names[key], '_', '-');
		*next++ = (struct option){ names[key], required_argument, NULL, OPT_KEY + key };
	}
}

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

int next_option(int argc, char **argv, const char *letters, const struct option *options)
{
	int option = getopt_long(argc, argv, letters, options, NULL);
	const char *given = argv[optind - 1];

	if (option == ':')
		usage_error("%s needs a value", given);
	if (option == '?' && optopt > ' ' && optopt < OPT_BACKGROUND && !starts_with(given, "--"))
		usage_error("unknown option -%c", optopt);
	if (option == '?')
		usage_error("unknown option %.*s", (int)strcspn(given, "="), given);
	return option;
}

/* The first pass: all that does not override the file. Returns the file, if any. */
static const char *take_modes(struct options *options, int argc, char **argv, const char *help)
{
	const char *file = NULL;
	int option;

	list_options();
	optind = 0;
	while ((option = next_option(argc, argv, SHORT_OPTIONS, long_options)) != -1) {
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

static void put_device(struct options *options, const char *given)
{
	struct stat status;
	bool is_bare = made_of(given, NAME_CHARACTERS) &&
		       (stat(given, &status) || !S_ISCHR(status.st_mode));
	char *device = is_bare && options->device_named ? options->device_named(given) : NULL;

	if (!device && is_bare && is_tty_name(given))
		device = tty_path(given);
	put_path(&options->config, KEY_DEVICE, device ?: given);
	config_drop(&options->config.port, KEY_USB_ID);
	free(device);
}

/* @named has the sets of --set. A key of a set goes to those, or to the port if there are none. */
static void put_option(struct options *options, const struct config *named, enum key key,
		       const char *text)
{
	struct config *config = &options->config;

	if (key == KEY_DEVICE) {
		put_device(options, text);
	} else if (key == KEY_KEYCODE_FILE) {
		put_path(config, key, text);
	} else if (key == KEY_NAME) {
		options->name = text;
	} else if ((key_rules[key].flags & OF_SET) && key != KEY_PROFILE &&
		   config_set_count(named)) {
		for_each_set(named, id)
			config_put(config, config->sets[id], key, text);
	} else {
		config_put(config, &config->port, key, text);
	}
}

static void give_name(struct options *options, const struct config *named)
{
	struct config *config = &options->config;
	struct section sample = { .id = 1 };

	for_each_set(named, id) {
		if ((id || config_set_count(named) == 1) && !set_setting(named, id, KEY_NAME)->text)
			config_put(config, config->sets[id], KEY_NAME, options->name);
	}
	if (!config_set_count(named))
		config_name_sets(config, options->name);
	/* So that a bad name is refused before any scan. */
	config_put(config, &sample, KEY_NAME, options->name);
	config_drop(&sample, KEY_NAME);
	if (config_set_count(config))
		options->name = NULL;
}

/* "--set 1 --groups a --set 2 --groups b" looks as if it gave each set its own, but would not. */
static enum key only_once(enum key key, bool given[KEY_COUNT])
{
	if (given[key] && (key_rules[key].flags & OF_SET) && key != KEY_PROFILE)
		usage_error(
			"give %s once: it is for all the sets of --set. For others, run the command again",
			key_rules[key].name);
	given[key] = true;
	return key;
}

static void take_settings(struct options *options, int argc, char **argv)
{
	struct config named = {};
	bool given[KEY_COUNT] = {};
	int option, devices = 0;

	optind = 0;
	while ((option = next_option(argc, argv, SHORT_OPTIONS, long_options)) != -1) {
		if (option == 's' && config_add_sets(&options->config, optarg))
			config_add_sets(&named, optarg);
	}
	optind = 0;
	while ((option = next_option(argc, argv, SHORT_OPTIONS, long_options)) != -1) {
		devices += option == OPT_KEY + KEY_DEVICE || option == OPT_KEY + KEY_USB_ID;
		if (option == 'p' || option == 'b')
			put_option(options, &named, option == 'p' ? KEY_PROFILE : KEY_BAUD, optarg);
		else if (option >= OPT_KEY)
			put_option(options, &named, only_once(option - OPT_KEY, given), optarg);
	}
	if (devices + argc - optind > 1)
		usage_error("give one device, not %d", devices + argc - optind);
	if (optind < argc)
		put_device(options, argv[optind]);
	if (options->name)
		give_name(options, &named);
	config_free(&named);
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

static _Noreturn void finish_check(struct config *config)
{
	int status = EXIT_SUCCESS;

	config_print(config, stdout);
	if (config->file && starts_with(config->file, CONFIG_DIRECTORY "/") &&
	    !ends_with(config->file, CONFIG_SUFFIX))
		say_at(LOG_WARNING, STRAY_FILE, config->file);
	if (!config_check_keycode(config)) {
		say_at(LOG_ERR, "%s", config->error);
		status = EXIT_FAILURE;
	}
	config_free(config);
	exit(finish_output(status));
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
	take_settings(options, argc, argv);
	config->detects_profiles = options->surveys && !options->check;
	if (config->error || !config_validate(config))
		usage_error("%s", config->error);
	if (options->name && !options->surveys)
		usage_error("--name needs --set, to say which set it is for");
	if (!(options->check && file) && !((kinds & USB_TYPE) && port_value(config, KEY_USB_ID)))
		require_device(config, kinds);
	if (options->check)
		finish_check(config);
}
