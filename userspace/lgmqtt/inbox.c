// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/inbox.h"

#include <ctype.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "lgmqtt/discovery.h"
#include "lgmqtt/entities.h"
#include "lgmqtt/mirror.h"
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
	char *cause __free(memory) = text_of("no set is named '%s'", topic->set);

	if (selects_by_name(topic->set))
		broker_publish(result_topic(topic->set, topic->file), cause);
	else
		warn_once(
			"a command for '%s' has no set here: 'lgctl list --wide' shows the groups",
			topic->set);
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

static bool is_label(const struct set *set, const char *file, const struct message *message)
{
	char *text __free(memory) = must(strndup(message->payload, message->length));

	return file_takes_input(file) && strlen(text) == message->length &&
	       input_with_label(&set->inputs, trim(text));
}

/* NULL, or why it is refused, to be freed. Only a name in the driver's tables gets past this. */
static char *check_command(const struct set *set, const char *file, const struct message *message)
{
	if (!made_of(file, NAME_CHARACTERS))
		return copy_of("that is not the name of a file");
	if (!file_access(set, file))
		return check_write(set, file, "").cause;
	if (!file_is_safe_command(set, file))
		return text_of("%s: cannot be written over MQTT", file);
	if (message->length > MAX_PAYLOAD_BYTES)
		return text_of("%s: the value is over %d bytes", file, MAX_PAYLOAD_BYTES);
	if (!is_plain_text(message->payload, message->length) && !is_label(set, file, message))
		return text_of("%s: the value is not plain ASCII text", file);
	return NULL;
}

static void publish_result(const struct set *set, const struct strings *files,
			   const struct result *result, void *context UNUSED)
{
	char *own_words __free(memory) = NULL;

	if (result->reason == REASON_STOPPED)
		own_words =
			text_of("%s: lgmqtt is stopping; it may have been done", files->items[0]);
	if (result->reason == REASON_STOPPED_UNSENT)
		own_words = text_of("%s: not sent; lgmqtt is stopping", files->items[0]);
	broker_publish(result_topic(set->name, files->items[0]), own_words	       ?:
									 result->cause ?:
											 "ok");
}

static void submit(struct live_set *set, const char *file, const struct message *message)
{
	char *refusal __free(memory) = check_command(live_info(set), file, message);
	char *value __free(memory) = NULL;
	struct scene scene __free(scene) = {};

	if (refusal) {
		broker_publish(result_topic(live_info(set)->name, file), refusal);
		return;
	}
	value = must(strndup(message->length ? message->payload : "", message->length));
	scene_add(&scene, file, trim(value));
	live_apply(set, &scene, NULL, publish_result, NULL);
}

/* Returns whether any set was meant. */
static bool submit_to_sets(const struct topic *topic, const struct message *message)
{
	bool any = false;

	for (struct live_set *set = NULL; (set = live_next(live, set));) {
		if (!term_selects(topic->set, live_info(set)))
			continue;
		submit(set, topic->file, message);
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
	char *profile __free(memory) = is_retained_value(message) ?
					       must(strndup(message->payload, message->length)) :
					       NULL;

	if (profile)
		clear_old_values(topic->set, profile);
}

static void take_old_marker(const struct topic *topic, const struct message *message)
{
	const char *profile = is_retained_value(message) ?
				      profile_in_description(message->payload, message->length) :
				      NULL;

	if (profile)
		discovery_adopt(live, topic->set, profile);
}

static void take_birth(const struct topic *topic UNUSED, const struct message *message)
{
	static const char online[] = "online";

	if (message->length == strlen(online) && !memcmp(message->payload, online, message->length))
		discovery_repeat();
}

void take_message(const struct message *message)
{
	static void (*const takers[TOPIC_KINDS])(const struct topic *, const struct message *) = {
		[COMMAND_TOPIC] = take_command,	    [EVERY_HOST_COMMAND_TOPIC] = take_command,
		[PROFILE_TOPIC] = take_old_profile, [MARKER_TOPIC] = take_old_marker,
		[BIRTH_TOPIC] = take_birth,	    [USUAL_BIRTH_TOPIC] = take_birth,
	};
	struct topic topic;

	if (parse_topic(message->topic, &topic))
		takers[topic.kind](&topic, message);
	else
		warn_once("a message is ignored: its topic names no set, 'all' or @GROUP");
}
