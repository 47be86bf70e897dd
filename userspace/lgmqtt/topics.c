// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/topics.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

#define ESCAPED_LENGTH (3 * MAX_LEVEL_LENGTH)

static struct {
	const char *prefix, *host, *discovery_prefix;
	char node[ESCAPED_LENGTH + 1 + ESCAPED_LENGTH + 1];
} names;

/* Home Assistant allows only letters, digits, - and _ in a node's name. */
static char *append_escaped(char *end, const char *text)
{
	for (; *text; text++)
		end += sprintf(end, isalnum((unsigned char)*text) || *text == '-' ? "%c" : "_%02x",
			       *text);
	return end;
}

void topics_begin(const char *prefix, const char *host, const char *discovery_prefix)
{
	names.prefix = prefix;
	names.host = host;
	names.discovery_prefix = discovery_prefix;
	append_escaped(stpcpy(append_escaped(names.node, prefix), "_"), host);
}

const char *topics_host(void)
{
	return names.host;
}

bool discovery_is_wanted(void)
{
	return names.discovery_prefix;
}

const char *node_id(void)
{
	return names.node;
}

char *status_topic(void)
{
	return text_of("%s/%s/status", names.prefix, names.host);
}

char *value_topic(const char *set, const char *file)
{
	return text_of("%s/%s/%s/%s", names.prefix, names.host, set, file);
}

char *command_topic(const char *set, const char *file)
{
	return text_of("%s/%s/%s/%s/set", names.prefix, names.host, set, file);
}

char *result_topic(const char *set, const char *file)
{
	return text_of("%s/%s/%s/%s/result", names.prefix, names.host, set, file);
}

/* No entity has a - in its name, so no two sets share a topic. */
char *entity_topic(const char *component, const char *set, const char *entity)
{
	return text_of("%s/%s/%s/%s-%s/config", names.discovery_prefix, component, names.node, set,
		       entity);
}

char *topic_filter(enum topic_kind kind)
{
	if (kind == COMMAND_TOPIC)
		return command_topic("+", "+");
	if (kind == EVERY_HOST_COMMAND_TOPIC)
		return text_of("%s/" EVERY_HOST "/+/+/set", names.prefix);
	if (kind == PROFILE_TOPIC)
		return value_topic("+", "profile");
	if (!discovery_is_wanted())
		return NULL;
	if (kind == MARKER_TOPIC)
		return text_of("%s/" MARKER_COMPONENT "/%s/+/config", names.discovery_prefix,
			       names.node);
	if (kind == BIRTH_TOPIC)
		return text_of("%s/status", names.discovery_prefix);
	return strcmp(names.discovery_prefix, "homeassistant") ? copy_of("homeassistant/status") :
								 NULL;
}

/* Puts what the first + of @filter matches into topic->set, and the second into topic->file. */
static bool matches(const char *filter, const char *text, struct topic *topic)
{
	char *level = topic->set;

	for (; *filter; filter++) {
		size_t length = *filter == '+' ? strcspn(text, "/+#") : 1;

		if (*filter == '+' ? length > MAX_LEVEL_LENGTH : *filter != *text)
			return false;
		if (*filter == '+') {
			snprintf(level, MAX_LEVEL_LENGTH + 1, "%.*s", (int)length, text);
			level = topic->file;
		}
		text += length;
	}
	return !*text;
}

static bool cut_suffix(char *text, const char *suffix)
{
	if (!ends_with(text, suffix))
		return false;
	text[strlen(text) - strlen(suffix)] = '\0';
	return true;
}

static bool is_of_kind(const char *text, struct topic *topic)
{
	char *filter __free(memory) = topic_filter(topic->kind);
	bool is = filter && matches(filter, text, topic);

	return is && (topic->kind != MARKER_TOPIC || cut_suffix(topic->set, "-" MARKER_ENTITY));
}

bool parse_topic(const char *text, struct topic *topic)
{
	for (enum topic_kind kind = 0; kind < TOPIC_KINDS; kind++) {
		bool is_command = kind == COMMAND_TOPIC || kind == EVERY_HOST_COMMAND_TOPIC;

		*topic = (struct topic){ .kind = kind };
		if (is_of_kind(text, topic))
			return kind == BIRTH_TOPIC || kind == USUAL_BIRTH_TOPIC ||
			       made_of(topic->set + (is_command && *topic->set == '@'),
				       NAME_CHARACTERS);
	}
	return false;
}
