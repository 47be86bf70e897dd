// SPDX-License-Identifier: GPL-2.0-only
/*
 * The steps of a read, of one value or of the fault summary. A read has no request of its own. It
 * waits for a shared query, which is still sent if the reader leaves.
 */

#include "display/fault.h"
#include "display/lack.h"
#include "display/read.h"
#include "display/reading.h"
#include "display/state.h"

static struct lg_read *to_lg_read(struct lg_call *call)
{
	return container_of(call, struct lg_read, call);
}

static int lg_read_take_outcome(struct lg_read *read)
{
	read->code = read->question.reading->code;
	return lg_reading_format(read->question.reading, read->text, sizeof(read->text));
}

/* Has the reading met silence only because the set was busy? If so, the read starts over. */
static bool lg_read_starts_over(struct lg_read *read, const struct lg_reading *reading)
{
	const struct lg_display *display = reading->display;

	if (reading->error != -ETIMEDOUT || !reading->met_busy_set ||
	    lg_display_is_unreachable(display))
		return false;

	if (!read->patient_until)
		read->patient_until = display->silence.busy_until +
				      2 * lg_chain_exchange_time(display->chain);
	if (lg_chain_now(display->chain) >= read->patient_until)
		return false;

	read->question = lg_question_shared(read->question.reading);
	return true;
}

static int lg_read_step(struct lg_call *call)
{
	struct lg_read *read = to_lg_read(call);
	struct lg_reading *reading = read->question.reading;
	int err;

	if (!read->asking) {
		if (lg_display_is_broadcast(call->display))
			return -EOPNOTSUPP;
		if (lg_reading_is_fresh(reading))
			return lg_read_take_outcome(read);
		if (!lg_reading_is_power(reading) && lg_display_is_known_silent(call->display)) {
			reading->failed = true;
			return -ETIMEDOUT;
		}
		read->asking = true;
	}

	err = lg_question_pursue(&read->question);
	if (err != -EINPROGRESS && lg_read_starts_over(read, reading))
		err = lg_question_pursue(&read->question);
	if (err == -ETIMEDOUT && !lg_reading_is_power(reading))
		return lg_call_time_out(call);
	return err == -EINPROGRESS ? err : lg_read_take_outcome(read);
}

static const struct lg_call_ops lg_read_ops = {
	.step = lg_read_step,
};

void lg_read_start(struct lg_read *read, struct lg_reading *reading)
{
	struct lg_display *display = reading->display;

	read->question = lg_question_shared(reading);
	lg_call_begin(&read->call, &lg_read_ops, display->chain, display, 0);
}

static bool lg_reading_is_in_summary(const struct lg_reading *reading)
{
	return lg_reading_is_power(reading) || reading->tells_faults;
}

/* Starts over if a part of the summary has timed out only because the set was busy. */
static void lg_read_faults_past_busy_set(struct lg_read *read)
{
	struct lg_display *display = read->call.display;
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (lg_reading_is_in_summary(reading) && reading->answered > read->question.since &&
		    lg_read_starts_over(read, reading))
			return;
	}
}

/* A reading that the set ignores costs a timeout, so wait for it only if the set gives no other. */
static bool lg_summary_can_do_without(const struct lg_reading *reading)
{
	return lg_reading_is_resting(reading) ||
	       (lg_reading_is_ignored(reading) && lg_display_gives_health(reading->display));
}

/*
 * Asks for all parts of the summary at once, so that no partial summary is announced. Returns true
 * while any is missing.
 */
static bool lg_read_awaits_faults(struct lg_read *read)
{
	struct lg_display *display = read->call.display;
	struct lg_question question = read->question;
	struct lg_reading *reading;
	bool waiting = false;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		int err;

		if (!lg_reading_is_in_summary(reading) || lg_reading_is_fresh(reading))
			continue;
		if (lg_summary_can_do_without(reading)) {
			if (!read->asking)
				lg_reading_poll(reading);
			continue;
		}
		question.reading = reading;
		err = lg_question_pursue(&question);
		if (err == -ETIMEDOUT)
			waiting |= lg_display_is_checking_link(display, reading->answered);
		else
			waiting |= err == -EINPROGRESS;
	}
	read->asking = true;
	return waiting;
}

static int lg_read_faults_step(struct lg_call *call)
{
	struct lg_read *read = to_lg_read(call);

	lg_read_faults_past_busy_set(read);
	if (!lg_display_is_broadcast(call->display) && !lg_display_is_known_silent(call->display) &&
	    lg_read_awaits_faults(read))
		return -EINPROGRESS;

	lg_display_show_faults(call->display, read->text);
	return 0;
}

static const struct lg_call_ops lg_read_faults_ops = {
	.step = lg_read_faults_step,
};

void lg_read_start_faults(struct lg_read *read, struct lg_display *display)
{
	read->question = lg_question_shared(lg_display_power(display));
	lg_call_begin(&read->call, &lg_read_faults_ops, display->chain, display, 0);
}
