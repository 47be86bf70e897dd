/* SPDX-License-Identifier: GPL-2.0-only */
/* One simulated set: its state, and what it makes of a request in any protocol. */
#ifndef LGSIM_SET_H
#define LGSIM_SET_H

#include "family.h"
#include "loop.h"
#include "quirks.h"

#define MAX_SET_ID 1000
#define MAX_DATA 8
#define READ_DATA 0xff

struct set {
	unsigned int id;
	enum family family;
	struct quirks quirks;
	/*
	 * When its warm-up ends, when its cool-down ends, and when it hears again after a command.
	 */
	nanoseconds warm_at, cool_at, listens_at;
	/* Until this time it says that it is on, although it has gone off. */
	nanoseconds admits_off_at;
	/* Until this time it says that it is off, although it has been switched on. */
	nanoseconds comes_on_at;
	/* If not NULL, reads are answered from this, until their value has been stored anew. */
	const struct recording *recording;
	bool was_stored[MAX_COMMANDS];
	/* The value of each of commands[], in the form that a reply carries, such as "17". */
	struct bytes values[];
};

struct request {
	char letters[3];
	unsigned char data[MAX_DATA];
	/* The number of bytes in @data, or 0 if the data was malformed. */
	size_t count;
};

enum verdict {
	SILENCE,
	ACCEPTED,
	REFUSED,
	GARBLED
};

struct answer {
	enum verdict verdict;
	/* Includes the sub-command if the family has one, as in "sv02". */
	char opcode[OPCODE_SIZE];
	struct bytes data;
	/* When the set begins to send it. */
	nanoseconds ready;
};

/* By Set ID; NULL where there is none. */
extern struct set *sets[MAX_SET_ID + 1];

/* Reads "1", "1-9" or "2,5" into chosen[]. */
bool set_ids_parse(const char *text, bool chosen[MAX_SET_ID + 1]);
void set_create(unsigned int id, enum family family);
struct set *set_first(void);
bool set_is_on(const struct set *set);
bool set_claims_on(const struct set *set, nanoseconds now);
/* These return NULL and false if the family lacks the opcode. */
const struct bytes *set_value(const struct set *set, const char *opcode);
bool set_store(struct set *set, const char *opcode, const struct bytes *value, nanoseconds now);
void set_press(struct set *set, int key, nanoseconds now);
/* The caller clears answer.data. */
struct answer set_handle(struct set *set, const struct request *request, nanoseconds now);

#endif
