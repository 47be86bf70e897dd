// SPDX-License-Identifier: GPL-2.0-only
/* What a set's replies and silences say about it: its link and its warm-up. */

#include "device/set.h"

/* Long enough to read all of a silent set's files for the price of one timeout. */
#define LG_KNOWN_SILENT_MS	5000

static const char *const lg_link_names[] = {
	[LG_LINK_UNKNOWN] = "unknown",
	[LG_LINK_OK] = "ok",
	[LG_LINK_SILENT] = "silent",
	[LG_LINK_GARBAGE] = "garbage",
};

const char *lg_set_link_name(const struct lg_set *set)
{
	return lg_link_names[set->link];
}

/* The first news of a file's value is worth a uevent, but is no change to wake poll() for. */
void lg_set_announce(struct lg_set *set, const char *file, const char *value, bool first)
{
	char event[sizeof("LGDISPLAY_EVENT=power")];
	char variable[sizeof("LGDISPLAY_VALUE=") + LG_FAULT_TEXT_SIZE];
	char *environment[3] = { event, variable };

	if (lg_set_is_gone(set))
		return;

	if (!first)
		sysfs_notify(&set->dev.kobj, NULL, file);
	scnprintf(event, sizeof(event), "LGDISPLAY_EVENT=%s", file);
	scnprintf(variable, sizeof(variable), "LGDISPLAY_VALUE=%s", value);
	kobject_uevent_env(&set->dev.kobj, KOBJ_CHANGE, environment);
}

void lg_set_announce_power(struct lg_set *set)
{
	char text[sizeof(set->announced_power)];
	bool first = !set->announced_power[0];

	if (lg_reading_format(set->power, text, sizeof(text)) ||
	    !strcmp(text, set->announced_power))
		return;
	strscpy(set->announced_power, text, sizeof(set->announced_power));
	lg_set_announce(set, "power", text, first);
}

static void lg_set_change_link(struct lg_set *set, enum lg_link link)
{
	if (set->link == link)
		return;
	set->link = link;
	lg_set_announce(set, "link", lg_set_link_name(set), false);
}

bool lg_set_is_known_silent(const struct lg_set *set)
{
	const struct lg_reading *power = set->power;

	return lg_set_is_unreachable(set) && power->asked >= set->port->queue.all_changed &&
	       ktime_get() < ktime_add_ms(power->time, LG_KNOWN_SILENT_MS);
}

bool lg_set_is_warming_up(const struct lg_set *set)
{
	return ktime_get() < set->warmup_end;
}

static void lg_set_start_warmup(struct lg_set *set)
{
	set->warmup_end = ktime_add_ms(ktime_get(), set->warmup_ms);
	set->warmup_tick = set->port->queue.tick;

	if (set->once && set->once->state == LG_REQUEST_PENDING) {
		lg_request_cancel(set->once);
		set->once->result = -EAGAIN;
		wake_up_all(&set->lane->wait);
	}
}

/* A power-on is going out. Only a fresh "on" is trusted: the remote may have been used since. */
void lg_set_expect_power_on(struct lg_set *set)
{
	const struct lg_reading *power = set->power;

	if (!lg_reading_is_fresh(power) || power->error || power->code != LG_ON)
		lg_set_start_warmup(set);
}

/* Power has a new outcome. */
void lg_set_note_power(struct lg_set *set)
{
	const struct lg_reading *power = set->power;

	if (!power->error && power->code == LG_ON) {
		if (set->was_off && !lg_set_is_warming_up(set))
			lg_set_start_warmup(set);
		set->was_off = false;
	} else if (!power->error || power->error == -ETIMEDOUT) {
		set->was_off = true;
	}
	lg_set_announce_power(set);
}

void lg_set_note_reply(struct lg_set *set, const struct lg_request *request,
		       const struct lg_reply *reply)
{
	bool was_unreachable = lg_set_is_unreachable(set);

	lg_set_change_link(set, LG_LINK_OK);
	if (was_unreachable) {
		set->power->time = 0;
		if (set->port->poll_ms)
			lg_set_poll_details(set);
	}

	if (reply->ok && !lg_message_is_power(&request->message) &&
	    request->tick > set->warmup_tick && lg_set_is_warming_up(set)) {
		set->warmup_end = 0;
		set->was_off = false;
	}
}

/* Fails every other read with it, but for one that a write depends on. */
void lg_set_note_no_power_reply(struct lg_set *set, bool garbled)
{
	size_t i;

	lg_set_change_link(set, garbled ? LG_LINK_GARBAGE : LG_LINK_SILENT);

	for (i = 0; i < set->reading_count; i++) {
		struct lg_reading *reading = &set->readings[i];
		bool wanted = reading->query.state != LG_REQUEST_IDLE;

		if (reading == set->power ||
		    (wanted && reading->query.priority == LG_PRIORITY_WRITE))
			continue;
		lg_request_cancel(&reading->query);
		if (wanted || reading->answered)
			lg_reading_settle(reading, set->port->queue.tick, -ETIMEDOUT);
	}
}

/* A command went unanswered. A power read tells whether it is the set or only the command. */
void lg_set_check_link(struct lg_set *set, enum lg_priority priority)
{
	if (!lg_set_is_gone(set))
		lg_request_submit_next(&set->power->query, max_t(int, priority, LG_PRIORITY_READ));
}

/* So that link tells the cause by the time a caller has its ETIMEDOUT. */
void lg_set_await_link_check(struct lg_set *set)
{
	u64 answered = set->power->answered;

	while (!lg_set_is_unreachable(set) && set->power->query.state != LG_REQUEST_IDLE &&
	       set->power->answered == answered) {
		if (lg_set_wait(set, KTIME_MAX))
			break;
	}
}
