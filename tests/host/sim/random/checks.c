// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks each call and each frame against the manual's promises: no false result, no write sent
 * after it has failed, no missed deadline, and no starving. docs/reference/protocol-limits.md has
 * the exceptions.
 */

#include "episode.h"
#include "sim/line.h"

/* A timer may be late, and the machine's next event with it. */
#define TIMER_SLACK (11 * MILLISECOND)

static char frame[LG_FRAME_MAX];
static size_t frame_length;
static ktime_t last_power_request[SETS_MAX + 1], last_unnoticed[SETS_MAX + 1];

static const char *name_of(const struct caller *caller)
{
	return caller->job.name;
}

static bool is_write(const struct operation *operation)
{
	return operation->action == WRITE || operation->action == STEP;
}

static bool frame_is_for(const char *text, const struct caller *caller)
{
	const struct operation *operation = &caller->operation;
	const struct file_names *file = &files[operation->file];
	size_t length = strlen(file->subcommand);

	return is_write(operation) && !memcmp(text, file->opcode, 2) &&
	       hex_value(text + 3, 2) == (int)operation->id &&
	       !memcmp(text + 5, file->subcommand, length) &&
	       (operation->action == STEP || hex_value(text + 6 + length, 2) == operation->value);
}

/*
 * A write's frame may leave only while its caller still waits. The one exception is a frame that
 * was stuck in a line that cannot be flushed, with no other behind it.
 */
static void check_frame(bool could_not_be_recalled)
{
	bool has_caller = false;

	if (frame_length < strlen("kf 01 1E\r") || frame[frame_length - 2] == '?' ||
	    !memcmp(frame + frame_length - 3, "FF", 2))
		return;

	for_each_caller(caller)
	{
		if (!caller->job.running || !frame_is_for(frame, caller))
			continue;
		has_caller = true;
		if (++caller->frames > 1 && caller->operation.file == KEY)
			violation("%s went out twice", name_of(caller));
	}
	if (!has_caller && !could_not_be_recalled)
		violation("%.*s went out after its caller was told that it had failed",
			  (int)frame_length - 1, frame);
}

static void check_leaving(const char *bytes, size_t len)
{
	bool could_not_be_recalled = line.stalled && !line.can_flush;

	for (size_t i = 0; i < len; i++) {
		frame[frame_length++ % sizeof(frame)] = bytes[i];
		if (bytes[i] != '\r')
			continue;
		check_frame(could_not_be_recalled && i == len - 1 &&
			    len <= strlen("?\r") + frame_length);
		frame_length = 0;
	}
}

void checks_start(void)
{
	frame_length = 0;
	memset(last_unnoticed, 0, sizeof(last_unnoticed));
	line.leaving = check_leaving;
	for (unsigned int id = 1; id <= episode.set_count; id++)
		check_note_power_request(id);
}

void check_note_power_request(unsigned int id)
{
	last_power_request[id] = machine_running_time();
}

/* The set has said "wait" and done nothing, so that frame does not count. */
void check_note_key_must_wait(unsigned int id)
{
	for_each_caller(caller)
	{
		if (caller->operation.id == id && caller->operation.file == KEY)
			caller->frames = 0;
	}
}

/* After a stop, the driver may wait a timeout for the input that was held up. */
void check_note_stop(void)
{
	for_each_caller(caller)
	{
		if (caller->starves_at != NEVER)
			caller->starves_at += timeout();
	}
	for (unsigned int id = 1; id <= episode.set_count; id++)
		last_power_request[id] += timeout();
}

static ktime_t turn_time(void)
{
	const struct lg_timing *timing = &machine.chain.settings.timing;

	return ms_to_ktime(timing->slot_ms + timing->gap_ms);
}

static ktime_t time_to_deadline(const struct operation *operation)
{
	ktime_t exchange = timeout() + turn_time();
	ktime_t time = 10 * SECOND + 10 * exchange + 2 * (episode.set_count + 1) * turn_time();

	if (is_write(operation))
		return time + ms_to_ktime(machine.displays[operation->id]->habits.warmup_ms);
	if (operation->action != SCAN)
		return time;

	for_each_caller(caller)
	{
		if (caller->operation.action == SCAN && caller->next_call == NEVER)
			time += (episode.set_count + 2) * exchange;
	}
	return time;
}

/* Unless the line itself fails, a sound set is served whatever the other sets do. */
static bool must_be_served(unsigned int id)
{
	return !episode.has_stalls && !episode.has_collisions && episode.characters[id].is_sound;
}

/*
 * The longest that a call to a sound set may wait. Each other caller and each poll may be ahead of
 * it with two requests, and a broadcast may hold up each of those.
 */
static ktime_t longest_wait(void)
{
	ktime_t turn = 2 * (turn_time() + 150 * MILLISECOND);
	ktime_t hold = episode.has_broadcasts ? 2 * (timeout() + turn) : 0;

	/* A reply in doubt can hold its letter for two timeouts. */
	return SECOND + (2 + episode.has_stops) * timeout() + episode.caller_count * (turn + hold) +
	       episode.set_count * turn;
}

/* A set takes one write at a time. */
static unsigned int writes_ahead(const struct caller *newcomer)
{
	unsigned int count = 0;

	for_each_caller(caller) count += caller->job.running && is_write(&caller->operation) &&
					 caller->operation.id == newcomer->operation.id;
	return is_write(&newcomer->operation) ? count : 0;
}

void check_begin(struct caller *caller)
{
	const struct operation *operation = &caller->operation;
	ktime_t wait = longest_wait();

	/* A broadcast of input holds its letter for longer, and with it the set's other writes. */
	if (episode.has_broadcasts && (operation->file == INPUT || writes_ahead(caller)))
		wait += 2 * extra_time();

	caller->began = machine.now;
	caller->began_running = machine_running_time();
	caller->frames = 0;
	caller->deadline = caller->began_running + time_to_deadline(operation) + TIMER_SLACK;
	caller->starves_at = operation->action != SCAN && must_be_served(operation->id) ?
				     caller->began_running + (1 + writes_ahead(caller)) * wait :
				     NEVER;
}

/*
 * Did the set really hold the value that was written? The manual allows one exception: until a set
 * has been seen to double a reply, a copy can pass for the acknowledgment of a write of the same
 * value to the same file.
 */
static bool write_is_true(const struct caller *caller, int value)
{
	unsigned int id = caller->operation.id;

	if (truth_held(caller, value))
		return true;
	return doubles_unnoticed(id) && truth_held_lately(caller, value);
}

/*
 * Did the set really hold the value that was read? The manual allows one exception here too: a
 * first unnoticed copy, followed by a slow reply, can make a read give the previous value.
 */
static bool read_is_true(const struct caller *caller)
{
	const struct lg_read *read = &caller->job.read;
	unsigned int id = caller->operation.id;

	if (!strcmp(read->text, "unknown") || truth_held(caller, (int)read->code))
		return true;
	if (caller->operation.file == POWER && !read->code && truth_was_switched_off_lately(caller))
		return true;
	if (caller->operation.file == POWER && machine.displays[id]->power_is_held)
		return !strcmp(read->text, "off") || truth_was_on_since_told_off(caller);
	return last_unnoticed[id] + ms_to_ktime(machine.chain.settings.cache_ms) >= caller->began &&
	       episode.characters[id].is_late && read->code == caller->previous;
}

static bool step_is_true(const struct caller *caller)
{
	const struct lg_message *message = &caller->job.write.value.message;
	int written = message->data[message->len - 1], top = caller->job.write.order.command->max;

	for (int before = 0; before <= top; before++) {
		if (clamp_t(int, before + caller->operation.value, 0, top) == written &&
		    truth_held(caller, before))
			return write_is_true(caller, written);
	}
	return false;
}

static bool success_is_true(const struct caller *caller)
{
	const struct operation *operation = &caller->operation;

	if (operation->action == READ_FAULT || operation->action == SCAN)
		return true;
	if (operation->id == LG_BROADCAST_ID)
		return caller->frames;
	/* The driver can only pass on what a set says of its power. */
	if (operation->file == POWER && sets[operation->id]->quirks.power_reads_off)
		return true;

	if (operation->action == STEP)
		return step_is_true(caller);
	if (operation->action == WRITE)
		return write_is_true(caller, operation->value);
	return read_is_true(caller);
}

static bool result_is_true(const struct caller *caller)
{
	switch (-caller->job.call.result) {
	case 0:
		return success_is_true(caller);
	case EREMOTEIO:
	case EOPNOTSUPP:
	case EBUSY:
		return truth_has_refused(caller);
	case ETIMEDOUT:
		/* A stop of the machine may have used up its time. */
		return caller->starves_at == NEVER ||
		       machine.now - caller->began >=
			       caller->deadline - caller->began_running - TIMER_SLACK;
	case ENODEV:
		return !caller->job.call.display || !caller->job.call.display->present;
	case EINTR:
		/* A program retries after EINTR, so no key may have gone out. */
		return !caller->frames || caller->operation.file != KEY;
	case ECANCELED:
		return true;
	default:
		return false;
	}
}

void check_end(struct caller *caller)
{
	int result = caller->job.call.result;

	if (!result_is_true(caller))
		violation("%s has a wrong result: %s", name_of(caller),
			  result			   ? strerrorname_np(-result) :
			  caller->operation.action == READ ? caller->job.read.text :
							     "ok");
}

void check_progress(void)
{
	ktime_t poll = ms_to_ktime(machine.chain.settings.poll_ms);
	ktime_t now = machine_running_time();

	for_each_caller(caller)
	{
		if (caller->job.running && now > caller->deadline)
			violation("%s has missed its deadline", name_of(caller));
		if (caller->job.running && now > caller->starves_at)
			violation("%s is starving", name_of(caller));
	}

	for (unsigned int id = 1; id <= episode.set_count; id++) {
		if (doubles_unnoticed(id))
			last_unnoticed[id] = machine.now;
	}

	/* Polling gets half the wire at most, and shares that among the sets and their files. */
	for (unsigned int id = 1; poll && id <= episode.set_count; id++) {
		if (must_be_served(id) && now > last_power_request[id] + poll + 4 * longest_wait())
			violation("set%02u is not being polled", id);
	}
}
