// SPDX-License-Identifier: GPL-2.0-only
#include "port/options.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "conf/address.h"
#include "port/config_file.h"
#include "port/keycode.h"
#include "port/tty.h"

#define OPT_CAPTURE 1

/* Symbolic links stay as they are: they may be the only stable name. */
static void put_path(struct config *config, enum key key, const char *path)
{
	char *directory __free(memory) =
		path && *path && *path != '/' && !is_url(path) ? getcwd(NULL, 0) : NULL;
	char *full __free(memory) =
		directory ? text_of("%s/%s", directory[1] ? directory : "", path) : NULL;

	config_put(config, &config->port, key, full ?: path);
}

static void put_device(struct options *options, const char *given)
{
	struct stat status;
	bool is_bare = made_of(given, NAME_CHARACTERS) &&
		       (stat(given, &status) || !S_ISCHR(status.st_mode));
	char *device __free(memory) =
		is_bare && options->device_named ? options->device_named(given) : NULL;

	if (device)
		options->bare_device = given;
	if (!device && is_bare && is_tty_name(given))
		device = tty_path(given);
	put_path(&options->config, KEY_DEVICE, device ?: given);
	config_drop(&options->config.port, KEY_USB_ID);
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
	} else if (key == KEY_LABEL) {
		options->label = text;
	} else if ((key_rules[key].flags & OF_SET) && key != KEY_PROFILE &&
		   config_set_count(named)) {
		for_each_set(named, id)
			config_put(config, config->sets[id], key, text);
	} else {
		config_put(config, &config->port, key, text);
	}
}

/* Gives the sets their name or label. *@text stays if there are none yet. */
static void call_sets(struct config *config, const struct config *named, enum key key,
		      const char **text)
{
	struct section sample = { .id = 1 };

	if (!*text)
		return;
	for_each_set(named, id) {
		if ((id || config_set_count(named) == 1) && !set_setting(named, id, key)->text)
			config_put(config, config->sets[id], key, *text);
	}
	if (!config_set_count(named))
		config_call_sets(config, key, *text);
	/* So that a bad one is refused before any scan. */
	config_put(config, &sample, key, *text);
	config_drop(&sample, key);
	if (config_set_count(config))
		*text = NULL;
}

/* "--set 1 --groups a --set 2 --groups b" looks as if it gave each set its own, but would not. */
static void check_given_once(enum key key, bool seen[KEY_COUNT])
{
	if (seen[key] && (key_rules[key].flags & OF_SET) && key != KEY_PROFILE)
		usage_error(
			"give %s once: it is for all the sets of --set. For others, run the command again",
			key_rules[key].name);
	seen[key] = true;
}

static void take_settings(struct options *options, int argc, char **argv)
{
	const struct given_option *given = options->line.given;
	int devices = argc - optind;
	bool seen[KEY_COUNT] = {};
	struct config named __free(config) = {};

	for (size_t i = 0; i < options->line.count; i++) {
		char *fault;

		if (given[i].number == OPT_CAPTURE)
			options->capture = given[i].value;
		if (given[i].number != 's')
			continue;
		fault = config_add_sets(&options->config, given[i].value, 0) ?:
				config_add_sets(&named, given[i].value, 0);
		if (fault)
			usage_error("%s", fault);
	}
	for (size_t i = 0; i < options->line.count; i++) {
		int key = given[i].number - OPT_KEY;

		if (key < 0)
			continue;
		devices += key == KEY_DEVICE || key == KEY_USB_ID;
		check_given_once(key, seen);
		put_option(options, &named, key, given[i].value);
	}
	if (devices > 1)
		usage_error("give one device, not %d", devices);
	if (optind < argc)
		put_device(options, argv[optind]);
	call_sets(&options->config, &named, KEY_NAME, &options->name);
	call_sets(&options->config, &named, KEY_LABEL, &options->label);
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
	char *warning __free(memory) = config_warning(config);
	int status = EXIT_SUCCESS;

	config_print(config, stdout);
	if (warning)
		say_at(LOG_WARNING, "%s", warning);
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
	const struct option own[] = {
		{ "set", required_argument, NULL, 's' },
		{ "ask-mac", no_argument, &options->ask_mac, true },
		{ "transcribe", no_argument, &options->transcribe, true },
		{ "capture", required_argument, NULL, OPT_CAPTURE },
		/* Older scripts may use these short forms, which newer options also begin with. */
		{ "s", required_argument, NULL, 's' },
		{ "p", required_argument, NULL, 'p' },
		{ "ca", required_argument, NULL, OPT_KEY + KEY_CACHE_MS },
		{ "t", required_argument, NULL, OPT_KEY + KEY_TIMEOUT_MS },
		{ "v", no_argument, NULL, 'V' },
		{ "w", required_argument, NULL, OPT_KEY + KEY_WAKE_ADDRESS },
		{ "wa", required_argument, NULL, OPT_KEY + KEY_WAKE_ADDRESS },
		{},
	};
	struct command_line *line = &options->line;
	struct config *config = &options->config;

	read_command_line(line, &port_format, own, help, argc, argv);
	if (line->file_count > 1)
		usage_error("give one --config: a file describes one port");
	if ((options->ask_mac || options->transcribe) && kinds != NETWORK_DEVICE)
		usage_error("unknown option %s", options->ask_mac ? "--ask-mac" : "--transcribe");
	if (line->file && !config_read(config, line->file)) {
		say_at(LOG_ERR, "%s", config->error);
		exit(EXIT_FAILURE);
	}
	take_settings(options, argc, argv);
	if (options->capture && !options->may_capture)
		usage_error("unknown option --capture; it is one of 'lgctl doctor'");
	config->detects_profiles = options->surveys && !line->check;
	if (config->error || !config_validate(config))
		usage_error("%s", config->error);
	if ((options->name || options->label) && !options->surveys)
		usage_error("--%s needs --set, to say which set it is for",
			    options->name ? "name" : "label");
	if (!(line->check && line->file) && !((kinds & USB_TYPE) && port_value(config, KEY_USB_ID)))
		require_device(config, kinds);
	if (line->check)
		finish_check(config);
}
