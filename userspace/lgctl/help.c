// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/help.h"

#include "port/options.h"

#define SETS_HELP \
	"SETS is names, patterns such as 'wall*', @GROUP or all, with commas between them.\n"
#define DEVICE_HELP \
	"DEVICE is a serial port such as ttyUSB0, tcp://HOST[:PORT], ip://HOST[:PORT] or a set's name.\n"
#define PORT_OPTIONS_HELP SET_OPTIONS_HELP KEY_OPTIONS_HELP SERIAL_OPTIONS_HELP NETWORK_OPTIONS_HELP
#define WRITE_OPTIONS_HELP                                                                \
	"  --stagger SECONDS  start the sets that far apart, in order, to spare a fuse\n" \
	"  --json             print each set's outcome as JSON\n"
#define REPORT_OPTIONS_HELP                                                                             \
	"  --since TIME       from then on: 2027-01-04, '2027-01-04 08:00', yesterday, or 2h, 7d ago\n" \
	"  --until TIME       up to then\n"                                                             \
	"  --month YYYY-MM    in that month\n"                                                          \
	"  --json, --csv      for a script, or for a spreadsheet\n\n" SETS_HELP

const char general_help_start[] =
	"Usage: lgctl COMMAND [ARGUMENT]...\n"
	"Set up, control and look at the LG displays in /sys/class/lgdisplay.\n\n";
const char general_help_end[] =
	"  help COMMAND                show that command's options, with examples\n"
	"  --help, --version\n\n" SETS_HELP DEVICE_HELP "\n"
	"Examples: sudo lgctl bind ttyUSB0 --set 1-9::wall%d --groups wall\n"
	"          lgctl set @wall power=on input=hdmi1\n";

const struct command_help list_help = {
	"  list [SETS], status [SETS]  show how each set is doing\n",
	"list [SETS] [OPTION]...",
	"Show each set's port, profile, link, power, input, volume and fault.\n\n"
	"  --wide             also the device, groups, model and temperature\n"
	"  --check            only the sets with a fault. Exit 1 if there are any, or no set at all\n"
	"  --json, --csv      for a script, or for a spreadsheet\n"
	"  --nagios           --check as a monitoring plugin: one line, and exit 0, 1, 2 or 3\n"
	"  --timeout SECONDS  with --nagios, give up after that long (default 50)\n\n" SETS_HELP,
	"  lgctl list\n  lgctl list @wall --check\n  lgctl list --csv > displays.csv\n",
};

const struct command_help status_help = {
	NULL,
	"status [SETS] [OPTION]...",
	"The same as list: see 'lgctl help list'.\n",
	"  lgctl status\n",
};

const struct command_help get_help = {
	"  get SETS [FILE]...          read files; with none, every file of one set\n",
	"get SETS FILE... [--json|--csv]\n       lgctl get SET [--settings] [--json|--csv]",
	"Read files. With no FILE, show every file of one set, with its value and what it takes.\n\n"
	"  --settings         print the settings as FILE=VALUE lines, for 'lgctl set --from'\n"
	"  --json, --csv      for a script, or for a spreadsheet\n\n" SETS_HELP,
	"  lgctl get lobby\n  lgctl get all power input\n  lgctl get wall1 --settings > look.txt\n",
};

const struct command_help set_help = {
	"  set SETS FILE=VALUE...      write in that order, on all the sets at once\n",
	"set SETS FILE=VALUE... [OPTION]...\n       lgctl set SETS --from FILE [OPTION]...",
	"Write in that order, on all the sets at once. 'lgctl get SET' shows the files and values.\n\n"
	"  --from FILE        take FILE=VALUE lines from a file; - is standard input\n" WRITE_OPTIONS_HELP
	"\n" SETS_HELP,
	"  lgctl set lobby power=on input=hdmi1 volume=20\n  lgctl set @wall backlight=50%\n"
	"  lgctl set all date=today time=now\n",
};

const struct command_help on_help = {
	"  on SETS, off SETS           switch them on or off\n",
	"on SETS [OPTION]...",
	"Switch the sets on, and return when they say that they are.\n\n" WRITE_OPTIONS_HELP
	"\n" SETS_HELP,
	"  lgctl on lobby\n  lgctl on @wall --stagger 2\n",
};

const struct command_help off_help = {
	NULL,
	"off SETS [OPTION]...",
	"Switch the sets off.\n\n" WRITE_OPTIONS_HELP "\n" SETS_HELP,
	"  lgctl off all\n",
};

const struct command_help wall_help = {
	"  wall SETS COLUMNSxROWS|off  tile the sets, row by row\n",
	"wall SETS COLUMNSxROWS|off",
	"Tile the sets row by row from the top left, check the result, and draw it.\n\n" SETS_HELP,
	"  lgctl wall @wall 3x2\n  lgctl wall @wall off\n",
};

const struct command_help wait_help = {
	"  wait SETS                   return once the sets exist\n",
	"wait SETS [--timeout SECONDS]",
	"Return once the sets exist and may be written to. Fail after 30 s, or after the timeout.\n\n" SETS_HELP,
	"  lgctl wait all --timeout 60 && lgctl on all\n",
};

const struct command_help watch_help = {
	"  watch [SETS]                print a line for each change\n",
	"watch [SETS] [OPTION]...",
	"Print a line for each change that the driver learns of, until Ctrl-C.\n\n"
	"  --files 'FILE...'  poll these too, to see what the remote control does to them\n"
	"  --json             print an object on each line\n\n" SETS_HELP,
	"  lgctl watch\n  lgctl watch lobby --files 'input mute'\n",
};

const struct command_help metrics_help = {
	"  metrics                     print Prometheus text\n",
	"metrics",
	"Print Prometheus text once, for node_exporter's textfile collector.\n",
	"  lgctl metrics > lgdisplay.new && mv lgdisplay.new lgdisplay.prom\n",
};

const struct command_help bind_help = {
	"  bind DEVICE                 attach a port now, and at each boot and plug-in\n",
	"bind DEVICE [OPTION]...",
	"Find a port's sets, and attach it now and at each boot and plug-in. Run it again to change\n"
	"a setting.\n\n" PORT_OPTIONS_HELP "      --usb-id VENDOR:PRODUCT\n"
	"                          in place of DEVICE: bind every adapter of that type\n\n" DEVICE_HELP,
	"  sudo lgctl bind ttyUSB0 --name den --label 'Living room' --inputs 'hdmi1:PS5, dtv'\n"
	"  sudo lgctl bind ttyUSB1 --set 1-9::wall%d --groups wall\n"
	"  sudo lgctl bind wall5 --name middle\n",
};

const struct command_help unbind_help = {
	"  unbind DEVICE               undo that\n",
	"unbind DEVICE\n       lgctl unbind [DEVICE] --set IDS|NAME",
	"Detach a port, and remove its file. With --set, remove only those sets.\n\n" DEVICE_HELP,
	"  sudo lgctl unbind ttyUSB0\n  sudo lgctl unbind --set wall5\n",
};

const struct command_help doctor_help = {
	"  doctor [DEVICE]             find out why a display does not answer\n",
	"doctor [DEVICE [OPTION]...]",
	"Check the module, the files and every attached port, or one port. It only reads.\n\n"
	"      --capture FILE      also save what the display answers, to send in with a report\n" PORT_OPTIONS_HELP
	"\n" DEVICE_HELP,
	"  sudo lgctl doctor\n  sudo lgctl doctor ttyUSB0 --capture my-display.capture\n",
};

const struct command_help trace_help = {
	"  trace [SETS]                show each frame in words\n",
	"trace [SETS]",
	"Show each frame in words, and what the driver makes of each reply, until Ctrl-C.\n\n" SETS_HELP,
	"  sudo lgctl trace lobby\n",
};

const struct command_help schedule_help = {
	"  schedule [SETS]             show what lgdisplayd wants of each set\n",
	"schedule [SETS] [--week] [--json]\n       lgctl schedule --resume SETS",
	"Show each set's wanted and actual state, what a person has overridden, and the next change.\n"
	"The schedules are in /etc/lgdisplayd.conf: see 'man lgdisplayd'.\n\n"
	"  --week             draw the coming week\n"
	"  --resume           end the overrides, and apply the wanted state again\n"
	"  --json             for a script\n\n" SETS_HELP,
	"  lgctl schedule\n  lgctl schedule --week\n  lgctl schedule --resume lobby\n",
};

const struct command_help scene_help = {
	"  scene NAME SETS             apply one of lgdisplayd's scenes now\n",
	"scene NAME SETS [--json]",
	"Apply a scene of /etc/lgdisplayd.conf now. It stands until the schedule's next change.\n\n"
	"  --json             print each set's outcome as JSON\n\n" SETS_HELP,
	"  lgctl scene evening @wall\n",
};

const struct command_help history_help = {
	"  history [SETS]              list the changes that lgdisplayd has recorded\n",
	"history [SETS] [OPTION]...",
	"List the changes that lgdisplayd has recorded, with who made each where that is known.\n\n" REPORT_OPTIONS_HELP,
	"  lgctl history lobby --since yesterday\n  lgctl history --month 2027-01 --csv > january.csv\n",
};

const struct command_help uptime_help = {
	"  uptime [SETS]               show how much of its hours each set was lit\n",
	"uptime [SETS] [OPTION]...",
	"Show how long each set was wanted on, how much of that it was lit, and each outage.\n\n" REPORT_OPTIONS_HELP,
	"  lgctl uptime --since 7d\n  lgctl uptime @wall --month 2027-01 --csv > january.csv\n",
};

const struct command_help account_help = {
	"  account add|token|remove NAME, account list\n"
	"                              say who may use lgdisplayd's page and API\n",
	"account add NAME [OPTION]...\n       lgctl account token NAME [OPTION]...\n"
	"       lgctl account list [--json]\n       lgctl account remove NAME",
	"Say who may use lgdisplayd's page and API. This is for root, and lgdisplayd must be running.\n"
	"add takes a password, from the terminal or standard input. token prints a token, once.\n\n"
	"  --role ROLE        operator, the default, may change displays; viewer may only look\n"
	"  --sets SETS        the only sets that it sees (default all)\n"
	"  --json             with list, for a script\n\n" SETS_HELP,
	"  sudo lgctl account add staff --sets @wall\n"
	"  sudo lgctl account token prometheus --role viewer\n",
};
