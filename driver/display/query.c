// SPDX-License-Identifier: GPL-2.0-only
/* Sending queries, and recording what their replies and timeouts say of values and the link. */

#include "display/fault.h"
#include "display/lack.h"
#include "display/query.h"
#include "display/reading.h"
#include "display/silence.h"
#include "display/state.h"
#include "wire/wire.h"

static struct lg_reading *to_lg_reading(struct lg_request *query)
{
	return container_of(query, struct lg_reading, query);
}

/* Starts the query, or joins it. */
static void lg_query_submit(struct lg_reading *reading, enum lg_priority priority)
{
	const struct lg_display *display = reading->display;

	lg_request_submit(&reading->query, priority,
			  display->link == LG_LINK_OK && !lg_display_is_deaf(display) &&
			  !lg_reading_is_ignored(reading));
}

/* Asks for the reading with nobody waiting for it. */
void lg_reading_poll(struct lg_reading *reading)
{
	if (!lg_reading_is_resting(reading))
		lg_query_submit(reading, LG_PRIORITY_POLL);
}

/* A question that a query under way can answer, unless the set has been written to since. */
struct lg_question lg_question_shared(struct lg_reading *reading)
{
	const struct lg_lane *lane = reading->display->lane;

	return (struct lg_question){ reading, LG_PRIORITY_READ, lg_lane_changed(lane),
				     lane->wire->tick };
}

/* A question that only a query sent from now on can answer. */
struct lg_question lg_question_anew(struct lg_reading *reading, enum lg_priority priority)
{
	u64 tick = reading->display->chain->wire.tick;

	return (struct lg_question){ reading, priority, tick + 1, tick };
}

/* Returns the outcome's error or 0. Until there is one, asks the set and returns -EINPROGRESS. */
int lg_question_pursue(const struct lg_question *question)
{
	struct lg_reading *reading = question->reading;

	if (reading->answered > question->since && reading->asked >= question->asked)
		return reading->error;
	lg_query_submit(reading, question->priority);
	return -EINPROGRESS;
}

void lg_display_cancel_queries(struct lg_display *display)
{
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++)
		lg_wire_cancel(&reading->query);
}

static bool lg_reading_is_polled(const struct lg_reading *reading)
{
	return reading->watched || (reading->display->fault_watched &&
				    (lg_reading_is_power(reading) || reading->tells_faults));
}

/* Asks for what is watched. A set that is unreachable is asked only whether it is back. */
static void lg_display_poll_readings(struct lg_display *display, bool with_power)
{
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (!lg_reading_is_polled(reading) || (lg_reading_is_power(reading) && !with_power))
			continue;
		lg_reading_poll(lg_display_is_unreachable(display) ? lg_display_power(display) :
								     reading);
	}
}

void lg_display_poll(struct lg_display *display)
{
	if (display->published && !lg_display_is_broadcast(display))
		lg_display_poll_readings(display, true);
}

/*
 * Does an OK to this command show that the warm-up is over? A set that is booting may already
 * answer for its power and its health, so only a setting does.
 */
static bool lg_command_is_setting(const struct lg_command *command)
{
	return command && command != LG_POWER_COMMAND && command->access != LG_R;
}

/* The set has replied to @request, a query or a write of @command. That is NULL for a raw one. */
void lg_display_note_reply(struct lg_display *display, const struct lg_request *request,
			   const struct lg_command *command, const struct lg_reply *reply)
{
	bool was_unreachable = lg_display_is_unreachable(display);

	lg_display_explain_health(display, true);
	lg_silence_end(display);
	lg_display_change_link(display, LG_LINK_OK);
	if (was_unreachable) {
		lg_display_power(display)->time = 0;
		if (display->chain->settings.poll_ms)
			lg_display_poll_readings(display, false);
	}

	if (reply->ok && lg_command_is_setting(command) &&
	    request->tick > display->power.warmup_tick)
		lg_display_power_event(display, LG_POWER_WORKS);
}

/*
 * Records whether a busy spell would explain a timeout of this query. It would not if the set has
 * replied since the write: the set is then not deaf, but ignoring this reading. No set ignores
 * power, so that is always excused.
 */
static void lg_reading_note_asking(struct lg_reading *reading)
{
	const struct lg_display *display = reading->display;
	bool may_ignore_it = display->silence.heard_since_write && !lg_reading_is_power(reading);

	reading->met_busy_set = lg_display_is_busy(display) && !may_ignore_it;
}

/*
 * A set that does not answer for its power will not answer for anything else, so its other
 * queries fail at once. A query that a write is waiting for is still tried, as writes always are.
 */
static void lg_display_fail_queries(struct lg_display *display)
{
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		bool wanted = !lg_request_is_idle(&reading->query);

		if (lg_reading_is_power(reading) ||
		    (wanted && reading->query.priority == LG_PRIORITY_WRITE))
			continue;
		lg_wire_cancel(&reading->query);
		if (!wanted && !(reading->answered && lg_display_is_unreachable(display)))
			continue;
		lg_reading_note_asking(reading);
		lg_reading_settle(reading, display->chain->wire.tick, -ETIMEDOUT);
		lg_reading_note_health(reading);
	}
	lg_display_explain_health(display, false);
}

/* A power read has timed out. That changes the link, unless the set was expected to be deaf. */
static void lg_display_note_no_power_reply(struct lg_display *display)
{
	struct lg_reading *power = lg_display_power(display);
	bool excused = display->silence.was_excused || lg_display_may_be_deaf(display);

	display->silence.was_excused = false;
	if (!power->query.garbled)
		display->going_off_until = 0;
	if (!excused)
		lg_display_change_link(display,
				       power->query.garbled ? LG_LINK_GARBAGE : LG_LINK_SILENT);
	lg_display_fail_queries(display);
	if (excused)
		lg_display_hold_power(display, power->query.tick);
	else
		lg_reading_settle(power, power->query.tick, -ETIMEDOUT);
}

/* A request has timed out. Reads power, to learn whether the set is silent or only ignored it. */
void lg_display_check_link(struct lg_display *display, enum lg_priority priority)
{
	lg_request_submit_next(&lg_display_power(display)->query,
			       priority == LG_PRIORITY_POLL ? priority : LG_PRIORITY_READ);
}

/* Is a power read under way that will explain the silence that was met at tick @since? */
bool lg_display_is_checking_link(const struct lg_display *display, u64 since)
{
	const struct lg_reading *power = lg_display_power(display);

	return !lg_display_is_unreachable(display) && !lg_request_is_idle(&power->query) &&
	       power->answered <= since;
}

static int lg_query_judge(struct lg_request *query, const struct lg_reply *reply)
{
	struct lg_reading *reading = to_lg_reading(query);
	const struct lg_display *display = reading->display;
	u64 code;

	if (!reply->ok)
		return lg_value_refusal(&display->habits, reply);
	return lg_value_decode(reading->command, display->profile->family, reply, &code);
}

/* Some sets go on saying "on" for a few seconds while they shut down. */
static u64 lg_display_believed_power(struct lg_display *display, u64 code)
{
	if (code != LG_ON || lg_chain_now(display->chain) >= display->going_off_until) {
		display->going_off_until = 0;
		return code;
	}
	lg_display_power_event(display, LG_POWER_STILL_ON);
	return LG_OFF;
}

static void lg_query_take_value(struct lg_reading *reading, const struct lg_reply *reply)
{
	char text[LG_REPLY_TEXT_SIZE];
	u64 code;

	lg_value_decode(reading->command, reading->display->profile->family, reply, &code);
	lg_value_text(reading->command, reply, text);
	if (lg_reading_is_power(reading))
		code = lg_display_believed_power(reading->display, code);
	lg_reading_store(reading, reading->query.tick, lg_reply_gist(reply), code,
			 reading->text ? text : NULL);
}

static void lg_query_sending(struct lg_request *query)
{
	struct lg_reading *reading = to_lg_reading(query);
	struct lg_display *display = reading->display;

	lg_reading_note_asking(reading);
	if (lg_reading_is_power(reading))
		display->silence.was_excused = lg_display_may_be_deaf(display);
}

static void lg_query_answered(struct lg_reading *reading, const struct lg_reply *reply)
{
	const struct lg_request *query = &reading->query;

	lg_display_note_reply(reading->display, query, reading->command, reply);
	reading->unsupported = lg_reply_says_unsupported(reply);
	if (query->result)
		lg_reading_settle(reading, query->tick, query->result);
	else
		lg_query_take_value(reading, reply);
}

static void lg_query_unanswered(struct lg_reading *reading)
{
	struct lg_display *display = reading->display;

	lg_silence_note(display);
	if (lg_reading_is_power(reading)) {
		lg_display_note_no_power_reply(display);
	} else {
		lg_display_check_link(display, reading->query.priority);
		lg_reading_settle(reading, reading->query.tick, -ETIMEDOUT);
	}
}

static void lg_query_done(struct lg_request *query, const struct lg_reply *reply)
{
	struct lg_reading *reading = to_lg_reading(query);

	if (reply)
		lg_query_answered(reading, reply);
	else
		lg_query_unanswered(reading);
	lg_reading_note_health(reading);
	lg_reading_note_lack(reading);
	lg_display_announce_faults(reading->display);
}

static const struct lg_request_ops lg_query_ops = {
	.sending = lg_query_sending,
	.judge = lg_query_judge,
	.done = lg_query_done,
};

void lg_query_init(struct lg_reading *reading)
{
	reading->query = (struct lg_request){
		.ops = &lg_query_ops,
		.lane = reading->display->lane,
		.command = reading->command,
		.message = lg_value_query(reading->command),
		.expected = LG_GIST_UNKNOWN,
		.is_brief = lg_reading_is_power(reading),
	};
}
