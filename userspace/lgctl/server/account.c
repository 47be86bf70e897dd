// SPDX-License-Identifier: GPL-2.0-only
/* lgctl account: who may use lgdisplayd's page and API. */
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "base/message.h"
#include "base/nearest.h"
#include "base/service.h"
#include "base/text.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/output/print.h"
#include "lgctl/server/ask.h"

static struct termios echoing;

static void restore_echo_and_end(int number)
{
	tcsetattr(STDIN_FILENO, TCSAFLUSH, &echoing);
	signal(number, SIG_DFL);
	raise(number);
}

/* Without its line end, or NULL if there is none. */
static char *read_line(void)
{
	char *line __free(memory) = NULL;
	size_t room = 0;
	ssize_t length = getline(&line, &room, stdin);

	if (length <= 0 || strlen(line) != (size_t)length)
		return NULL;
	while (length && strchr("\r\n", line[length - 1]))
		line[--length] = '\0';
	return copy_of(after_byte_order_mark(line));
}

static char *read_unseen(const char *prompt)
{
	struct termios silent = echoing;
	char *line;

	silent.c_lflag = (silent.c_lflag & ~ECHO) | ECHONL;
	catch_stop_signals(restore_echo_and_end);
	tcsetattr(STDIN_FILENO, TCSANOW, &silent);
	fputs(prompt, stderr);
	line = read_line();
	tcsetattr(STDIN_FILENO, TCSANOW, &echoing);
	return line;
}

static int add_password(json_object *request)
{
	bool is_typed = !tcgetattr(STDIN_FILENO, &echoing);
	char *password __free(memory) = is_typed ? read_unseen("Password: ") : read_line();
	char *again __free(memory) = is_typed && password ? read_unseen("Again: ") : NULL;

	if (!password)
		return fail("no password was given: type it, or pipe it in as one line");
	if (is_typed && strcmp(password, again ?: "") != 0)
		return fail("the two passwords differ");
	/* As it is, so that the daemon can refuse bytes that no browser could send. */
	json_add(request, "password", json_object_new_string(password));
	return 0;
}

static void print_accounts(json_object *accounts)
{
	struct table table = {};

	for (const char *const *column = LIST("name", "role", "sets", "password", "token"); *column;
	     column++)
		table_add_column(&table, *column);
	for_each_element(account, accounts) {
		for (const char *const *member = LIST("name", "role", "sets"); *member; member++)
			table_add_cell(&table, json_text(account, *member));
		for (const char *const *member = LIST("password", "token"); *member; member++)
			table_add_cell(&table, json_number(account, *member) ? "yes" : NULL);
	}
	table_print(&table);
}

static const char *take_action(const char *given)
{
	struct strings actions = strings_split("add token list remove", " ");
	char *fault;

	if (given && strings_have(&actions, given)) {
		strings_free(&actions);
		return given;
	}
	fault = copy_of("account takes add NAME, token NAME, list or remove NAME");
	usage_error("%s", add_suggestion(&fault, given ? nearest_word(given, &actions) : NULL));
}

static json_object *read_request(int argc, char **argv, const char **action, int *json)
{
	const struct option options[] = { { "role", required_argument, NULL, 1 },
					  { "sets", required_argument, NULL, 2 },
					  { "json", no_argument, json, true },
					  {} };
	json_object *request = make_request(NULL, NULL);
	char *command __free(memory) = NULL;
	bool is_list, has_rights = false;
	int number;

	while ((number = next_option(argc, argv, ":", options)) != -1) {
		if (number && json_text(request, options[number - 1].name))
			usage_error("give one --%s", options[number - 1].name);
		if (number)
			json_add_text(request, options[number - 1].name, optarg);
		has_rights |= number;
	}
	*action = take_action(argv[optind]);
	is_list = !strcmp(*action, "list");
	if (argc - optind != (is_list ? 1 : 2))
		usage_error("account %s takes %s", *action, is_list ? "no name" : "one name");
	if (has_rights && !is_one_of(*action, LIST("add", "token")))
		usage_error("--role and --sets are for account add and account token");
	if (*json && !is_list)
		usage_error("--json is for account list");
	command = text_of("account %s", *action);
	json_add_text(request, "command", command);
	json_add_text(request, "name", argv[optind + 1]);
	return request;
}

int account_command(int argc, char **argv)
{
	static int json;
	const char *action;
	json_object *request = read_request(argc, argv, &action, &json);
	json_object *answer __free(json) = NULL;

	if (!strcmp(action, "add")) {
		/* First without a password, so that nobody types one in vain. */
		ask_and_print(json_object_get(request));
		if (add_password(request))
			return EXIT_FAILURE;
	}
	answer = ask_for_json(request);
	if (json)
		json_print(answer, stdout);
	else if (!strcmp(action, "list"))
		print_accounts(answer);
	else if (json_text(answer, "token"))
		puts(json_text(answer, "token"));
	say_warnings(json_texts(answer, "warnings"));
	return EXIT_SUCCESS;
}
