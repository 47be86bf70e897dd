// SPDX-License-Identifier: GPL-2.0-only
/* Reading from a set: the cache, and the queries that readers share. */

#include "device/set.h"

static struct lg_reading *to_lg_reading(struct lg_request *query)
{
	return container_of(query, struct lg_reading, query);
}

/* Records an outcome. */
void lg_reading_settle(struct lg_reading *reading, u64 asked, int error)
{
	struct lg_set *set = reading->set;
	/* Silence is a value of power, and as reusable as any. */
	bool reusable = !error || (reading == set->power && error == -ETIMEDOUT);

	reading->asked = asked;
	reading->answered = ++set->port->queue.tick;
	reading->time = reusable ? ktime_get() : 0;
	reading->error = error;
	reading->failed = error;
	if (reading == set->power)
		lg_set_note_power(set);
}

void lg_reading_store(struct lg_reading *reading, u64 asked, u32 code, const char *text)
{
	struct lg_set *set = reading->set;
	bool changed = reading->failed;

	if (reading->has_value)
		changed |= code != reading->code || (text && strcmp(text, reading->text));

	reading->has_value = true;
	reading->code = code;
	if (text)
		strscpy(reading->text, text, LG_REPLY_TEXT_SIZE);
	/* Power announces itself, but knows nothing of errors. */
	if (reading == set->power)
		changed = reading->error && reading->error != -ETIMEDOUT;
	lg_reading_settle(reading, asked, 0);

	if (changed)
		sysfs_notify(&set->dev.kobj, NULL, reading->command->name);
}

static int lg_reading_judge(struct lg_request *query, const struct lg_reply *reply)
{
	struct lg_reading *reading = to_lg_reading(query);
	const struct lg_profile *profile = reading->set->profile;
	u32 code;

	if (!reply->ok)
		return lg_value_refusal(profile, reply);
	return lg_value_decode(reading->command, profile->family, reply, &code);
}

static void lg_reading_take_reply(struct lg_reading *reading, const struct lg_reply *reply)
{
	char text[LG_REPLY_TEXT_SIZE];
	u32 code;

	lg_value_decode(reading->command, reading->set->profile->family, reply, &code);
	lg_reply_text(reply, text);
	lg_reading_store(reading, reading->query.tick, code, reading->text ? text : NULL);
}

static void lg_reading_done(struct lg_request *query, const struct lg_reply *reply)
{
	struct lg_reading *reading = to_lg_reading(query);
	struct lg_set *set = reading->set;

	if (reply)
		lg_set_note_reply(set, query, reply);
	else if (reading == set->power)
		lg_set_note_no_power_reply(set, query->garbled);
	else
		lg_set_check_link(set, query->priority);

	if (query->result)
		lg_reading_settle(reading, query->tick, query->result);
	else
		lg_reading_take_reply(reading, reply);

	lg_set_announce_faults(set);
}

static const struct lg_request_ops lg_reading_ops = {
	.judge = lg_reading_judge,
	.done = lg_reading_done,
};

void lg_reading_init(struct lg_reading *reading)
{
	reading->tells_faults = lg_command_tells_faults(reading->command);
	reading->query = (struct lg_request){
		.ops = &lg_reading_ops,
		.lane = reading->set->lane,
		.message = lg_value_query(reading->command),
		.repeatable = true,
	};
}

bool lg_reading_is_fresh(const struct lg_reading *reading)
{
	const struct lg_set *set = reading->set;

	return reading->time && reading->asked >= lg_lane_changed(set->lane) &&
	       ktime_get() < ktime_add_ms(reading->time, set->port->cache_ms);
}

/* Starts the query, or joins it. */
void lg_reading_ask(struct lg_reading *reading, enum lg_priority priority)
{
	struct lg_set *set = reading->set;

	if (!lg_set_is_gone(set))
		lg_request_submit(&reading->query, priority, set->link == LG_LINK_OK);
}

/* Waits for an outcome that came after tick @since, to a request sent at tick @asked or later. */
int lg_reading_await(struct lg_reading *reading, enum lg_priority priority, u64 asked, u64 since)
{
	int err = 0;

	while (!err && (reading->answered <= since || reading->asked < asked)) {
		u64 answered = reading->answered;

		lg_reading_ask(reading, priority);
		if (reading->answered == answered)
			err = lg_set_wait(reading->set, KTIME_MAX);
	}
	return err ?: reading->error;
}

/* Takes neither a cached value nor the answer to a question that is already out. */
int lg_reading_ask_anew(struct lg_reading *reading, enum lg_priority priority)
{
	u64 now = reading->set->port->queue.tick;

	if (lg_set_is_broadcast(reading->set))
		return -EOPNOTSUPP;
	return lg_reading_await(reading, priority, now + 1, now);
}

/* Brings the reading up to date for a user who reads its file. */
int lg_reading_get(struct lg_reading *reading)
{
	struct lg_set *set = reading->set;
	int err;

	if (lg_set_is_gone(set))
		return -ENODEV;
	if (lg_set_is_broadcast(set))
		return -EOPNOTSUPP;
	if (lg_reading_is_fresh(reading))
		return reading->error;
	if (reading != set->power && lg_set_is_known_silent(set)) {
		reading->failed = true;
		return -ETIMEDOUT;
	}

	err = lg_reading_await(reading, LG_PRIORITY_READ, lg_lane_changed(set->lane),
			       set->port->queue.tick);
	if (err == -ETIMEDOUT && reading != set->power)
		lg_set_await_link_check(set);
	return err;
}

/* The last outcome, as the reading's file shows it. */
int lg_reading_format(const struct lg_reading *reading, char *buf, size_t size)
{
	const struct lg_set *set = reading->set;

	if (reading == set->power && reading->error == -ETIMEDOUT)
		strscpy(buf, lg_set_is_in_silent_standby(set) ? "off" : "unknown", size);
	else if (reading->error)
		return reading->error;
	else if (reading->text)
		strscpy(buf, reading->text, size);
	else
		lg_value_format(reading->command, set->profile->family, reading->code, buf, size);
	return 0;
}
