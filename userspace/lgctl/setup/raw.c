// SPDX-License-Identifier: GPL-2.0-only
/* Reads that a set's own profile may not have, sent through its raw file. They need root. */
#include "base/text.h"
#include "lgctl/setup/parts.h"
#include "port/profiles.h"
#include "protocol/value.h"

/* The driver sends a raw request once, and a lost reply must not pass for a missing command. */
#define TRIES 2
#define TRIES_AMONG_OTHERS 20

/*
 * Others may use raw too, so the reply counts only if the driver names our request with it. A
 * module that is too old for that gives the bare reply.
 */
static int fetch_reply(const struct set *set, const char *request, char *reply, size_t size)
{
	int error = sysfs_read(set->directory, "raw_exchange", reply, size);
	size_t length = strlen(request);

	if (error == -ENOENT)
		return sysfs_read(set->directory, "raw", reply, size);
	if (error)
		return error;
	if (strncmp(reply, request, length) != 0 || !starts_with(reply + length, ": "))
		return -EAGAIN;
	memmove(reply, reply + length + 2, strlen(reply + length + 2) + 1);
	return 0;
}

static int exchange(const struct set *set, const struct lg_message *query, struct lg_reply *reply)
{
	char *request __free(memory) = text_of("%.2s", query->opcode);
	char text[SYSFS_VALUE_SIZE];
	int error = -EAGAIN;

	for (int i = 0; i < query->len; i++)
		text_add(&request, " %02x", query->data[i]);
	for (int try = 0; try < TRIES_AMONG_OTHERS && error == -EAGAIN; try++)
		error = sysfs_write(set->directory, "raw", request) ?:
				fetch_reply(set, request, text, sizeof(text));
	if (error)
		return error;
	if (!starts_with(text, "OK"))
		return -EBADMSG;

	*reply = (struct lg_reply){ .ok = true, .len = strnlen(text + 2, LG_REPLY_DATA_MAX) };
	memcpy(reply->data, text + 2, reply->len);
	return 0;
}

struct reading read_as(const struct set *set, const char *profile_name, const char *file)
{
	const struct lg_profile *profile = find_profile(profile_name);
	struct reading reading = { .error = -ETIMEDOUT };
	const struct lg_command *command;
	struct lg_message query;
	struct lg_reply reply;
	u64 code = 0;

	/* Only documented reads may be sent. To other commands, FF is a value to set. */
	if (!profile_reads(profile, file))
		return (struct reading){ .error = -ENOENT };

	command = lg_profile_command(profile, file);
	query = lg_value_query(command);
	for (int try = 0; try < TRIES && reading.error == -ETIMEDOUT; try++)
		reading.error = exchange(set, &query, &reply) ?:
					lg_value_decode(command, profile->family, &reply, &code);
	if (reading.error)
		return reading;

	reading.code = code;
	if (lg_command_is_text(command))
		lg_value_text(command, &reply, reading.text);
	else
		lg_value_format(command, profile->family, code, reading.text, sizeof(reading.text));
	return reading;
}
