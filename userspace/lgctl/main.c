// SPDX-License-Identifier: GPL-2.0-only
/* lgctl's help, and the table of its commands. */
#include <limits.h>
#include <string.h>

#include "lgctl/commands.h"
#include "port/options.h"

const char lgctl_help[] =
	"Usage: lgctl COMMAND [ARGUMENT]...\n"
	"Set up, control and look at the LG displays in /sys/class/lgdisplay.\n"
	"\n"
	"  list [SETS] [--json] [--wide] [--check]\n"
	"                          show the sets; with --check only faulty ones, and exit 1 if any\n"
	"  get SETS FILE... [--json]\n"
	"                          read files\n"
	"  get SET --settings      print every setting as FILE=VALUE\n"
	"  set SETS FILE=VALUE... [--json]\n"
	"                          write in that order, on all the sets at once\n"
	"  set SETS --from FILE    the same from lines, such as those of --settings; - is stdin\n"
	"  wall SETS COLUMNSxROWS|off\n"
	"                          tile the sets, row by row\n"
	"  wait SETS [--timeout SECONDS]\n"
	"                          return once the sets exist (default 30 s)\n"
	"  watch [SETS] [--json] [--files 'FILE...']\n"
	"                          print a line for each change; poll those files too\n"
	"  metrics                 print Prometheus text\n"
	"  bind DEVICE [OPTION]... attach a port now, and at each boot and plug-in\n"
	"  unbind DEVICE           undo that, for the port and all its sets\n"
	"  unbind [DEVICE] --set IDS|NAME\n"
	"                          remove only those sets\n"
	"  doctor [DEVICE] [OPTION]...\n"
	"                          find out why a display does not answer\n"
	"  doctor DEVICE --capture FILE\n"
	"                          also save what the display answers, to send in with a report\n"
	"  trace [SETS]            show each frame in words, and what the driver makes of it\n"
	"  --help, --version\n"
	"\n"
	"SETS is names, patterns such as 'wall*', @GROUP or all, with commas between them.\n"
	"DEVICE is a serial port such as ttyUSB0, tcp://HOST[:PORT], ip://HOST[:PORT] or a set's name.\n"
	"Options of bind and doctor:\n" SET_OPTIONS_HELP KEY_OPTIONS_HELP SERIAL_OPTIONS_HELP
		NETWORK_OPTIONS_HELP "      --usb-id VENDOR:PRODUCT\n"
	"                          in place of DEVICE: bind every adapter of that type\n"
	"\n"
	"Examples: sudo lgctl bind ttyUSB0 --set 1-9::wall%d --groups wall\n"
	"          lgctl set @wall power=on input=hdmi1\n";

static const struct command {
	const char *name;
	int (*run)(int argc, char **argv);
	int least, most; /* arguments */
} commands[] = {
	{ "list", list_command, 0, INT_MAX },
	{ "get", get_command, 0, INT_MAX },
	{ "set", set_command, 0, INT_MAX },
	{ "wall", wall_command, 0, INT_MAX },
	{ "wait", wait_command, 0, INT_MAX },
	{ "watch", watch_command, 0, INT_MAX },
	{ "metrics", metrics_command, 0, 0 },
	{ "bind", bind_command, 0, INT_MAX },
	{ "unbind", unbind_command, 1, INT_MAX },
	{ "doctor", doctor_command, 0, INT_MAX },
	{ "trace", trace_command, 0, INT_MAX },
	{ "complete", complete_command, 1, 3 },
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
