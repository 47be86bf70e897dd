// SPDX-License-Identifier: GPL-2.0-only
/* Reads that a set's own profile may not have, sent through its raw file. They need root. */
#include "lgctl/setup/parts.h"
#include "port/profiles.h"
#include "protocol/value.h"

/* The driver sends a raw request once, and a lost reply must not pass for a missing command. */
#define TRIES 2

static int exchange(const struct set *set, const struct lg_message *query, struct lg_reply *reply)
{
	char text[sizeof("OK\n") + LG_REPLY_DATA_MAX];
	int length = snprintf(text, sizeof(text), "%.2s", query->opcode), error;

	for (int i = 0; i < query->len; i++)
		length += snprintf(text + length, sizeof(text) - length, " %02x", query->data[i]);
	error = sysfs_write(set->directory, "raw", text) ?:
			sysfs_read(set->directory, "raw", text, sizeof(text));
	if (error)
		return error;
	if (strncmp(text, "OK", 2) != 0)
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

	/*
	 * Only documented reads may be sent. To other commands, the FF of a read is a value to set.
	 */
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
