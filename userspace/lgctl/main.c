// SPDX-License-Identifier: GPL-2.0-only
/* The table of lgctl's commands. */
#include <string.h>

#include "base/nearest.h"
#include "lgctl/commands.h"
#include "lgctl/help.h"
#include "port/options.h"

/* One without help is for the udev rule, the units or completion. */
static const struct command {
	const char *name;
	int (*run)(int argc, char **argv);
	const struct command_help *help;
	int least, most; /* arguments, of one without help */
} commands[] = {
	{ "list", list_command, &list_help },
	{ "status", list_command, &status_help },
	{ "on", switch_command, &on_help },
	{ "off", switch_command, &off_help },
	{ "get", get_command, &get_help },
	{ "set", set_command, &set_help },
	{ "wall", wall_command, &wall_help },
	{ "wait", wait_command, &wait_help },
	{ "watch", watch_command, &watch_help },
	{ "metrics", metrics_command, &metrics_help },
	{ "bind", bind_command, &bind_help },
	{ "unbind", unbind_command, &unbind_help },
	{ "doctor", doctor_command, &doctor_help },
	{ "trace", trace_command, &trace_help },
	{ "schedule", schedule_command, &schedule_help },
	{ "scene", scene_command, &scene_help },
	{ "history", history_command, &history_help },
	{ "uptime", uptime_command, &uptime_help },
	{ "account", account_command, &account_help },
	{ "complete", complete_command, NULL, 1, 3 },
	{ "udev-match", udev_match_command, NULL, 1, 1 },
	{ "start-all", start_all_command, NULL, 0, 0 },
	{ "serve-port", serve_port_command, NULL, 1, 1 },
	{ "serve-network", serve_network_command, NULL, 1, 1 },
};

static const struct command *find_command(const char *name)
{
	struct strings names = {};
	char *fault;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (!strcmp(commands[i].name, name))
			return &commands[i];
	}
	for (size_t i = 0; i < ARRAY_SIZE(commands) && commands[i].help; i++)
		strings_add(&names, commands[i].name);
	fault = text_of("unknown command '%s'", name);
	usage_error("%s", add_suggestion(&fault, nearest_word(name, &names)));
}

static _Noreturn void show_help_of(const char *name)
{
	const struct command_help *help =
		name && *name != '-' && strcmp(name, "help") != 0 ? find_command(name)->help : NULL;

	if (help)
		show_help(text_of("Usage: lgctl %s\n%s\nExamples:\n%s", help->usage, help->details,
				  help->examples));
	fputs(general_help_start, stdout);
	for (size_t i = 0; i < ARRAY_SIZE(commands) && commands[i].help; i++)
		fputs(commands[i].help->summary ?: "", stdout);
	show_help(general_help_end);
}

int main(int argc, char **argv)
{
	const struct command *command;

	if (argc < 2)
		usage_error("give a command, such as list, bind or doctor");
	if (!strcmp(argv[1], "help"))
		show_help_of(argv[2]);
	for (int i = 1; i < argc; i++) {
		if (is_one_of(argv[i], LIST("--help", "--hel", "--he", "--h", "-h")))
			show_help_of(argv[1]);
		if (is_one_of(argv[i], LIST("--version", "-V")))
			show_version();
	}

	command = find_command(argv[1]);
	if (!command->help && (argc - 2 < command->least || argc - 2 > command->most))
		usage_error("wrong number of arguments for %s", command->name);
	return finish_output(command->run(argc - 1, argv + 1));
}
