// SPDX-License-Identifier: GPL-2.0-only
/* For --transcribe: asks a TV each documented query, and prints its very words. */

#include "lgbridge/transcribe.h"

#include <poll.h>
#include <unistd.h>

#include "base/lists.h"
#include "base/service.h"
#include "lgbridge/answers.h"
#include "lgbridge/dial.h"
#include "lgbridge/translate.h"

#define ANSWER_MS 3000
/* How long to wait for a further line, and how many to keep. */
#define LINGER_MS 200
#define MOST_LINES 3

static milliseconds asked_at, give_up_at;
static unsigned int line_count;

/* The reader passes on only printable ASCII. */
static void print_line(const char *line)
{
	printf("< %lld ", clock_ms() - asked_at);
	for (const char *at = line; *at; at++)
		printf(*at == '\\' || (*at == ' ' && at == line) ? "\\x%02x" : "%c", *at);
	puts("\\n");
	give_up_at = ++line_count < MOST_LINES ? clock_ms() + LINGER_MS : 0;
}

/* Returns whether the TV has answered. */
static bool ask(int fd, const struct cipher *cipher, const char *query)
{
	struct answer_reader reader = { .cipher = cipher, .on_line = print_line };
	char *words __free(memory) = text_of("%s\r", query);
	struct pollfd readable = { .fd = fd, .events = POLLIN };
	uint8_t message[SEALED_SIZE(WORDS_SIZE)], byte;
	size_t length = cipher_wrap(cipher, words, message), heard = 0;
	struct answer ignored;
	milliseconds left;

	printf(">%s%s\n", *query ? " " : "", query);
	line_count = 0;
	asked_at = clock_ms();
	give_up_at = write(fd, message, length) == (ssize_t)length ? asked_at + ANSWER_MS : 0;
	for (; (left = give_up_at - clock_ms()) > 0 && poll(&readable, 1, (int)left) > 0 &&
	       read(fd, &byte, 1) == 1;
	     heard++)
		answers_add(&reader, byte, &ignored);
	if (heard && !line_count)
		printf("# %zu bytes came that could not be read\n", heard);
	return line_count;
}

/* Each query gets its own connection, since an answer does not say which one it is for. */
int print_transcript(const struct address *address, const struct cipher *cipher)
{
	/* The plain dialect has no queries, but answers an empty line. */
	const char *const *query =
		cipher ? LIST("MUTE_STATE", "POWER_STATUS", "CURRENT_APP", "CURRENT_VOL") :
			 LIST("");
	char *name __free(memory) = address_text(address);
	bool has_answered = false;

	for (; *query; query++) {
		struct dial_result result = dial_and_wait(address);

		if (result.fd < 0)
			return fail("cannot reach %s: %s", name, result.problem);
		has_answered |= ask(result.fd, cipher, *query);
		close(result.fd);
	}
	return has_answered ?
		       0 :
		       fail("%s has answered nothing: switch it on, check the keycode, and stop "
			    "any other controller, lgbridge too",
			    name);
}
