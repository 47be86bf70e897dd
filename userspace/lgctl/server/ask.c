// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/server/ask.h"

#include <time.h>

#include "base/message.h"

json_object *make_request(const char *command, const char *selection)
{
	json_object *request = must(json_object_new_object());

	json_add_text(request, "command", command);
	json_add_text(request, "sets", selection);
	return request;
}

static struct server_answer ask(json_object *request)
{
	struct server_answer answer = server_ask(request, 0);

	json_object_put(request);
	if (answer.outcome == OUTCOME_BAD_ARGUMENT)
		usage_error("%s", answer.message);
	if (!answer.output) {
		say_fault(answer.message);
		exit(EXIT_FAILURE);
	}
	return answer;
}

json_object *ask_for_json(json_object *request)
{
	struct server_answer answer __free(server_answer) = ask(request);

	return must(server_answer_json(&answer));
}

void ask_and_print(json_object *request)
{
	struct server_answer answer __free(server_answer) = ask(request);
	char block[BUFSIZ];
	size_t length;

	while ((length = fread(block, 1, sizeof(block), answer.output)) &&
	       fwrite(block, 1, length, stdout))
		;
}

char *readable_time(const char *text)
{
	struct tm fields = {};
	char readable[32];

	if (!text || !strptime(text, "%FT%T", &fields))
		return NULL;
	strftime(readable, sizeof(readable), "%a %F %R", &fields);
	return copy_of(readable);
}
