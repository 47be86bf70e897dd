// SPDX-License-Identifier: GPL-2.0-only
/* The simulated machine's clock, timer and input, and the sets that are declared on it. */

#include "sim/machine.h"

#include "lgsim/set.h"
#include "sim/bridge.h"
#include "sim/line.h"
#include "sim/trace.h"

/* More timer runs than this at one instant would keep a real processor busy for ever. */
#define SPINS_MAX 100

struct machine machine;

static void trace_sent(struct lg_wire *wire, const char *frame)
{
	trace_bytes(machine.now, "driver writes", frame, strcspn(frame, "\r"));
}

static void trace_received(struct lg_wire *wire, const struct lg_reply *reply)
{
	trace(machine.now, "driver reads %c %02x %s%.*s", reply->letter, reply->id,
	      reply->ok ? "OK" : "NG", reply->len, reply->data);
}

static void explain(const char *word)
{
	trace(machine.now, "driver explains: %s", word);
	if (machine.habits.explain)
		machine.habits.explain(word);
}

static void trace_judged(struct lg_wire *wire, unsigned int id, const struct lg_reply *reply,
			 enum lg_verdict verdict)
{
	explain(lg_verdict_names[verdict]);
}

static void trace_garbage(struct lg_wire *wire, const u8 *bytes, size_t count)
{
	explain("garbage");
}

static void power_moved(struct lg_display *display, enum lg_power_state from,
			enum lg_power_event event)
{
	char word[64];

	snprintf(word, sizeof(word), "%s>%s:%s", lg_power_state_names[from],
		 lg_power_state_names[display->power.state], lg_power_event_names[event]);
	explain(word);
}

static void trace_finished(struct lg_wire *wire, const struct lg_request *request)
{
	trace(machine.now, "driver ends %.2s %02x: %d", request->message.opcode, request->lane->id,
	      request->result);
}

static void changed(struct lg_display *display, const char *file)
{
	trace(machine.now, "set%02u/%s has changed", display->lane->id, file);
	if (machine.habits.changed)
		machine.habits.changed(display->lane->id, file);
}

static void announce(struct lg_display *display, const char *file, const char *value)
{
	trace(machine.now, "set%02u announces %s=%s", display->lane->id, file, value);
	if (machine.habits.announce)
		machine.habits.announce(display->lane->id, file, value);
}

static const struct lg_wire_observer observer = { trace_sent, trace_received, trace_judged,
						  trace_garbage, trace_finished };
static const struct lg_display_ops display_ops = { changed, announce, power_moved };

void machine_start(unsigned int baud, struct machine_habits habits)
{
	memset(&machine, 0, sizeof(machine));
	machine.habits = habits;
	machine.baud = baud;
	machine.now = 1000 * SECOND;
	machine.timer_at = machine.timer_due = machine.input_due = NEVER;
	line = (struct sim_line){ .room = -1, .can_flush = true };
	wire_init(baud, (struct wire_ends){ bridge_receive, machine_receive });
	lg_chain_init(&machine.chain, &observer, &line_ops, NULL);
}

static void remove_simulated_set(struct set *set)
{
	quirks_clear(&set->quirks);
	for (size_t i = 0; i < command_count; i++)
		bytes_clear(&set->values[i]);
	sets[set->id] = NULL;
	free(set);
}

void machine_end(void)
{
	lg_chain_stop(&machine.chain);
	for (unsigned int id = 0; id <= LG_ID_MAX; id++) {
		free(machine.displays[id]);
		free(machine.chain.wire.lanes[id]);
		if (sets[id])
			remove_simulated_set(sets[id]);
	}
	bytes_clear(&machine.input);
	wire_reset();
}

static ktime_t delayed(ktime_t when, ktime_t (*delay)(void))
{
	return when == NEVER ? NEVER : max(when, machine.now) + (delay ? delay() : 0);
}

void machine_lock(void)
{
	lg_chain_set_time(&machine.chain, machine.now, false);
}

void machine_unlock(void)
{
	while (lg_chain_advance(&machine.chain))
		lg_chain_set_time(&machine.chain, machine.now, false);

	if (machine.timer_at != lg_chain_wake_at(&machine.chain)) {
		machine.timer_at = lg_chain_wake_at(&machine.chain);
		machine.timer_due = delayed(machine.timer_at, machine.habits.timer_delay);
	}
}

struct lg_lane *machine_lane(unsigned int id)
{
	struct lg_wire *wire = &machine.chain.wire;

	if (!wire->lanes[id])
		lg_wire_add_lane(wire, must(calloc(1, sizeof(struct lg_lane))), id);
	return wire->lanes[id];
}

struct lg_display *machine_add_set(unsigned int id, const char *profile_name)
{
	const struct lg_profile *profile = lg_profiles;
	struct lg_display *display;

	while (strcmp(profile->name, profile_name) != 0)
		profile++;
	display = must(calloc(1, sizeof(*display) + lg_display_storage_size(profile)));
	machine.displays[id] = display;

	machine_lock();
	lg_display_init(display, &display_ops, &machine.chain, machine_lane(id), profile,
			display + 1);
	lg_chain_add(&machine.chain, display);
	lg_display_publish(display);
	machine_unlock();
	return display;
}

void machine_remove_set(unsigned int id)
{
	machine_lock();
	lg_chain_remove(&machine.chain, machine.displays[id]);
	machine_unlock();
	free(machine.displays[id]);
	machine.displays[id] = NULL;
}

void machine_receive(const struct bytes *bytes)
{
	if (!machine.input.length)
		machine.input_due = delayed(machine.now, machine.habits.input_delay);
	bytes_add(&machine.input, bytes->data, bytes->length);
}

void machine_wake(void)
{
	machine.timer_due =
		min(machine.timer_due, delayed(machine.now, machine.habits.timer_delay));
}

static void run_timer(void)
{
	static unsigned int spins;

	spins = machine.chain.wire.clock.now == machine.now ? spins + 1 : 0;
	if (spins > SPINS_MAX) {
		fputs("# the driver's timer runs without end\n", stderr);
		abort();
	}
	machine.timer_runs++;
	machine.timer_at = 0;
	lg_chain_set_time(&machine.chain, machine.now, true);
	machine_unlock();
}

static void hand_input_over(void)
{
	lg_chain_set_time(&machine.chain, machine.now, true);
	lg_wire_receive(&machine.chain.wire, (u8 *)machine.input.data, NULL, machine.input.length);
	machine.input.length = 0;
	machine.input_due = NEVER;
	machine_unlock();
}

/* Returns when something is next due outside the machine. */
static ktime_t run_outside(void)
{
	ktime_t wire_due = wire_run(machine.now);
	ktime_t other_due = machine.habits.outside ? machine.habits.outside() : NEVER;

	return min(wire_due, other_due);
}

void machine_step(ktime_t limit)
{
	ktime_t due;

	for (;;) {
		ktime_t outside_due = run_outside();

		due = min(limit, min(machine.timer_due, machine.input_due));
		if (due <= machine.now)
			break;
		machine.now = min(due, outside_due);
	}

	if (due == machine.input_due)
		hand_input_over();
	else if (due == machine.timer_due)
		run_timer();
}

void machine_run_for(ktime_t span)
{
	ktime_t until = machine.now + span;

	do
		machine_step(until);
	while (machine.now < until);
}

void machine_stop_for(ktime_t span)
{
	ktime_t until = machine.now + span;

	trace(machine.now, "the machine stops for %.1f ms", (double)span / 1e6);
	for (ktime_t due = run_outside(); machine.now < until; due = run_outside()) {
		machine.stopped += min(due, until) - machine.now;
		machine.now = min(due, until);
	}

	/* What has come due meanwhile then runs in any order. */
	if (machine.timer_due <= machine.now)
		machine.timer_due = delayed(machine.timer_due, machine.habits.timer_delay);
	if (machine.input_due <= machine.now)
		machine.input_due = delayed(machine.input_due, machine.habits.input_delay);
}
