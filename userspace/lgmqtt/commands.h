/* SPDX-License-Identifier: GPL-2.0-only */
/* One set's commands: checking them, carrying them out in order, and publishing the results. */
#ifndef LGMQTT_COMMANDS_H
#define LGMQTT_COMMANDS_H

#include "lgmqtt/state.h"

#define MAX_PAYLOAD_BYTES 256
#define MAX_WAITING_COMMANDS 64
#define MAX_WAIT_SECONDS 120

/* Starts out as all zeroes but for @state. */
struct commands {
	struct state *state;
	struct command *running;
	bool is_reading_back;
	struct command *waiting[MAX_WAITING_COMMANDS];
	size_t count;
};

/* @file and @payload are as they came from the broker. Every command gets one result. */
void commands_submit(struct commands *commands, const char *file, const char *payload,
		     size_t length);

/* The set is gone. Those that wait are refused, and one that is running gets its result later. */
void commands_abandon(struct commands *commands);
/* lgmqtt is about to end, so each command gets its result now. */
void commands_stop(struct commands *commands);

#endif
