// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/trace/words.h"

#include "base/message.h"
#include "protocol/choice.h"
#include "protocol/value.h"

#define FRAME_COLUMN "%c %-18s "

struct phrase {
	const char *word, *sentence;
	bool is_about_request; /* of a verdict: the reply is read as that of the latest frame */
};

static const struct phrase verdicts[] = {
	{ "answer", "taken", true },
	{ "maybe_copy", "taken, as it is true even if it is a copy of an earlier reply", true },
	{ "maybe_late", "taken, as it is true even if it answers an earlier try", true },
	{ "misfit", "taken as a failure: it makes no sense as the answer" },
	{ "doubted",
	  "doubted: it could be left over from an earlier request, so the set is asked again" },
	{ "repeat", "dropped: it repeats an earlier reply" },
	{ "early", "dropped: it came before the request had gone out" },
	{ "damaged", "dropped: noise has damaged it" },
	{ "unasked", "dropped: nothing waits for it; it is late, or a second copy" },
	{ "other_setting", "dropped: it is about another setting than was asked for" },
	{ "broadcast", "dropped: it may answer a broadcast" },
	{ "spoilt", "dropped: it may refuse a frame that was cut short" },
	{ "no_set", "dropped: its Set ID fits no request" },
	{},
};

static const struct phrase states[] = {
	{ "unknown", "unknown" },     { "off", "off" },	 { "waking", "waking" },
	{ "starting", "warming up" }, { "on", "ready" }, {},
};

static const struct phrase causes[] = {
	{ "says_on", "it says that it is on" },
	{ "says_off", "it says that it is off" },
	{ "still_on", "its 'on' is not believed so soon after a power-off" },
	{ "silence", "it has not answered a power read" },
	{ "on_sent", "a power-on or a restart is going out" },
	{ "on_refused", "it has refused to come on or restart" },
	{ "on_done", "it has acknowledged the power-on" },
	{ "off_done", "it has obeyed the power-off" },
	{ "works", "it has answered about a setting" },
	{ "time_up", "the wait for its warm-up is over" },
	{},
};

/* A word from a newer driver stands for itself. */
static struct phrase phrase_for(const struct phrase *list, const char *word)
{
	while (list->word && strcmp(list->word, word) != 0)
		list++;
	return list->word ? *list : (struct phrase){ word, word };
}

static bool begins_as(const struct lg_message *message, const struct lg_command *command)
{
	struct lg_message query = lg_value_query(command);

	return !memcmp(message->opcode, query.opcode, sizeof(query.opcode)) &&
	       (!command->subcommand_len || message->len > command->subcommand_len) &&
	       !memcmp(message->data, query.data, command->subcommand_len);
}

struct meaning meaning_of_frame(const char *frame, const struct lg_profile *profile)
{
	const char *data = strlen(frame) > 3 ? strchr(frame + 3, ' ') : NULL;
	struct meaning meaning = { .message.opcode = { frame[0], data ? frame[1] : 0 } };
	struct lg_message *message = &meaning.message;

	for (; data && *data == ' ' && data[1] && message->len < LG_MESSAGE_DATA_MAX &&
	       !hex2bin(&message->data[message->len], data + 1, 1);
	     data += 3)
		message->len++;

	for (const struct lg_command *command = lg_commands;
	     command < lg_commands + lg_command_count; command++) {
		/* Where two files share an opcode, as power and restart do, the value decides. */
		if (lg_profile_has(profile, command) && begins_as(message, command) &&
		    (!meaning.command ||
		     lg_choice_by_code(command->choices, profile->family, message->data[0])))
			meaning.command = command;
	}
	meaning.is_read = meaning.command && lg_command_is_readable(meaning.command) &&
			  message->len == meaning.command->subcommand_len + 1 &&
			  message->data[message->len - 1] == LG_READ;
	return meaning;
}

static char *frame_in_words(const char *frame, const struct lg_profile *profile,
			    const struct meaning *meaning)
{
	const struct lg_command *command = meaning->command;
	char value[LG_REPLY_TEXT_SIZE];

	if (!command)
		return text_of("a command that profile %s does not have", profile->name);
	if (meaning->is_read)
		return text_of("read %s", command->name);

	switch (command->type) {
	case LG_TYPE_APP:
		return text_of("write %s %s", command->name,
			       strchr(frame, '=') ? strchr(frame, '=') + 1 : "");
	case LG_TYPE_LEVEL:
	case LG_TYPE_CHOICE:
	case LG_TYPE_KEY:
	case LG_TYPE_KELVIN:
	case LG_TYPE_DATE:
	case LG_TYPE_TIME:
	case LG_TYPE_INPUTS:
		lg_value_format(command, profile->family,
				lg_value_written(command, profile->family, &meaning->message),
				value, sizeof(value));
		return text_of("write %s %s", command->name, value);
	default:
		return text_of("write %s", command->name);
	}
}

static const struct lg_reply *parse_reply(const char *text, struct lg_parser *parser)
{
	const struct lg_reply *reply = NULL;

	while (*text && !reply)
		reply = lg_parser_feed(parser, *text++);
	return reply;
}

static char *reply_in_words(const char *text, const struct lg_profile *profile,
			    const struct meaning *asked)
{
	struct lg_parser parser = {};
	const struct lg_reply *reply = parse_reply(text, &parser);
	char value[LG_REPLY_TEXT_SIZE];
	u64 code;

	if (reply && !reply->ok)
		return copy_of("refused");
	if (!reply || !asked->is_read ||
	    lg_value_decode(asked->command, profile->family, reply, &code))
		return copy_of("OK");
	if (lg_command_is_text(asked->command))
		lg_value_text(asked->command, reply, value);
	else
		lg_value_format(asked->command, profile->family, code, value, sizeof(value));
	return text_of("%s is %s", asked->command->name, value);
}

static char *verdict_in_words(const struct event *event, const struct lg_profile *profile,
			      const struct meaning *asked)
{
	struct phrase verdict = phrase_for(verdicts, event->word);
	char *gist __free(memory) =
		verdict.is_about_request ? reply_in_words(event->text, profile, asked) : NULL;

	return text_of(FRAME_COLUMN "%s%s%s", '<', event->text, gist ?: "", gist ? "; " : "",
		       verdict.sentence);
}

static char *power_in_words(const struct event *event)
{
	const char *cause = phrase_for(causes, event->word).sentence;

	if (!strcmp(event->from, event->text))
		return text_of("* state stays %s: %s", phrase_for(states, event->text).sentence,
			       cause);
	return text_of("* state goes from %s to %s: %s", phrase_for(states, event->from).sentence,
		       phrase_for(states, event->text).sentence, cause);
}

char *event_in_words(const struct event *event, const struct lg_profile *profile,
		     struct meaning *last)
{
	char *words __free(memory) = NULL;

	switch (event->kind) {
	case EVENT_FRAME:
		*last = meaning_of_frame(event->text, profile);
		words = frame_in_words(event->text, profile, last);
		return text_of(FRAME_COLUMN "%s", '>', event->text, words);
	case EVENT_REPLY:
		return verdict_in_words(event, profile, last);
	case EVENT_GARBAGE:
		return text_of(FRAME_COLUMN "garbage, shown in hex", '?', event->text);
	case EVENT_END:
		if (event->result != -ETIMEDOUT)
			return NULL;
		return text_of("! no reply to %s, which was sent %d time%s", event->text,
			       event->attempts, event->attempts == 1 ? "" : "s");
	case EVENT_POWER:
		return power_in_words(event);
	case EVENT_CHANGE:
		return text_of("* %s now reads %s", event->word, event->text);
	default:
		return NULL;
	}
}
