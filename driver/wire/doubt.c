// SPDX-License-Identifier: GPL-2.0-only
/*
 * Judging by a set's strays whether a request may go now, and whether its reply can be believed.
 * The examples use contrast and backlight, whose replies look alike: see strays.h.
 */

#include "wire/doubt.h"

bool lg_strays_may_come(const struct lg_strays *strays, const struct lg_clock *clock, char letter)
{
	const struct lg_stray *stray;

	for (stray = strays->list; stray < lg_strays_end(strays); stray++) {
		if (stray->letter == letter && lg_stray_is_live(stray, clock))
			return true;
	}
	return false;
}

/*
 * Has the set just given this very value for this file? A reply with that value is then true, even
 * if it is a stray of another file.
 */
static bool lg_stray_proves(const struct lg_stray *stray, const struct lg_clock *clock,
			    const struct lg_attempt *attempt, u64 gist)
{
	return stray->kind == LG_STRAY_COPY && stray->gist == gist && lg_gist_is_value(gist) &&
	       lg_stray_is_live(stray, clock) && lg_stray_is_current(stray, attempt);
}

static bool lg_strays_prove(const struct lg_strays *strays, const struct lg_clock *clock,
			    const struct lg_attempt *attempt, u64 gist)
{
	const struct lg_stray *stray;

	for (stray = strays->list; stray < lg_strays_end(strays); stray++) {
		if (lg_stray_proves(stray, clock, attempt, gist))
			return true;
	}
	return false;
}

/*
 * Is the attempt a write to the stray's file? Such writes need not wait for each other. An
 * acknowledgment repeats its value, so a copy of the OK for volume 10 cannot pass for the OK for
 * volume 11.
 */
static bool lg_stray_is_of_same_file(const struct lg_stray *stray, const struct lg_attempt *attempt)
{
	return attempt->is_write && stray->command && stray->command == attempt->command;
}

/*
 * Could the stray pass for the acknowledgment of this write, although their data differ? A set may
 * acknowledge several bytes by repeating only some of them. "OK10" does for channel 00 05 10, so a
 * copy of it would do for channel 00 06 10 too.
 *
 * Even a stray that repeats all of its data can be a part of a longer write, as the inputs 90 91
 * are of 90 91 92. Only after a sub-command does the data always have the same length.
 */
static bool lg_stray_may_be_a_part(const struct lg_stray *stray, const struct lg_attempt *attempt)
{
	return attempt->is_long && lg_stray_is_of_same_file(stray, attempt) &&
	       (stray->gist != stray->data || !attempt->subcommand.len);
}

static bool lg_stray_is_of_other_subcommand(const struct lg_stray *stray,
					    const struct lg_attempt *attempt)
{
	return stray->subcommand.len && attempt->subcommand.len &&
	       !lg_subcommands_are_equal(stray->subcommand, attempt->subcommand);
}

static bool lg_is_power_on_or_read(const struct lg_command *command, u64 data)
{
	return command == LG_POWER_COMMAND && (data == LG_ON || data == LG_READ);
}

/*
 * A set that is being switched on gets power-ons and power reads by turns. Neither need wait for
 * the other's late reply, since "on" is the same good news whichever of them it answers.
 */
static bool lg_stray_is_of_same_switching(const struct lg_stray *stray,
					  const struct lg_attempt *attempt)
{
	return stray->kind == LG_STRAY_OWED && stray->tick >= attempt->disturbed &&
	       lg_is_power_on_or_read(stray->command, stray->data) &&
	       lg_is_power_on_or_read(attempt->command, attempt->data);
}

/*
 * Should the attempt wait until this stray can no longer come? It should if the stray is likely to
 * put its reply in doubt, or if it could not be repeated to clear a doubt.
 */
static bool lg_stray_holds(const struct lg_strays *strays, const struct lg_stray *stray,
			   const struct lg_clock *clock, const struct lg_attempt *attempt)
{
	if (stray->kind != LG_STRAY_COPY && lg_stray_is_of_same_request(stray, attempt))
		return false;
	if (lg_stray_is_of_same_switching(stray, attempt) && !attempt->rechecks)
		return false;
	/* An OK names its sub-command. An NG does not, but then the request can be repeated. */
	if (lg_stray_is_of_other_subcommand(stray, attempt) && attempt->command &&
	    !attempt->rechecks)
		return false;
	if (lg_stray_is_owed(stray) || !attempt->command || attempt->rechecks ||
	    strays->doubles || lg_stray_may_be_a_part(stray, attempt))
		return true;
	/* A refusal or a bare OK would fit any request. */
	if (stray->gist == LG_GIST_REFUSAL || stray->gist == LG_GIST_EMPTY)
		return true;
	if (lg_stray_is_current(stray, attempt) || lg_stray_is_of_same_file(stray, attempt))
		return false;
	/* The stray is stale or of another file. It matters if it looks like the answer. */
	if (stray->kind == LG_STRAY_COPY ||
	    (stray->kind == LG_STRAY_DISPLACED && attempt->is_write))
		return stray->gist == attempt->expected;
	return !lg_strays_prove(strays, clock, attempt, attempt->expected);
}

/* Returns the settled time until which the attempt should wait, or 0 if it may go now. */
ktime_t lg_strays_hold_until(const struct lg_strays *strays, const struct lg_clock *clock,
			     const struct lg_attempt *attempt)
{
	const struct lg_stray *stray;
	ktime_t until = 0;

	for (stray = strays->list; stray < lg_strays_end(strays); stray++) {
		if (stray->letter == attempt->letter && lg_stray_is_live(stray, clock) &&
		    lg_stray_holds(strays, stray, clock, attempt))
			until = max(until, stray->until);
	}
	return until;
}

static bool lg_stray_can_be(const struct lg_stray *stray, u64 gist)
{
	return stray->gist == gist || stray->gist == LG_GIST_UNKNOWN || lg_stray_is_owed(stray);
}

/*
 * The stray's time is up, but it may have been held up in the tty. That is rare, so it is worth
 * asking again only if the reply would give a read a new value.
 */
static bool lg_old_stray_casts_doubt(const struct lg_stray *stray, const struct lg_attempt *attempt,
				     u64 gist)
{
	return !attempt->is_write && !attempt->rechecks && gist != attempt->expected &&
	       lg_stray_can_be(stray, gist) && !lg_stray_is_current(stray, attempt);
}

/*
 * Does the reply repeat this stray? The time limit is generous: about one more timeout for a copy,
 * and two more for a displaced reply. The callers use it only where a wrong yes is harmless.
 */
static bool lg_stray_is_repeated(const struct lg_stray *stray, const struct lg_clock *clock,
				 const struct lg_attempt *attempt, u64 gist)
{
	ktime_t grace = attempt->timeout - ms_to_ktime(LG_COPY_MS);

	if (stray->kind == LG_STRAY_DISPLACED)
		grace = 2 * attempt->timeout;
	return stray->gist == gist && clock->settled < stray->until + grace;
}

/* Like lg_stray_origin(), for a stray whose time is up. */
static enum lg_origin lg_old_stray_origin(const struct lg_stray *stray,
					  const struct lg_clock *clock,
					  const struct lg_attempt *attempt, u64 gist)
{
	if (lg_old_stray_casts_doubt(stray, attempt, gist))
		return LG_ORIGIN_DOUBTFUL;
	/* The set may have slowed down, so this may be the previous request's answer. */
	if (stray->kind == LG_STRAY_DISPLACED && lg_stray_is_of_same_request(stray, attempt) &&
	    lg_stray_is_repeated(stray, clock, attempt, gist))
		return LG_ORIGIN_MAYBE_COPY;
	return LG_ORIGIN_ANSWER;
}

/* Where a reply with that gist has come from, as far as this one stray tells. */
static enum lg_origin lg_stray_origin(const struct lg_strays *strays, const struct lg_stray *stray,
				      const struct lg_clock *clock,
				      const struct lg_attempt *attempt, u64 gist, bool fits)
{
	bool has_value = fits && lg_gist_is_value(gist);
	bool is_ack = has_value && attempt->is_write;

	if (!fits && lg_stray_is_repeated(stray, clock, attempt, gist))
		return LG_ORIGIN_STRAY;

	if (!lg_stray_is_live(stray, clock))
		return has_value ? lg_old_stray_origin(stray, clock, attempt, gist) :
				   LG_ORIGIN_ANSWER;

	if (!lg_stray_can_be(stray, gist) && (stray->kind == LG_STRAY_COPY || is_ack))
		return LG_ORIGIN_ANSWER;

	if (lg_stray_is_of_same_request(stray, attempt))
		return lg_stray_is_owed(stray) && stray->gist != gist ? LG_ORIGIN_MAYBE_LATE :
									LG_ORIGIN_MAYBE_COPY;
	if (lg_stray_is_of_same_switching(stray, attempt) && has_value) {
		if (gist == LG_ON)
			return LG_ORIGIN_MAYBE_LATE;
		/* No power-on is acknowledged with "off". */
		if (stray->data == LG_ON)
			return LG_ORIGIN_ANSWER;
	}
	if (!has_value || lg_stray_is_owed(stray))
		return LG_ORIGIN_DOUBTFUL;
	if (lg_stray_is_current(stray, attempt) ||
	    (lg_stray_is_of_same_file(stray, attempt) && !strays->doubles))
		return LG_ORIGIN_MAYBE_COPY;
	return LG_ORIGIN_DOUBTFUL;
}

/*
 * Where a reply with the attempt's letter has come from: the worst verdict of all the strays. @fits
 * says that the reply makes sense as the attempt's answer.
 */
enum lg_origin lg_strays_origin(const struct lg_strays *strays, const struct lg_clock *clock,
				const struct lg_attempt *attempt, const struct lg_reply *reply,
				bool fits)
{
	bool names_request = lg_reply_echo(reply, attempt->subcommand) == LG_ECHO_SAME;
	enum lg_origin worst = LG_ORIGIN_ANSWER;
	u64 gist = lg_reply_gist(reply);
	const struct lg_stray *stray;

	for (stray = strays->list; stray < lg_strays_end(strays); stray++) {
		enum lg_origin origin;

		if (stray->letter != attempt->letter ||
		    (names_request && lg_stray_is_of_other_subcommand(stray, attempt)))
			continue;
		origin = lg_stray_origin(strays, stray, clock, attempt, gist, fits);
		if (origin == LG_ORIGIN_DOUBTFUL && fits &&
		    lg_strays_prove(strays, clock, attempt, gist))
			origin = LG_ORIGIN_MAYBE_COPY;
		worst = max(worst, origin);
	}
	return worst;
}
