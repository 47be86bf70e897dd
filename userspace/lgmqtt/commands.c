// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/commands.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "lgmqtt/broker.h"
#include "lgmqtt/topics.h"
#include "protocol/profile.h"
#include "sets/calls.h"

/* It has its own copy of the set, since its thread can outlive that. */
struct command {
	struct job job;
	struct set set;
	const char *file;
	char value[MAX_PAYLOAD_BYTES + 1];
	bool is_position; /* an absolute number, as a slider sends */
	long long since_ms;
	struct result result;
	struct commands *commands; /* NULL once abandoned */
};

static void advance(struct commands *commands);

/* Publishes the result, and frees the command. */
static void conclude(struct command *command)
{
	broker_publish(result_topic(command->set.name, command->file),
		       command->result.cause ?: "ok");
	result_free(&command->result);
	set_free(&command->set);
	free(command);
}

static struct command *take_waiting(struct commands *commands, size_t index)
{
	struct command *command = commands->waiting[index];

	for (commands->count--; index < commands->count; index++)
		commands->waiting[index] = commands->waiting[index + 1];
	return command;
}

static void drop_waiting(struct commands *commands, size_t index, const char *cause)
{
	struct command *command = take_waiting(commands, index);

	command->result =
		failure_with(REASON_TOO_LATE, text_of("%s: not sent; %s", command->file, cause));
	conclude(command);
}

static void write_in_thread(struct job *job)
{
	struct command *command = container_of(job, struct command, job);

	command->result = write_file(&command->set, command->file, command->value);
	explain_failure(&command->set, command->file, &command->result);
}

static void after_reading_back(void *context)
{
	struct commands *commands = context;

	commands->is_reading_back = false;
	advance(commands);
}

static void after_writing(struct job *job)
{
	struct command *command = container_of(job, struct command, job);
	struct commands *commands = command->commands;
	const char *file = command->file;
	int error = command->result.error;

	conclude(command);
	if (!commands)
		return;
	commands->running = NULL;
	if (!error)
		commands->is_reading_back =
			state_read_back(commands->state, file, after_reading_back, commands);
	/* The set may have obeyed all the same. */
	if (error == -ETIMEDOUT)
		state_refresh(commands->state, file);
	advance(commands);
}

static void advance(struct commands *commands)
{
	while (!commands->running && !commands->is_reading_back && commands->count) {
		if (loop_now_ms() - commands->waiting[0]->since_ms > MAX_WAIT_SECONDS * 1000) {
			drop_waiting(commands, 0, "it has waited too long behind other commands");
			continue;
		}
		commands->running = take_waiting(commands, 0);
		job_start(&commands->running->job);
	}
	state_give_way(commands->state, commands->running || commands->count);
}

/* A newer position replaces one that waits, unless another kind of command has come between. */
static void drop_older_position(struct commands *commands, const char *file)
{
	for (size_t i = commands->count; i-- && commands->waiting[i]->is_position;) {
		if (!strcmp(commands->waiting[i]->file, file)) {
			drop_waiting(commands, i, "a later value took its place");
			return;
		}
	}
}

/* Such a payload is safe to quote in a result. */
static bool is_plain_text(const char *payload, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		if (!isprint((unsigned char)payload[i]) && !isspace((unsigned char)payload[i]))
			return false;
	}
	return true;
}

/* NULL, or why it is refused, to be freed. Only a name in the driver's tables gets past this. */
static char *check_message(const struct set *set, const char *file, const char *payload,
			   size_t length)
{
	if (!made_of(file, NAME_CHARACTERS))
		return must(strdup("that is not the name of a file"));
	if (!file_access(set, file))
		return check_write(set, file, "").cause;
	if (!file_is_safe_command(set, file))
		return text_of("%s: cannot be written over MQTT", file);
	if (length > MAX_PAYLOAD_BYTES)
		return text_of("%s: the value is over %d bytes", file, MAX_PAYLOAD_BYTES);
	if (!is_plain_text(payload, length))
		return text_of("%s: the value is not plain ASCII text", file);
	return NULL;
}

static void queue_command(struct commands *commands, const char *file, const char *value)
{
	const struct set *set = commands->state->set;
	struct command *command = must(malloc(sizeof(*command)));

	*command = (struct command){ .job = { write_in_thread, after_writing },
				     .set = copy_set(set),
				     .file = file_command(set, file)->name,
				     .is_position =
					     file_is_number(set, file) && made_of(value, DIGITS),
				     .since_ms = loop_now_ms(),
				     .result = check_write(set, file, value),
				     .commands = commands };
	snprintf(command->value, sizeof(command->value), "%s", value);

	if (!command->result.error && command->is_position)
		drop_older_position(commands, file);
	if (!command->result.error && commands->count == MAX_WAITING_COMMANDS)
		command->result = failure_with(REASON_QUEUE_FULL,
					       text_of("%s: not sent; %d commands are waiting",
						       file, MAX_WAITING_COMMANDS));
	if (command->result.error)
		conclude(command);
	else
		commands->waiting[commands->count++] = command;
}

void commands_submit(struct commands *commands, const char *file, const char *payload,
		     size_t length)
{
	const struct set *set = commands->state->set;
	char *refusal = check_message(set, file, payload, length), *value;

	if (refusal) {
		broker_publish(result_topic(set->name, file), refusal);
		free(refusal);
		return;
	}
	value = must(strndup(length ? payload : "", length));
	queue_command(commands, file, trim(value));
	free(value);
	advance(commands);
}

void commands_abandon(struct commands *commands)
{
	while (commands->count)
		drop_waiting(commands, 0, "the set went away");
	if (commands->running)
		commands->running->commands = NULL;
	*commands = (struct commands){ .state = commands->state };
}

void commands_stop(struct commands *commands)
{
	const struct command *running = commands->running;

	if (running) {
		char *cause =
			text_of("%s: lgmqtt is stopping; it may have been done", running->file);

		broker_publish(result_topic(running->set.name, running->file), cause);
		free(cause);
	}
	while (commands->count)
		drop_waiting(commands, 0, "lgmqtt is stopping");
}
