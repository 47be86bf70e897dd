// SPDX-License-Identifier: GPL-2.0-only
#include "daemon/site.h"

#include <ftw.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "base/times.h"
#include "lgdisplayd/clock/timer.h"
#include "lgdisplayd/config/read.h"

static char directory[64];
static long long clock_offset_ms;
static void (*timer_call)(void);
static struct daemon *running;
static bool is_done;
static char *log_text;

struct instant timer_now(void)
{
	return (struct instant){ loop_now_ms() + clock_offset_ms, loop_now_ms() };
}

static void ring(struct alarm *alarm)
{
	timer_call();
}

static struct alarm timer = { .ring = ring };

char *timer_begin(void (*call)(void))
{
	timer_call = call;
	return NULL;
}

void timer_set(time_t time)
{
	alarm_set(&timer, time * 1000LL - timer_now().wall_ms);
}

void set_clock(time_t time)
{
	clock_offset_ms = time * 1000LL - loop_now_ms();
	if (timer.is_set)
		alarm_set(&timer, 0);
}

time_t site_time(const char *given)
{
	time_t time;

	if (!parse_time(given, timer_now().wall_ms / 1000, &time))
		die("'%s' is no time", given);
	return time;
}

void pass_until(const char *time)
{
	pass(site_time(time) * 1000LL - timer_now().wall_ms);
}

static ssize_t copy_to_log(void *cookie, const char *bytes, size_t count)
{
	text_add(&log_text, "%.*s", (int)count, bytes);
	return write(STDERR_FILENO, bytes, count);
}

void site_begin(const char *time)
{
	setenv("TZ", BERLIN, 1);
	tzset();
	snprintf(directory, sizeof(directory), "%s/site-XXXXXX",
		 access("/dev/shm", W_OK) ? "/tmp" : "/dev/shm");
	if (!mkdtemp(directory))
		die("mkdtemp: %m");
	stderr = must(fopencookie(NULL, "w", (cookie_io_functions_t){ .write = copy_to_log }));
	setbuf(stderr, NULL);
	world_begin();
	set_clock(site_time(time));
}

const char *logged(void)
{
	static char *said;

	free(said);
	said = log_text;
	log_text = NULL;
	return said ?: "";
}

const char *site_path(const char *name)
{
	return text("%s/%s", directory, name);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
	return remove(path);
}

void site_end(void)
{
	nftw(directory, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

static struct server_config *config_of(const char *file)
{
	struct server_config *config = must(calloc(1, sizeof(*config)));
	char *fault = server_config_parse(config, "f", file, strlen(file));

	if (fault)
		die("%s", fault);
	return config;
}

void site_start(const char *config)
{
	running = must(malloc(sizeof(*running)));
	if (say_fault(daemon_start(running, config_of(config), directory)))
		die("the daemon did not start");
}

struct daemon *site_daemon(void)
{
	return running;
}

void site_reload(const char *config)
{
	daemon_configure(running, config_of(config));
}

static void note_stopped(void)
{
	is_done = true;
}

static void wait_until_done(void)
{
	for (pass(0); !is_done;)
		pass(10);
	is_done = false;
}

void site_stop(void)
{
	daemon_stop(running, note_stopped);
	wait_until_done();
	kill_program();
}

static void note_answered(struct command *command)
{
	is_done = true;
}

const char *ask(void (*run)(struct command *command), const char *arguments)
{
	static char *output;
	json_object *parsed __free(json) = must(json_tokener_parse(arguments));
	struct command command = { running, parsed, "ada", .done = note_answered };
	size_t size;

	free(output);
	command.out = open_memstream(&output, &size);
	run(&command);
	wait_until_done();
	fclose(command.out);
	if (command.outcome) {
		free(output);
		output = text_of("!%s", command.message);
	}
	free(command.message);
	return output;
}
