// SPDX-License-Identifier: GPL-2.0-only
/* Keeps this machine's displays to their schedules, and records what they do. */
#include <errno.h>
#include <malloc.h>
#include <string.h>
#include <sys/stat.h>
#include <sysexits.h>
#include <systemd/sd-daemon.h>
#include <unistd.h>

#include "base/message.h"
#include "base/service.h"
#include "conf/options.h"
#include "lgdisplayd/api/web.h"
#include "lgdisplayd/commands/publish.h"
#include "lgdisplayd/commands/socket.h"
#include "lgdisplayd/config/read.h"
#include "lgdisplayd/rooms/check.h"
#include "lgdisplayd/rooms/rooms.h"
#include "lgdisplayd/schedule/fit.h"
#include "lgdisplayd/schedule/plan.h"
#include "sets/inventory.h"

enum {
	OPT_PLAN = 256,
	OPT_STATE_DIR
};

static const char help[] =
	"Usage: lgdisplayd [--config FILE] [--check] [--background] [--state-dir DIR]\n"
	"       lgdisplayd [--config FILE] --plan FIRST_DAY..LAST_DAY\n"
	"Keeps this machine's LG displays to their schedules, records what they do, and serves\n"
	"a web page and an API for them.\n"
	"\n"
	"  -c, --config FILE    the scenes and schedules (default /etc/lgdisplayd.conf)\n"
	"      --check          print what was understood, warn of what a set cannot do, and end\n"
	"      --plan DAYS      print each change in days such as 2027-01-04..2027-01-10, and end\n"
	"      --state-dir DIR  where the history and accounts are (default /var/lib/lgdisplay)\n"
	"      --background     return once it is running\n"
	"  -h, --help           show this help\n"
	"  -V, --version        show the version\n";

static const char *config_file = "/etc/lgdisplayd.conf", *state_directory = "/var/lib/lgdisplay";
static struct daemon running;
static struct rooms rooms;

/* NULL if it is faulty, which has been said. */
static struct server_config *load_config(char *(*try_out)(const struct server_config *config))
{
	struct server_config *config = must(calloc(1, sizeof(*config)));

	if (!say_fault(server_config_read(config, config_file) ?: try_out ? try_out(config) : NULL))
		return config;
	server_config_free(config);
	free(config);
	return NULL;
}

/* The files that it names, and the Set IDs of the sets that it serves. */
static char *check_files(const struct server_config *config)
{
	struct bindings bindings __free(bindings) = {};
	struct sets known __free(sets) = take_inventory(bindings_read(&bindings));
	struct strings warnings = {};
	char *fault = web_check(config, &warnings) ?: check_rooms(config, config_file, &known);

	say_warnings(warnings);
	return fault;
}

/* After a fault, all is served as it was. */
static char *open_ports(const struct server_config *config)
{
	char *fault = rooms_prepare(&rooms, config) ?: web_configure(config);

	(fault ? rooms_cancel : rooms_commit)(&rooms);
	return fault;
}

static char *check_and_open(const struct server_config *config)
{
	return check_files(config) ?: open_ports(config);
}

static void reload(void)
{
	struct server_config *config;

	if (running.stopped)
		return;
	config = load_config(check_and_open);
	if (config)
		daemon_configure(&running, config);
	say_at(config ? LOG_NOTICE : LOG_ERR,
	       config ? "%s was read again" : "%s is faulty, so the old one stays in force",
	       config_file);
}

static void end(void)
{
	web_stop();
	loop_end();
}

static void stop(void)
{
	sd_notify(0, "STOPPING=1");
	daemon_stop(&running, end);
}

/*
 * A daemon in the background leaves the working directory, so it needs whole paths. Links
 * are not resolved, since a link may point elsewhere by the next reload.
 */
static const char *absolute(const char *path)
{
	char *here __free(memory) = *path == '/' ? NULL : get_current_dir_name();

	return here ? text_of("%s/%s", here, path) : path;
}

static int serve(struct server_config *config)
{
	struct bindings bindings __free(bindings) = {};

	config_file = absolute(config_file);
	state_directory = absolute(state_directory);
	/* Hundreds of threads come and go, and more arenas would only hold memory. */
	mallopt(M_ARENA_MAX, 1);
	umask(027);
	mkdir(state_directory, 0750);
	loop_catch(SIGHUP, reload);
	loop_catch(SIGINT, stop);
	loop_catch(SIGTERM, stop);
	/* A history that has reached "ulimit -f" is a full disk, and no reason to end. */
	signal(SIGXFSZ, SIG_IGN);
	if (say_fault(socket_claim()					      ?:
			      loop_begin()				      ?:
			      daemon_start(&running, config, state_directory) ?:
			      socket_serve(&running)))
		return -1;
	web_start(&running);
	rooms_start(&rooms, &running.keeping);
	if (say_fault(open_ports(config)))
		return -1;
	publish_wishes(&running.keeping);
	say_warnings(unread_file_warnings(bindings_read(&bindings)));
	service_ready();
	return say_fault(loop_run());
}

static int check(const struct server_config *config)
{
	struct bindings bindings __free(bindings) = {};
	struct sets known __free(sets) = take_inventory(bindings_read(&bindings));

	server_config_print(config, stdout);
	fflush(stdout);
	say_warnings(unread_file_warnings(&bindings));
	say_warnings(config_warnings(config, &known));
	say_warnings(room_warnings(config, &known));
	return finish_output(EXIT_SUCCESS);
}

static int plan(const struct server_config *config, const char *days)
{
	struct plan lines __free(plan) = {};
	int first, last;
	char *fault = parse_day_range(days, &first, &last);

	if (fault)
		usage_error("%s", fault);
	tzset();
	lines = make_plan(config, first, last);
	print_plan(&lines, stdout);
	return finish_output(EXIT_SUCCESS);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "plan", required_argument, NULL, OPT_PLAN },
		{ "state-dir", required_argument, NULL, OPT_STATE_DIR },
		{},
	};
	static struct command_line line;
	static struct server_config *config;
	const char *days = NULL;

	read_command_line(&line, &server_config_format, options, help, argc, argv);
	if (optind < argc)
		usage_error("'%s' is no option; to name a file, use --config FILE", argv[optind]);
	for (size_t i = 0; i < line.count; i++)
		*(line.given[i].number == OPT_PLAN ? &days : &state_directory) =
			line.given[i].value;
	config_file = line.file ?: config_file;
	config = load_config(days ? NULL : check_files);
	if (!config)
		return EXIT_FAILURE;
	if (days)
		return plan(config, days);
	if (line.check)
		return check(config);

	/* Status 1 is left for a faulty file, after which the unit does not try again. */
	set_memory_status(EX_TEMPFAIL);
	if (service_begin(line.background))
		return EX_TEMPFAIL;
	/* Threads may still be in a call, so the libraries must not clean up under them. */
	_Exit(serve(config) ? EX_TEMPFAIL : EXIT_SUCCESS);
}
