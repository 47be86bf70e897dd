// SPDX-License-Identifier: GPL-2.0-only
/* For --ask-mac: asks a TV for its MAC addresses, and picks the one that it is using. */

#include "lgbridge/mac.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/service.h"
#include "lgbridge/answers.h"
#include "lgbridge/dial.h"
#include "lgbridge/translate.h"

#define ANSWER_MS 3000

static bool await_answer(int fd, const struct cipher *cipher, struct answer *answer)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };
	struct answer_reader reader = { .cipher = cipher };
	milliseconds give_up = clock_ms() + ANSWER_MS, left;
	uint8_t byte;

	while ((left = give_up - clock_ms()) > 0 && poll(&readable, 1, (int)left) > 0 &&
	       read(fd, &byte, 1) == 1) {
		if (answers_add(&reader, byte, answer))
			return true;
	}
	return false;
}

/* The address, to be freed. NULL if the TV has none of that kind, or does not tell. */
static char *ask(int fd, const struct cipher *cipher, const char *words)
{
	static const uint8_t none[MAC_BYTES];
	uint8_t message[SEALED_SIZE(WORDS_SIZE)];
	size_t length = cipher_wrap(cipher, words, message);
	struct answer answer;

	if (write(fd, message, length) != (ssize_t)length || !await_answer(fd, cipher, &answer) ||
	    answer.kind != ANSWER_MAC || !memcmp(answer.mac, none, MAC_BYTES))
		return NULL;
	return mac_text(answer.mac);
}

/* Has this machine been talking to that address? */
static bool is_neighbour(const char *mac)
{
	FILE *table = fopen("/proc/net/arp", "re");
	bool found = false;
	char row[256];

	while (table && !found && fgets(row, sizeof(row), table))
		found = strstr(row, mac);
	if (table)
		fclose(table);
	return found;
}

/* A TV may tell both addresses, and wakes only at the one that it is using. */
static const char *choose(const char *wired, const char *wifi)
{
	if (!wired || !wifi || is_neighbour(wired))
		return wired ?: wifi;
	if (is_neighbour(wifi))
		return wifi;
	say("taking the TV to be on its wired network; if it is on Wi-Fi, give --mac %s", wifi);
	return wired;
}

int print_mac(const struct address *address, const struct cipher *cipher)
{
	static const char *const questions[] = { "GET_MACADDRESS wired\r",
						 "GET_MACADDRESS wifi\r" };
	char *macs[ARRAY_SIZE(questions)] = { NULL }, *name __free(memory) = address_text(address);
	struct dial_result result = { .fd = 0 };
	const char *mac;
	int status;

	/*
	 * Each question gets its own connection, since an answer does not say which one it is for.
	 */
	for (size_t i = 0; i < ARRAY_SIZE(questions) && result.fd >= 0; i++) {
		result = dial_and_wait(address);
		if (result.fd >= 0) {
			macs[i] = ask(result.fd, cipher, questions[i]);
			close(result.fd);
		}
	}

	mac = choose(macs[0], macs[1]);
	status = mac ? 0 : -1;
	if (mac)
		puts(mac);
	else
		say("%s did not tell its MAC address (%s), which a power-on needs: switch it on "
		    "and try again, or give --mac",
		    name, result.fd < 0 ? result.problem : "no usable answer");
	free(macs[0]);
	free(macs[1]);
	return status;
}
