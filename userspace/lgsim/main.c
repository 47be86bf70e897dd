// SPDX-License-Identifier: GPL-2.0-only
/* lgsim: a chain of simulated LG displays. */
#include <err.h>
#include <fcntl.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "control.h"
#include "frames.h"
#include "log.h"
#include "network.h"
#include "replay.h"
#include "reply.h"
#include "secret.h"
#include "tty.h"
#include "wire.h"
#include "words.h"

static const char help[] =
	"Usage: lgsim [OPTION]... --pty LINK | --serial DEVICE | --tcp PORT | --words PORT\n"
	"       lgsim --control SOCKET --tell COMMAND\n"
	"Simulate a chain of LG displays. They start switched off.\n"
	"\n"
	"  --pty LINK          make a pty, and LINK as the name to attach to\n"
	"  --serial DEVICE     answer on a serial port\n"
	"  --tcp [ADDR:]PORT   take serial frames on a loopback port, as signage does\n"
	"  --words [ADDR:]PORT be a TV that speaks LG's words\n"
	"  --keycode-file FILE encrypt the words\n"
	"  --mac MAC           obey Wake-on-LAN, sent by UDP to the same address and port\n"
	"  --set IDS[:FAMILY]  add sets, such as 1, 1-9 or 2,5:signage (default 1:tv);\n"
	"                      " FAMILY_NAMES "\n"
	"  --capture FILE      add sets that answer as in a capture from lgctl doctor\n"
	"  --baud N            pace bytes at this rate; 0 for none (default 9600,\n"
	"                      and 0 on the network)\n"
	"  --log FILE          record frames and stored values; - is standard output\n"
	"  --control SOCKET    take commands on this Unix socket\n"
	"  --tell COMMAND      send one to a running lgsim, and print its answer\n"
	"  --seed N            for chaos and noise (default 1)\n"
	"  --background        return once ready, and print the process ID\n"
	"  --help, --version\n"
	"\n"
	"Commands (IDS may be all; lgsim(1) lists the quirks):\n"
	"  get ID OPCODE       put IDS OPCODE DATA    press IDS KEY    send TEXT\n"
	"  quirk IDS NAME VALUE                       behave IDS       hangup  freeze\n"
	"  script IDS OPCODE COUNT DELAY_MS TEXT      chaos PERCENT MAX_DELAY_MS\n"
	"\n"
	"Example:\n"
	"  lgsim --set 1-3 --pty /tmp/tv --control /tmp/remote --background\n"
	"  sudo lgattach --background /tmp/tv\n"
	"  lgsim --control /tmp/remote --tell 'press 2 power'\n"
	"  cat /sys/class/lgdisplay/set02/power\n";

static struct {
	const char *place, *log, *control, *tell, *keycode_file, *capture;
	int mode;
	unsigned int baud, seed, set_count;
	bool background, baud_given, mac_given;
} options = { .baud = 9600, .seed = 1 };

static void add_sets(char *text)
{
	bool chosen[MAX_SET_ID + 1] = { false };
	const char *ids = strsep(&text, ":");
	enum family family = text ? family_named(text) : TV;

	if (!set_ids_parse(ids, chosen))
		usage_error("'%s': Set IDs run from 1 to %d, and are like 1, 1-9 or 2,5", ids,
			    MAX_SET_ID);
	if (!family)
		usage_error("'%s' is no family: choose " FAMILY_NAMES, text);
	for (unsigned int id = 1; id <= MAX_SET_ID; id++) {
		if (!chosen[id])
			continue;
		if (sets[id])
			usage_error("set %u is given twice", id);
		set_create(id, family);
		options.set_count++;
	}
}

static void take_option(int option)
{
	switch (option) {
	case 'p':
	case 'd':
	case 'n':
	case 'w':
		if (options.mode)
			usage_error("the sets can be in only one place");
		options.mode = option;
		options.place = optarg;
		break;
	case 'k':
		options.keycode_file = optarg;
		break;
	case 'm':
		if (!network_choose_mac(optarg))
			usage_error("--mac takes an address such as 02:00:00:00:00:01");
		options.mac_given = true;
		break;
	case 's':
		add_sets(optarg);
		break;
	case 'C':
		if (options.capture)
			usage_error("give one --capture");
		options.capture = optarg;
		break;
	case 'b':
		if (!parse_number(optarg, 0, 4000000, &options.baud))
			usage_error("--baud takes a rate such as 9600, or 0");
		options.baud_given = true;
		break;
	case 'r':
		if (!parse_number(optarg, 0, UINT_MAX, &options.seed))
			usage_error("--seed takes a number from 0 to %u", UINT_MAX);
		break;
	case 'l':
		options.log = optarg;
		break;
	case 'c':
		options.control = optarg;
		break;
	case 't':
		options.tell = optarg;
		break;
	case 'B':
		options.background = true;
		break;
	case 'h':
		fputs(help, stdout);
		exit(finish_output(0));
	case 'V':
		puts("lgsim " LGDISPLAY_VERSION);
		exit(finish_output(0));
	default:
		usage_error("cannot understand the options");
	}
}

static bool on_network(void)
{
	return options.mode == 'n' || options.mode == 'w';
}

static void add_captured_sets(void)
{
	static const char *const places[] = {
		[FRAMES] = "--pty, --serial or --tcp",
		[PLAIN_WORDS] = "--words, and no --keycode-file",
		[ENCRYPTED_WORDS] = "--words and --keycode-file, with any keycode"
	};
	static struct capture capture;
	enum protocol spoken = options.keycode_file ? ENCRYPTED_WORDS : PLAIN_WORDS;

	if (say_fault(capture_read(&capture, options.capture)))
		exit(EXIT_FAILURE);
	if (capture.protocol != (options.mode == 'w' ? spoken : FRAMES))
		usage_error("the protocol of %s needs %s", options.capture,
			    places[capture.protocol]);
	for (unsigned int id = 1; id <= MAX_SET_ID; id++) {
		if (sets[id] && capture.sets[id].family)
			usage_error("set %u is in %s, and in --set too", id, options.capture);
		options.set_count += !!capture.sets[id].family;
	}
	replay_install(&capture);
}

static void check_network_options(void)
{
	if (on_network() && !network_choose_address(options.place))
		usage_error(
			"'%s': give a loopback port, such as 9761, 127.0.0.2:9761 or [::1]:9761",
			options.place);
	if (options.mode == 'w' && (options.set_count > 1 || !(set_first()->family & TV)))
		usage_error("--words simulates one set, of the tv family");
	if (options.mode == 'w')
		set_first()->family |= WORDS;
	if (options.keycode_file && options.mode != 'w')
		usage_error("--keycode-file goes with --words");
	if (options.mac_given && !on_network())
		usage_error("--mac goes with --tcp or --words");
	if (on_network() && !options.baud_given)
		options.baud = 0;
}

static void parse_options(int argc, char **argv)
{
	static const struct option known[] = {
		{ "pty", required_argument, NULL, 'p' },
		{ "serial", required_argument, NULL, 'd' },
		{ "tcp", required_argument, NULL, 'n' },
		{ "words", required_argument, NULL, 'w' },
		{ "keycode-file", required_argument, NULL, 'k' },
		{ "mac", required_argument, NULL, 'm' },
		{ "set", required_argument, NULL, 's' },
		{ "capture", required_argument, NULL, 'C' },
		{ "baud", required_argument, NULL, 'b' },
		{ "seed", required_argument, NULL, 'r' },
		{ "log", required_argument, NULL, 'l' },
		{ "control", required_argument, NULL, 'c' },
		{ "c", required_argument, NULL, 'c' }, /* older scripts may have this short form */
		{ "tell", required_argument, NULL, 't' },
		{ "background", no_argument, NULL, 'B' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 },
	};
	int option;

	while ((option = getopt_long(argc, argv, "h", known, NULL)) != -1)
		take_option(option);
	if (optind < argc)
		usage_error("unexpected argument '%s'", argv[optind]);
	if (options.tell && (!options.control || options.mode || strchr(options.tell, '\n')))
		usage_error("--tell takes one line, and goes with --control alone");
	if (!options.tell && !options.mode)
		usage_error("say where the sets are, for example with --pty /tmp/tv");
	if (options.capture)
		add_captured_sets();
	if (!options.set_count)
		set_create(1, TV);
	check_network_options();
}

static void go_to_background(void)
{
	pid_t child = fork();
	int null;

	if (child < 0)
		err(1, "cannot go to the background");
	if (child) {
		/* exit() would remove the link and the socket, which the child still needs. */
		dprintf(STDOUT_FILENO, "%d\n", child);
		_exit(finish_output(0));
	}
	setsid();
	null = open("/dev/null", O_RDWR);
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		dup2(null, fd);
	if (null > STDERR_FILENO)
		close(null);
}

static void open_place(void)
{
	wire_init(options.baud,
		  (struct wire_ends){ options.mode == 'w' ? words_receive : frames_receive,
				      on_network() ? network_write : tty_write });
	if (options.keycode_file)
		secret_load(options.keycode_file);
	if (on_network())
		network_open(options.mode == 'w');
	else if (options.mode == 'p')
		tty_open_pty(options.place);
	else
		tty_open_serial(options.place, options.baud);
}

int main(int argc, char **argv)
{
	nanoseconds now;

	parse_options(argc, argv);
	if (options.tell)
		return control_tell(options.control, options.tell);

	loop_init();
	chaos_seed(options.seed);
	if (options.log)
		log_open(options.log);
	if (options.control)
		control_listen(options.control);
	open_place();
	if (options.background)
		go_to_background();

	do
		now = loop_now();
	while (loop_wait(network_run(now, wire_run(now))));
	return 0;
}
