// SPDX-License-Identifier: GPL-2.0-only
/* Whatever arrives, only harmless commands are written, and all that is published is safe. */
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "lgmqtt/inbox.h"
#include "lgmqtt/mirror.h"
#include "mqtt/broker.h"

static bool is_retained;

static void check_command(const char *name, const char *file, const char *value)
{
	const struct set *set = live_info(live_find(live, name));

	assert(!is_retained && strlen(value) <= MAX_PAYLOAD_BYTES);
	assert(file_command(set, file) && strcmp(file, "reset") != 0);
	assert(file_takes(set, file, value));
}

static void check_message(const char *topic, const char *payload)
{
	assert(starts_with(topic, OURS) || starts_with(topic, "homeassistant/"));
	assert(!strpbrk(topic, "+#"));
	for (; ends_with(topic, "/result") && *payload; payload++)
		assert((*payload >= ' ' && *payload <= '~') || strchr("\t\r\n\v\f", *payload));
}

/* A byte of flags, a topic, a newline and a payload. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const char *bytes = (const char *)data,
		   *end = size ? memchr(bytes + 1, '\n', size - 1) : NULL;
	char *topic;

	if (!end)
		return 0;
	if (!live) {
		lgmqtt_begin();
		world.on_write = check_command;
		broker.on_publish = check_message;
		broker.is_offline = true;
		/* Polling would take most of the fuzzer's time. */
		tune(&world.rig, "poll_ms", 0);
		plug_in("den", 1, "tv", "wall");
		plug_in("sign", 2, "signage2018", "wall");
		pass(60000);
	}
	topic = strndup(bytes + 1, end - bytes - 1);
	is_retained = data[0] & 1;
	take_message(&(struct message){ topic, end + 1, bytes + size - end - 1, is_retained });
	pass(600000);
	assert(world_is_idle());
	writes();
	reads();
	free(topic);
	return 0;
}
