// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/topics.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/message.h"
#include "common/text.h"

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

/* No entity has a - in its name, so the last one ends the set's name. */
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
	if (kind == VALUE_TOPIC)
		return value_topic("+", "+");
	if (!discovery_is_wanted())
		return NULL;
	if (kind == ENTITY_TOPIC)
		return text_of("%s/+/%s/+/config", names.discovery_prefix, names.node);
	return text_of("%s/status", names.discovery_prefix);
}

/* Copies what each + of @filter stands for to the next of @levels. */
static bool matches(const char *filter, const char *text, char *const levels[])
{
	for (; *filter; filter++) {
		size_t length = *filter == '+' ? strcspn(text, "/+#") : 1;

		if (*filter == '+' ? length > MAX_LEVEL_LENGTH : *filter != *text)
			return false;
		if (*filter == '+')
			*(char *)mempcpy(*levels++, text, length) = '\0';
		text += length;
	}
	return !*text;
}

static bool split_entity(struct topic *topic, char *set_and_entity)
{
	char *dash = strrchr(set_and_entity, '-');

	if (!dash)
		return false;
	*dash = '\0';
	snprintf(topic->set, sizeof(topic->set), "%s", set_and_entity);
	snprintf(topic->file, sizeof(topic->file), "%s", dash + 1);
	return true;
}

static bool is_of_kind(const char *text, struct topic *topic)
{
	char *filter = topic_filter(topic->kind), set_and_entity[MAX_LEVEL_LENGTH + 1] = "";
	bool is_entity = topic->kind == ENTITY_TOPIC;
	char *const levels[] = { is_entity ? topic->component : topic->set,
				 is_entity ? set_and_entity : topic->file };
	bool is = filter && matches(filter, text, levels);

	free(filter);
	return is && (!is_entity || split_entity(topic, set_and_entity));
}

bool parse_topic(const char *text, struct topic *topic)
{
	for (enum topic_kind kind = 0; kind < TOPIC_KINDS; kind++) {
		bool is_command = kind == COMMAND_TOPIC || kind == EVERY_HOST_COMMAND_TOPIC;

		*topic = (struct topic){ .kind = kind };
		if (is_of_kind(text, topic))
			return kind == BIRTH_TOPIC ||
			       made_of(topic->set + (is_command && *topic->set == '@'),
				       NAME_CHARACTERS);
	}
	return false;
}
