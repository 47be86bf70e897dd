// SPDX-License-Identifier: GPL-2.0-only
#include <limits.h>
#include <string.h>

#include "common/options.h"
#include "lgctl/commands.h"

const char lgctl_help[] =
	"Usage: lgctl COMMAND [ARGUMENT]...\n"
	"Set up and look at the LG displays in /sys/class/lgdisplay.\n"
	"\n"
	"  list [--json]           show every set and its state\n"
	"  watch                   print a line for each change\n"
	"  metrics                 print Prometheus text\n"
	"  bind DEVICE [OPTION]... attach a port now, and at each boot and plug-in\n"
	"  unbind DEVICE|NAME      undo that\n"
	"  doctor [DEVICE] [OPTION]...\n"
	"                          find out why a display does not answer\n"
	"  --help, --version\n"
	"\n"
	"DEVICE is a serial port, tcp://HOST[:PORT] or ip://HOST[:PORT].\n"
	"Options of bind and doctor:\n" SET_OPTIONS_HELP SERIAL_OPTIONS_HELP NETWORK_OPTIONS_HELP
	"\n"
	"Example: sudo lgctl bind /dev/ttyUSB0 --set 1:tv:lobby\n";

static const struct command {
	const char *name;
	int (*run)(int argc, char **argv);
	int least, most; /* arguments */
} commands[] = {
	{ "list", list_command, 0, 1 },
	{ "watch", watch_command, 0, 0 },
	{ "metrics", metrics_command, 0, 0 },
	{ "bind", bind_command, 0, INT_MAX },
	{ "unbind", unbind_command, 1, 1 },
	{ "doctor", doctor_command, 0, INT_MAX },
	{ "udev-match", udev_match_command, 1, 1 },
	{ "start-all", start_all_command, 0, 0 },
	{ "serve-port", serve_port_command, 1, 1 },
	{ "serve-network", serve_network_command, 1, 1 },
};

int main(int argc, char **argv)
{
	for (int i = 1; i < argc; i++) {
		if (!strcmp(argv[i], "--help") || !strcmp(argv[i], "-h") ||
		    !strcmp(argv[1], "help"))
			show_help(lgctl_help);
		if (!strcmp(argv[i], "--version") || !strcmp(argv[i], "-V"))
			show_version();
	}
	if (argc < 2)
		usage_error("give a command, such as list, bind or doctor");

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		const struct command *command = &commands[i];

		if (strcmp(argv[1], command->name) != 0)
			continue;
		if (argc - 2 < command->least)
			usage_error("%s needs a device", command->name);
		if (argc - 2 > command->most)
			usage_error("too many arguments for %s", command->name);
		return finish_output(command->run(argc - 1, argv + 1));
	}
	usage_error("unknown command '%s'", argv[1]);
}
