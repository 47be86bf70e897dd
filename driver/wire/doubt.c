// SPDX-License-Identifier: GPL-2.0-only
/* What the strays of a set mean for a request: may it go, and can its reply be believed? */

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

/* The set has just given this value, so a reply that repeats it is true whoever sent it. */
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
 * Writes to one file follow each other at the speed of the wire. An acknowledgment repeats
 * the value, so a stray can only be mistaken for that of a write of the very same value.
 */
static bool lg_stray_is_of_same_file(const struct lg_stray *stray, const struct lg_attempt *attempt)
{
	return attempt->is_write && stray->command && stray->command == attempt->command;
}

/*
 * A part of the data is an acknowledgment too, and other data may have the same part. The whole
 * of a short list may be a part of a longer one, but a sub-command's data has only one length.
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

/* Is the attempt's reply likely to be in doubt because of this stray? */
static bool lg_stray_holds(const struct lg_strays *strays, const struct lg_stray *stray,
			   const struct lg_clock *clock, const struct lg_attempt *attempt)
{
	if (stray->kind != LG_STRAY_COPY && lg_stray_is_of_same_request(stray, attempt))
		return false;
	if (lg_stray_is_of_same_switching(stray, attempt) && !attempt->rechecks)
		return false;
	/* Only a refusal could be in doubt, and the request can then be repeated. */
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
	if (stray->kind == LG_STRAY_COPY ||
	    (stray->kind == LG_STRAY_DISPLACED && attempt->is_write))
		return stray->gist == attempt->expected;
	return !lg_strays_prove(strays, clock, attempt, attempt->expected);
}

/* The attempt should wait until the clock has settled this far. */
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
 * The stray's time is up, but the tty may have been keeping it back. That is too rare to ask
 * twice for, unless it would make a read give a new value.
 */
static bool lg_old_stray_casts_doubt(const struct lg_stray *stray, const struct lg_attempt *attempt,
				     u64 gist)
{
	return !attempt->is_write && !attempt->rechecks && gist != attempt->expected &&
	       lg_stray_can_be(stray, gist) && !lg_stray_is_current(stray, attempt);
}

/*
 * Does the reply repeat a recent one? This allows a timeout more than a copy should need, and
 * two more for a displaced reply. It is asked only where a wrong "yes" does no harm.
 */
static bool lg_stray_is_repeated(const struct lg_stray *stray, const struct lg_clock *clock,
				 const struct lg_attempt *attempt, u64 gist)
{
	ktime_t grace = attempt->timeout - ms_to_ktime(LG_COPY_MS);

	if (stray->kind == LG_STRAY_DISPLACED)
		grace = 2 * attempt->timeout;
	return stray->gist == gist && clock->settled < stray->until + grace;
}

static enum lg_origin lg_old_stray_origin(const struct lg_stray *stray,
					  const struct lg_clock *clock,
					  const struct lg_attempt *attempt, u64 gist)
{
	if (lg_old_stray_casts_doubt(stray, attempt, gist))
		return LG_ORIGIN_DOUBTFUL;
	/* The set may still be one reply behind, and slower than it was. */
	if (stray->kind == LG_STRAY_DISPLACED && lg_stray_is_of_same_request(stray, attempt) &&
	    lg_stray_is_repeated(stray, clock, attempt, gist))
		return LG_ORIGIN_MAYBE_COPY;
	return LG_ORIGIN_ANSWER;
}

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

/* Where a reply with the attempt's letter has come from. @fits: it makes sense as its answer. */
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
