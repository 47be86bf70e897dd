// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/inbox.h"

#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "lgmqtt/entities.h"
#include "lgmqtt/follow.h"
#include "lgmqtt/roster.h"
#include "lgmqtt/topics.h"
#include "sets/select.h"

/* Anyone who may publish could fill the log, so each is said only the first time. */
#define warn_once(...)                                    \
	do {                                              \
		static bool said_;                        \
		if (!said_)                               \
			say_at(LOG_WARNING, __VA_ARGS__); \
		said_ = true;                             \
	} while (0)

static void refuse_unknown_set(const struct topic *topic)
{
	char *cause;

	if (!selects_by_name(topic->set)) {
		warn_once(
			"a command for '%s' has no set here: 'lgctl list --wide' shows the groups",
			topic->set);
		return;
	}
	cause = text_of("no set is named '%s'", topic->set);
	broker_publish(result_topic(topic->set, topic->file), cause);
	free(cause);
}

/* Returns whether any set was meant. */
static bool submit_to_sets(const struct topic *topic, const struct message *message)
{
	bool any = false;

	for_each_display(display) {
		if (display->is_only_remembered || !term_selects(topic->set, &display->set))
			continue;
		commands_submit(&display->commands, topic->file, message->payload, message->length);
		any = true;
	}
	return any;
}

/* An empty retained message only deletes what the broker has kept. */
static bool is_retained_value(const struct message *message)
{
	return message->is_retained && message->length;
}

static void take_command(const struct topic *topic, const struct message *message)
{
	if (is_retained_value(message))
		warn_once(
			"a retained command for '%s' is ignored: publish commands without that flag",
			topic->set);
	/* What is sent to every machine may be for another's sets. */
	if (!message->is_retained && !submit_to_sets(topic, message) &&
	    topic->kind == COMMAND_TOPIC)
		refuse_unknown_set(topic);
}

static void take_old_profile(const struct topic *topic, const struct message *message)
{
	const struct display *display = find_display(topic->set);
	char *profile;

	if (!is_retained_value(message))
		return;
	profile = must(strndup(message->payload, message->length));
	state_clear_old(display ? &display->state : NULL, topic->set, profile);
	free(profile);
}

static void take_old_marker(const struct topic *topic, const struct message *message)
{
	const char *profile = is_retained_value(message) ?
				      profile_in_description(message->payload, message->length) :
				      NULL;
	struct display *display;

	if (!profile)
		return;
	display = roster_remember(topic->set, profile);
	discovery_adopt(&display->announcement, profile);
	if (is_gone_for_good(topic->set))
		roster_remove(display);
}

static void take_birth(const struct topic *topic UNUSED, const struct message *message)
{
	static const char online[] = "online";

	if (message->length != strlen(online) ||
	    memcmp(message->payload, online, message->length) != 0)
		return;
	for_each_display(display)
		discovery_repeat(&display->announcement);
}

void take_message(const struct message *message)
{
	static void (*const takers[TOPIC_KINDS])(const struct topic *, const struct message *) = {
		[COMMAND_TOPIC] = take_command,	    [EVERY_HOST_COMMAND_TOPIC] = take_command,
		[PROFILE_TOPIC] = take_old_profile, [MARKER_TOPIC] = take_old_marker,
		[BIRTH_TOPIC] = take_birth,
	};
	struct topic topic;

	if (parse_topic(message->topic, &topic))
		takers[topic.kind](&topic, message);
	else
		warn_once("a message is ignored: its topic names no set, 'all' or @GROUP");
}

void publish_everything(void)
{
	for_each_display(display) {
		state_publish(&display->state);
		discovery_repeat(&display->announcement);
	}
}
