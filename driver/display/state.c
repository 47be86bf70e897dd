// SPDX-License-Identifier: GPL-2.0-only
/* Recording what has been learnt of a display, and telling its owner of the changes. */

#include "display/reading.h"
#include "display/state.h"

/*
 * For this long after a set was found silent, reads fail at once. So reading all of its files costs
 * one timeout, and not one for each.
 */
#define LG_KNOWN_SILENT_MS	5000

static const char *const lg_link_names[] = {
	[LG_LINK_UNKNOWN] = "unknown",
	[LG_LINK_OK] = "ok",
	[LG_LINK_SILENT] = "silent",
	[LG_LINK_GARBAGE] = "garbage",
};

const char *lg_display_link_name(const struct lg_display *display)
{
	return lg_link_names[display->link];
}

void lg_display_change_link(struct lg_display *display, enum lg_link link)
{
	if (display->link == link)
		return;
	display->link = link;
	display->ops->changed(display, "link");
	display->ops->announce(display, "link", lg_display_link_name(display));
}

/* Was the set found silent so lately that asking it again would be a waste of time? */
bool lg_display_is_known_silent(const struct lg_display *display)
{
	const struct lg_reading *power = lg_display_power(display);

	return lg_display_is_unreachable(display) &&
	       power->asked >= display->chain->wire.all_changed &&
	       lg_chain_now(display->chain) < ktime_add_ms(power->time, LG_KNOWN_SILENT_MS);
}

static void lg_display_move_power(struct lg_display *display, enum lg_power_event event)
{
	enum lg_power_state from = display->power.state;

	lg_power_handle(&display->power, event, lg_chain_now(display->chain),
			display->chain->wire.tick);
	if (display->power.state != from || event == LG_POWER_STILL_ON)
		display->ops->power_moved(display, from, event);
}

/* The machine would notice this by itself, but a trace would then blame the next event. */
void lg_display_notice_warmup_end(struct lg_display *display)
{
	if (!lg_display_is_warming_up(display))
		lg_display_move_power(display, LG_POWER_TIME_UP);
}

void lg_display_power_event(struct lg_display *display, enum lg_power_event event)
{
	lg_display_notice_warmup_end(display);
	lg_display_move_power(display, event);
}

/* A power-on or a restart was refused. @earlier is the power machine from before it. */
void lg_display_take_back_power_on(struct lg_display *display, const struct lg_power *earlier)
{
	enum lg_power_state from = display->power.state;

	lg_power_take_back(&display->power, earlier, lg_chain_now(display->chain));
	if (display->power.state != from)
		display->ops->power_moved(display, from, LG_POWER_ON_REFUSED);
}

/*
 * Announces power if its text has changed. The first value gets a uevent but does not wake poll(),
 * since nobody can have read an earlier one.
 */
void lg_display_announce_power(struct lg_display *display)
{
	char text[sizeof(display->announced_power)];

	if (lg_reading_format(lg_display_power(display), text, sizeof(text)) ||
	    !strcmp(text, display->announced_power))
		return;

	if (display->announced_power[0])
		display->ops->changed(display, LG_POWER_COMMAND->name);
	strscpy(display->announced_power, text, sizeof(display->announced_power));
	display->ops->announce(display, LG_POWER_COMMAND->name, text);
}

static void lg_display_note_power(struct lg_display *display)
{
	const struct lg_reading *power = lg_display_power(display);

	display->power_is_held = false;
	if (!power->error)
		display->power_in_doubt = false;

	if (power->error == -ETIMEDOUT)
		lg_display_power_event(display, LG_POWER_SILENCE);
	else if (!power->error)
		lg_display_power_event(display,
				       power->code == LG_ON ? LG_POWER_SAYS_ON : LG_POWER_SAYS_OFF);
	lg_display_announce_power(display);
}

static void lg_reading_record(struct lg_reading *reading, u64 asked, int error, bool reusable)
{
	struct lg_chain *chain = reading->display->chain;

	reading->asked = asked;
	reading->answered = lg_wire_next_tick(&chain->wire);
	reading->time = reusable ? lg_chain_now(chain) : 0;
	reading->error = error;
	reading->failed = error;
}

/*
 * Has a watched file that gave a value just begun to fail? A timeout does not count for power,
 * which shows it as a value, nor while the set is busy, since a reader would then wait it out.
 */
static bool lg_reading_begins_to_fail(const struct lg_reading *reading)
{
	if (!reading->error || reading->failure_told || !reading->watched || !reading->has_value)
		return false;
	return reading->error != -ETIMEDOUT ||
	       !(lg_reading_is_power(reading) || reading->met_busy_set);
}

/* Records the outcome of a request that was sent at tick @asked. */
void lg_reading_settle(struct lg_reading *reading, u64 asked, int error)
{
	bool is_power = lg_reading_is_power(reading);

	/* A timeout of power is cached too, since the file shows it as "unknown" or "off". */
	lg_reading_record(reading, asked, error, !error || (is_power && error == -ETIMEDOUT));
	if (is_power)
		lg_display_note_power(reading->display);

	if (lg_reading_begins_to_fail(reading)) {
		reading->failure_told = true;
		reading->display->ops->changed(reading->display, reading->command->name);
	} else if (!error || (is_power && error == -ETIMEDOUT)) {
		reading->failure_told = false;
	}
}

/*
 * A power read has timed out while the set was expected to be deaf. The calls that wait for it get
 * the timeout, but the file keeps its value and nothing is announced.
 */
void lg_display_hold_power(struct lg_display *display, u64 asked)
{
	lg_reading_record(lg_display_power(display), asked, -ETIMEDOUT, false);
	display->power_is_held = true;
	if (lg_display_is_warming_up(display))
		lg_display_power_event(display, LG_POWER_SILENCE);
}

/* Records a value. @gist is that of the reply that gave it, and @text is NULL for a code. */
void lg_reading_store(struct lg_reading *reading, u64 asked, u64 gist, u64 code, const char *text)
{
	struct lg_display *display = reading->display;
	bool changed = reading->failed;

	if (reading->has_value)
		changed |= code != reading->code || (text && strcmp(text, reading->text));
	/* lg_display_announce_power() reports new values, so report only the end of an error. */
	if (lg_reading_is_power(reading))
		changed = reading->error && reading->error != -ETIMEDOUT;

	reading->has_value = true;
	reading->code = code;
	reading->query.expected = gist;
	if (text)
		strscpy(reading->text, text, LG_REPLY_TEXT_SIZE);
	lg_reading_settle(reading, asked, 0);

	if (changed)
		display->ops->changed(display, reading->command->name);
}
