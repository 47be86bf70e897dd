// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "reply.h"
#include "secret.h"
#include "wire.h"

#define SPLIT_PIECES 3
#define CHAOS_SPLIT_MS 8
#define CHAOS_COPY_MS 30

static unsigned int chaos_percent, chaos_delay_ms;
static unsigned short random_state[3];

void chaos_seed(unsigned int seed)
{
	random_state[0] = 0x330e;
	random_state[1] = seed;
	random_state[2] = seed >> 16;
}

void chaos_set(unsigned int percent, unsigned int max_delay_ms)
{
	chaos_percent = percent;
	chaos_delay_ms = max_delay_ms;
}

static long long random_below(long long limit)
{
	return (long long)(erand48(random_state) * (double)limit);
}

bool chaos_strikes(void)
{
	return chaos_percent && random_below(100) < chaos_percent;
}

static void add_noise(struct bytes *bytes, unsigned int id)
{
	static const char *const opcodes[] = { "ka", "kf", "xb", "mc" };

	for (int count = 1 + random_below(3); count; count--)
		bytes_printf(bytes, "%c", (int)(0x80 + random_below(0x80)));
	bytes_printf(bytes, "%s %02x 01\r\n", opcodes[random_below(ARRAY_SIZE(opcodes))], id);
	bytes_printf(bytes, "%c", (int)(0x80 + random_below(0x80)));
}

static void add_scripted(struct bytes *bytes, const struct bytes *script, const struct bytes *text)
{
	for (size_t i = 0; i < script->length; i++) {
		if (!strncmp(&script->data[i], "%r", 2)) {
			bytes_add(bytes, text->data, text->length);
			i++;
		} else {
			bytes_add(bytes, &script->data[i], 1);
		}
	}
}

static void add_split(struct burst *burst, const struct bytes *bytes, nanoseconds pause)
{
	size_t pieces = pause && bytes->length >= SPLIT_PIECES ? SPLIT_PIECES : 1, start = 0;

	while (pieces--) {
		size_t left = bytes->length - start;
		size_t length = pieces ? 1 + (size_t)random_below(left - pieces) : left;

		burst_add(burst, start ? pause : 0, bytes->data + start, length);
		start += length;
	}
}

static void transmit(const struct set *set, const struct bytes *reply, nanoseconds ready)
{
	const struct quirks *quirks = &set->quirks;
	nanoseconds pause = quirks->split_ms * MILLISECOND;
	nanoseconds slack = CHAOS_COPY_MS * MILLISECOND - wire_duration(reply->length);
	SCOPED struct bytes noise = { 0 };
	struct burst *burst;

	if (chaos_strikes())
		ready += random_below(chaos_delay_ms * MILLISECOND);
	if (chaos_strikes())
		pause = 1 + random_below(CHAOS_SPLIT_MS * MILLISECOND);
	burst = wire_send(ready, quirks->collide);
	if (chaos_strikes() || quirks->noise) {
		add_noise(&noise, set->id);
		burst_add(burst, 0, noise.data, noise.length);
	}
	add_split(burst, reply, pause);
	/* A copy must come within CHAOS_COPY_MS, so it joins this burst, ahead of other traffic. */
	if (chaos_strikes())
		burst_add(burst, slack > 0 ? random_below(slack) : 0, reply->data, reply->length);
	if (quirks->double_ms)
		burst_add(wire_send(ready + quirks->double_ms * MILLISECOND, false), 0, reply->data,
			  reply->length);
}

void reply_send(struct set *set, const struct bytes *request, const struct answer *answer,
		const struct bytes *text)
{
	nanoseconds ready = answer->ready + set->quirks.delay_ms * MILLISECOND;
	struct script *script = &set->quirks.script;
	SCOPED struct bytes reply = { 0 };

	if (set->quirks.dead)
		return;
	if (opcode_covers(script->opcode, answer->opcode)) {
		add_scripted(&reply, &script->text, text);
		ready += script->delay_ms * MILLISECOND;
		if (script->count && !--script->count)
			script->opcode[0] = '\0';
	} else if (set->quirks.echo && text->length && answer->verdict != GARBLED) {
		bytes_add(&reply, request->data, request->length);
		bytes_add(&reply, "\n", 1);
		bytes_add(&reply, text->data, text->length);
		bytes_add(&reply, "\r\n", 2);
	} else {
		bytes_add(&reply, text->data, text->length);
	}
	if (reply.length && secret_in_use())
		secret_seal(&reply);
	if (reply.length && !chaos_strikes())
		transmit(set, &reply, ready);
}
