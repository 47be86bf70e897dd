// SPDX-License-Identifier: GPL-2.0-only
/* Whatever arrives, only harmless commands are written, and all that is published is safe. */
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "lgmqtt/inbox.h"
#include "mqtt/world.h"
#include "sets/files.h"

static bool is_retained;

static void check_write(const char *directory, const char *file, const char *value)
{
	const struct display *display = find_display(directory + strlen(SET_CLASS "/"));

	assert(display && !is_retained && strlen(value) <= MAX_PAYLOAD_BYTES);
	assert(file_command(&display->set, file) && strcmp(file, "reset") != 0);
	assert(file_takes(&display->set, file, value));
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
	if (!first_display()) {
		world_begin();
		world.on_write = check_write;
		world.on_publish = check_message;
		world.is_offline = world.is_unbound = true;
		plug_in("den", "tv", "wall");
		plug_in("sign", "signage2018", "wall");
	}
	topic = strndup(bytes + 1, end - bytes - 1);
	is_retained = data[0] & 1;
	take_message(&(struct message){ topic, end + 1, bytes + size - end - 1, is_retained });
	pass(60000);
	assert(world_is_idle());
	writes();
	reads();
	free(topic);
	return 0;
}
