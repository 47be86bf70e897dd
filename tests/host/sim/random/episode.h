/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An episode: one port, a few sets and a few callers, all made up from one seed. Sets, line and
 * machine misbehave as far as docs/reference/protocol-limits.md allows. Every result is checked
 * against what the simulated sets really held.
 */
#ifndef SIM_EPISODE_H
#define SIM_EPISODE_H

#include "lgsim/set.h"
#include "sim/job.h"
#include "sim/machine.h"
#include "sim/trace.h"

#define SETS_MAX 6
#define CALLERS_MAX 8

/*
 * The files that callers use, chosen so that replies look alike. contrast and backlight share a
 * reply letter, as do aspect_ratio and key, and the four levels from GREEN_GAIN on. Three of those
 * four have sub-commands. input is a slow command.
 */
enum file {
	POWER,
	VOLUME,
	CONTRAST,
	BACKLIGHT,
	TREBLE,
	GREEN_GAIN,
	NATURAL_SIZE,
	AUTO_MIN,
	AUTO_MAX,
	ASPECT_RATIO,
	INPUT,
	KEY,
	FILES
};

extern const struct file_names {
	/* The opcode is as lgsim has it. The sub-command is as in a frame. */
	const char *name, *opcode, *subcommand;
} files[FILES];

/* How one set behaves, beyond lgsim's quirks. The chances are in percent. */
struct character {
	/* It has no fault at all, so calls to it must succeed, and soon. */
	bool is_sound;
	ktime_t latency;
	unsigned int loses_requests, loses_replies, doubles, is_late, splits, is_noisy, echoes;
};

struct episode {
	u64 seed;
	unsigned int set_count, caller_count;
	/* By Set ID. */
	struct character characters[SETS_MAX + 1];
	/* Levels go up to this. With few of them, replies are often alike. */
	unsigned int highest_level;
	bool has_broadcasts, has_stops, has_stalls, has_collisions;
	ktime_t timer_delay, input_delay;
	unsigned long operations;
};

struct tally {
	unsigned long operations, successes, interrupted, stops, stalls, copies, late_replies;
};

enum action {
	READ,
	WRITE,
	STEP,
	READ_FAULT,
	SCAN
};

struct operation {
	enum action action;
	unsigned int id;
	enum file file;
	/* The value to write, or the step. */
	int value;
};

struct caller {
	struct job job;
	struct operation operation;
	/* When the call began, by the clock and in running time. */
	ktime_t began, began_running;
	/* The running time by which it must have ended. */
	ktime_t deadline, starves_at;
	/* How many frames of a write have left the line. */
	unsigned int frames;
	unsigned int keys_used;
	/* What the file had last given, when a read began. */
	u64 previous;

	/* How often it does the same again, in percent; and its longest pause. */
	unsigned int repeats;
	ktime_t pause;
	ktime_t next_call, interrupt_at;
};

extern struct episode episode;
extern struct tally tally;
extern struct caller callers[CALLERS_MAX];

#define for_each_caller(caller)                                                             \
	for (struct caller * (caller) = callers; (caller) < callers + episode.caller_count; \
	     (caller)++)

/* dice.c */
void dice_seed(u64 seed);
u64 below(u64 limit);
bool chance(unsigned int percent);
#define ONE_OF(...) \
	((const int[]){ __VA_ARGS__ }[below(sizeof((int[]){ __VA_ARGS__ }) / sizeof(int))])

/* episode.c */
void episode_run(u64 seed);

/* main.c: prints the seed and the trace, and exits. */
_Noreturn void violation(const char *format, ...) PRINTF_LIKE(1);

/* callers.c. Each _run() does what is due, and returns when to be called again. */
void callers_start(void);
ktime_t callers_run(void);

/* mishaps.c */
void mishaps_start(void);
ktime_t mishaps_run(void);

/* replies.c */
void replies_start(void);
ktime_t replies_run(void);

/* truth.c: what the sets held, refused and heard. */
void truth_start(void);
void truth_note_answer(unsigned int id, const struct answer *answer);
void truth_set_by_hand(unsigned int id, enum file file, int value);
bool truth_held(const struct caller *caller, int value);
bool truth_held_lately(const struct caller *caller, int value);
bool truth_was_switched_off_lately(const struct caller *caller);
bool truth_was_on_since_told_off(const struct caller *caller);
bool truth_has_refused(const struct caller *caller);

/* checks.c */
void checks_start(void);
void check_begin(struct caller *caller);
void check_end(struct caller *caller);
void check_progress(void);
void check_note_key_must_wait(unsigned int id);
void check_note_stop(void);
void check_note_power_request(unsigned int id);

/* Does the set double its replies, without the driver having found that out yet? */
static inline bool doubles_unnoticed(unsigned int id)
{
	return episode.characters[id].doubles && !machine_lane(id)->strays.doubles;
}

static inline ktime_t timeout(void)
{
	return ms_to_ktime(machine.chain.settings.timing.timeout_ms);
}

/* What a write of input is given beyond the timeout. */
static inline ktime_t extra_time(void)
{
	return ms_to_ktime(5000) - timeout();
}

#endif
