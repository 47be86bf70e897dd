// SPDX-License-Identifier: GPL-2.0-only
/*
 * lgdisplayd with its page and API on the simulated machine, for tests in other languages. It takes
 * an order on each line of its input, as a JSON array of texts, and answers with a line of JSON.
 * Its sockets are real, but its time passes only as it is told.
 */
#include <poll.h>
#include <sanitizer/lsan_interface.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "daemon/site.h"
#include "lgdisplayd/api/web.h"
#include "lgdisplayd/commands/account.h"
#include "lgdisplayd/config/read.h"

#define MOST_WORDS 5
#define TICK_MS 2

static unsigned int ms_per_tick;

#define ORDER(name) static const char *name(const char *const *words)

ORDER(plug)
{
	plug_in(words[0], atoi(words[1]), words[2], words[3]);
	return NULL;
}

ORDER(label)
{
	give_labels(words[0], words[1], words[2]);
	return NULL;
}

ORDER(pull)
{
	unplug(words[0]);
	return NULL;
}

ORDER(forget)
{
	unbind(words[0]);
	return NULL;
}

ORDER(tell_sim)
{
	return sim(&world.rig, "%s", words[0]);
}

ORDER(put_file)
{
	return put(words[0], words[1]);
}

ORDER(tune_port)
{
	tune(&world.rig, words[0], atoi(words[1]));
	return NULL;
}

ORDER(pass_ms)
{
	pass(atoi(words[0]));
	return NULL;
}

ORDER(pass_to)
{
	pass_until(words[0]);
	return NULL;
}

ORDER(set_pace)
{
	ms_per_tick = atoi(words[0]);
	return NULL;
}

/* Gives the fault, if there is one. */
ORDER(reload)
{
	struct server_config config __free(server_config) = {};
	char *fault __free(memory) =
		server_config_parse(&config, "f", words[0], strlen(words[0])) ?:
			web_configure(&config);

	if (fault)
		return text("%s", fault);
	site_reload(words[0]);
	return NULL;
}

ORDER(start)
{
	site_start(words[0]);
	web_start(site_daemon());
	if (say_fault(web_configure(site_daemon()->config)))
		die("nothing is served");
	return NULL;
}

ORDER(end)
{
	daemon_stop(site_daemon(), web_stop);
	pass(1000);
	kill_program();
	/* A daemon is never freed. */
	__lsan_ignore_object(site_daemon());
	return NULL;
}

ORDER(account)
{
	return ask(!strcmp(words[0], "add")    ? account_add_command :
		   !strcmp(words[0], "token")  ? account_token_command :
		   !strcmp(words[0], "remove") ? account_remove_command :
						 account_list_command,
		   words[1]);
}

ORDER(path_of)
{
	return site_path(words[0]);
}

ORDER(count_frames)
{
	return text("%lu", statistic(&world.rig, "requests"));
}

static const struct {
	const char *name;
	const char *(*run)(const char *const *words);
	const char *(*tell)(void);
} orders[] = {
	{ "plug", plug },
	{ "label", label },
	{ "unplug", pull },
	{ "unbind", forget },
	{ "sim", tell_sim },
	{ "put", put_file },
	{ "tune", tune_port },
	{ "pass", pass_ms },
	{ "until", pass_to },
	{ "pace", set_pace },
	{ "start", start },
	{ "reload", reload },
	{ "stop", end },
	{ "account", account },
	{ "path", path_of },
	{ "frames", count_frames },
	{ "reads", NULL, reads },
	{ "writes", NULL, writes },
	{ "logged", NULL, logged },
};

static const char *obey(json_object *order)
{
	const char *words[MOST_WORDS] = {};

	for (size_t i = 0; i < MOST_WORDS; i++)
		words[i] = json_object_get_string(json_element(order, i));
	for (size_t i = 0; i < ARRAY_SIZE(orders); i++) {
		if (words[0] && !strcmp(orders[i].name, words[0]))
			return orders[i].run ? orders[i].run(words + 1) : orders[i].tell();
	}
	die("there is no order '%s'", words[0]);
}

/* The test waits for each answer, so the input never holds a second line that poll() would miss. */
static bool take_order(void)
{
	char *line __free(memory) = NULL;
	json_object *order __free(json) = NULL, *answer __free(json) = NULL;
	size_t room = 0;

	if (getline(&line, &room, stdin) < 0)
		return false;
	order = json_tokener_parse(line);
	answer = json_object_new_string(obey(order) ?: "");
	puts(json_object_to_json_string(answer));
	return !fflush(stdout);
}

int main(int argc, char **argv)
{
	struct pollfd input = { STDIN_FILENO, POLLIN };

	signal(SIGPIPE, SIG_IGN);
	site_begin(argv[1]);
	do {
		while (!poll(&input, 1, TICK_MS))
			pass(ms_per_tick);
	} while (take_order());
	/* The leak checker can overlook a pointer that a thread holds in the middle of a call. */
	let_calls_return();
	site_end();
	return EXIT_SUCCESS;
}
