// SPDX-License-Identifier: GPL-2.0-only
#include "lgbridge/dialogue.h"

#include <string.h>
#include <sys/random.h>

/* Not a reply: it makes the set's link read garbage, and not silent. */
#define GARBAGE "\xf8\x80"
/* Nobody is waiting for the greeting, and a slow TV's timeout_ms has not been set yet. */
#define GREETING_GRACE_MS 1500

static const char *diagnosis(const struct dialogue *dialogue)
{
	bool encrypted = dialogue->reader.cipher;

	if (dialogue->reader.saw_text)
		return "gave an answer that does not fit the command: is it an LG TV? For signage "
		       "and serial servers, use tcp://";
	if (dialogue->heard && encrypted)
		return "cannot be deciphered: wrong keycode. Copy it again from the TV's IP Control "
		       "Setup; if that shows none, leave the keycode file out";
	if (dialogue->heard)
		return "does not answer in plain text: give its keycode with --keycode-file";
	if (encrypted)
		return "takes connections but did not answer: wrong keycode, or a TV that is busy or "
		       "switching off. If this lasts, copy the keycode again from its IP Control Setup";
	return "takes connections but did not answer. If this lasts, give the TV's keycode with "
	       "--keycode-file, or use tcp:// for signage and serial servers";
}

static void give_up(struct dialogue *dialogue)
{
	const char *complaint = diagnosis(dialogue);

	if (complaint != dialogue->complaint)
		say("%s %s", dialogue->connection->name, complaint);
	dialogue->complaint = complaint;
	dialogue->waiting = false;
	if (dialogue->heard && dialogue->request.opcode[0])
		line_write(dialogue->connection->line, GARBAGE, strlen(GARBAGE));
	connection_drop(dialogue->connection);
}

/* Nothing carries over from one connection to the next. */
static void keep_in_step(struct dialogue *dialogue)
{
	if (dialogue->generation == dialogue->connection->generation)
		return;
	/* A TV may hang up on what it cannot decipher. */
	if (dialogue->waiting && (dialogue->heard || !dialogue->understood))
		give_up(dialogue);
	dialogue->waiting = dialogue->understood = false;
	dialogue->generation = dialogue->connection->generation;
	dialogue->reader = (struct answer_reader){ .cipher = dialogue->reader.cipher };
}

static bool send_words(struct dialogue *dialogue, const char *words)
{
	uint8_t iv[BLOCK_SIZE], message[SEALED_SIZE(WORDS_SIZE)];

	if (!dialogue->reader.cipher)
		return connection_send(dialogue->connection, words, strlen(words));
	if (getrandom(iv, sizeof(iv), 0) != sizeof(iv) ||
	    !cipher_seal(dialogue->reader.cipher, iv, words, message)) {
		say("cannot encrypt a command");
		return false;
	}
	return connection_send(dialogue->connection, message, SEALED_SIZE(strlen(words)));
}

void dialogue_ask(struct dialogue *dialogue, const struct request *request)
{
	struct translation translation;

	/* The driver has given up on the last question, whose answer may still come. */
	keep_in_step(dialogue);
	if (dialogue->waiting)
		give_up(dialogue);

	translate(request, dialogue->reader.cipher, &translation);
	answers_expect(&dialogue->reader);
	dialogue->request = *request;
	dialogue->purpose = translation.purpose;
	dialogue->heard = false;
	dialogue->since = now_ms();
	dialogue->waiting = send_words(dialogue, translation.words);
}

void dialogue_greet(struct dialogue *dialogue)
{
	dialogue_ask(dialogue, &(struct request){});
	dialogue->since += GREETING_GRACE_MS;
}

void dialogue_hear(struct dialogue *dialogue, const uint8_t *data, size_t length)
{
	char reply[REPLY_SIZE];
	struct answer answer;

	keep_in_step(dialogue);
	for (size_t i = 0; i < length; i++) {
		dialogue->heard = true;
		if (!answers_add(&dialogue->reader, data[i], &answer) || !dialogue->waiting ||
		    !translate_back(&dialogue->request, dialogue->purpose, &answer, reply))
			continue;
		if (dialogue->request.opcode[0])
			line_write(dialogue->connection->line, reply, strlen(reply));
		if (dialogue->complaint)
			say("%s answers now", dialogue->connection->name);
		dialogue->complaint = NULL;
		dialogue->waiting = false;
		dialogue->understood = true;
	}
}

milliseconds dialogue_run(struct dialogue *dialogue)
{
	milliseconds deadline;

	keep_in_step(dialogue);
	if (!dialogue->waiting)
		return NEVER;
	deadline = line_first_look(dialogue->since);
	if (now_ms() < deadline)
		return deadline;
	deadline = line_deadline(dialogue->connection->line, dialogue->since);
	if (now_ms() < deadline)
		return deadline;
	give_up(dialogue);
	return NEVER;
}
