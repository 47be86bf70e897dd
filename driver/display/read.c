// SPDX-License-Identifier: GPL-2.0-only
/*
 * The calls that read a display's value, or its fault summary. A query is shared, so it is
 * still sent if one of its readers leaves.
 */

#include "display/fault.h"
#include "display/read.h"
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

/* All the parts are asked for at once, so that no half-way summary is announced. */
static bool lg_read_awaits_faults(struct lg_read *read)
{
	struct lg_display *display = read->call.display;
	struct lg_question question = read->question;
	struct lg_reading *reading;
	bool waiting = false;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		int err;

		if (!(lg_reading_is_power(reading) || reading->tells_faults) ||
		    lg_reading_is_fresh(reading))
			continue;
		question.reading = reading;
		err = lg_question_pursue(&question);
		if (err == -ETIMEDOUT)
			waiting |= lg_display_is_checking_link(display, reading->answered);
		else
			waiting |= err == -EINPROGRESS;
	}
	return waiting;
}

static int lg_read_faults_step(struct lg_call *call)
{
	struct lg_read *read = to_lg_read(call);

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
