// SPDX-License-Identifier: GPL-2.0-only
/* Writing to a set, and seeing the write through standby and warm-up. */

#include "device/set.h"

/* Between tries during a warm-up; it leaves the set to other callers as well. */
#define LG_WARMUP_PAUSE_MS	250

/* Lives on the writer's stack. */
struct lg_write {
	struct lg_request request;
	struct lg_set *set;
	/* NULL for a raw write. */
	const struct lg_command *command;
	/* When it was last sent, or 0. */
	ktime_t sent;
	/* What to go back to if a power-on is refused. */
	ktime_t earlier_warmup_end;
	/* This is a later try, during a warm-up. */
	bool again;
};

static struct lg_write *to_lg_write(struct lg_request *request)
{
	return container_of(request, struct lg_write, request);
}

static bool lg_message_is(const struct lg_message *message, const char *opcode, u8 code)
{
	return !memcmp(message->opcode, opcode, sizeof(message->opcode)) && message->len == 1 &&
	       message->data[0] == code;
}

static bool lg_write_is_power_on(const struct lg_write *write)
{
	const struct lg_message *message = &write->request.message;

	return lg_message_is(message, "ka", LG_ON) || lg_message_is(message, "mc", LG_KEY_POWER_ON);
}

static bool lg_write_is_power_off(const struct lg_write *write)
{
	return lg_message_is(&write->request.message, "ka", LG_OFF);
}

static void lg_write_sending(struct lg_request *request)
{
	struct lg_write *write = to_lg_write(request);
	struct lg_set *set = write->set;
	unsigned long id;

	write->sent = ktime_get();
	if (request->attempts == 1)
		write->earlier_warmup_end = set->warmup_end;
	if (!lg_write_is_power_on(write))
		return;

	if (lg_set_is_broadcast(set)) {
		xa_for_each_start(&write->set->port->sets, id, set, LG_BROADCAST_ID + 1)
			lg_set_expect_power_on(set);
	} else {
		lg_set_expect_power_on(set);
	}
}

static int lg_write_judge(struct lg_request *request, const struct lg_reply *reply)
{
	struct lg_write *write = to_lg_write(request);
	const struct lg_profile *profile = write->set->profile;

	if (!write->command)
		return reply->ok ? 0 : -EREMOTEIO;
	if (!reply->ok)
		return lg_value_refusal(profile, reply);
	if (!lg_value_is_acknowledged(write->command, profile->family, &request->message, reply))
		return -EBADMSG;
	return 0;
}

static void lg_write_took_effect(struct lg_write *write)
{
	struct lg_set *set = write->set;
	struct lg_reading *reading = lg_set_reading(set, write->command->name);

	if (lg_write_is_power_off(write))
		set->warmup_end = 0;
	/* lg_write_sending() has already judged whether there is a warm-up. */
	if (lg_write_is_power_on(write))
		set->was_off = false;
	if (reading)
		lg_reading_store(reading, write->request.tick,
				 lg_value_written(write->command, set->profile->family,
						  &write->request.message), NULL);
}

static void lg_write_done(struct lg_request *request, const struct lg_reply *reply)
{
	struct lg_write *write = to_lg_write(request);
	struct lg_set *set = write->set;

	if (!reply) {
		/* Power writes see to the link themselves, and a warm-up explains silence. */
		if (request->result && !lg_set_is_broadcast(set) && !lg_set_is_warming_up(set) &&
		    !(write->command && lg_message_is_power(&request->message)))
			lg_set_check_link(set, LG_PRIORITY_READ);
		return;
	}

	lg_set_note_reply(set, request, reply);
	if (!write->command) {
		memcpy(set->raw_reply, reply->ok ? "OK" : "NG", 2);
		lg_reply_text(reply, set->raw_reply + 2);
	} else if (!request->result) {
		lg_write_took_effect(write);
	}
	lg_set_announce_faults(set);
}

static const struct lg_request_ops lg_write_ops = {
	.sending = lg_write_sending,
	.judge = lg_write_judge,
	.done = lg_write_done,
};

/* Later tries queue up with the reads, which they would otherwise keep from the set. */
static enum lg_priority lg_write_priority(const struct lg_write *write)
{
	return write->again ? LG_PRIORITY_READ : LG_PRIORITY_WRITE;
}

static int lg_write_send(struct lg_write *write)
{
	struct lg_request *request = &write->request;
	struct lg_set *set = write->set;
	int err = 0;

	if (lg_set_is_gone(set))
		return -ENODEV;

	set->port->queue.statistics.retries += write->again && write->sent;
	lg_request_submit(request, lg_write_priority(write),
			  set->link == LG_LINK_OK && !lg_set_is_warming_up(set));
	while (!err && request->state != LG_REQUEST_IDLE)
		err = lg_set_wait(set, KTIME_MAX);
	lg_request_cancel(request);
	return err ?: request->result;
}

static int lg_set_pause(struct lg_set *set)
{
	ktime_t until = ktime_add_ms(ktime_get(), LG_WARMUP_PAUSE_MS);
	int err = 0;

	while (!err && ktime_get() < until)
		err = lg_set_wait(set, until);
	return err;
}

/* Returns 0 if the set says that its power is @code, and otherwise @failure. */
static int lg_set_confirm_power(struct lg_set *set, u8 code, int failure)
{
	int err = lg_reading_ask_anew(set->power, LG_PRIORITY_READ);

	if (lg_is_abort(err))
		return err;
	return !err && set->power->code == code ? 0 : failure;
}

/* Many sets acknowledge a power-on only when they have booted, or never. */
static int lg_write_await_power_on(struct lg_write *write)
{
	struct lg_set *set = write->set;
	ktime_t deadline = ktime_add_ms(write->sent, set->warmup_ms);
	bool may_resend = write->request.repeatable;
	int err;

	for (;;) {
		err = lg_set_confirm_power(set, LG_ON, -ETIMEDOUT);
		if (err != -ETIMEDOUT || ktime_get() >= deadline)
			return err;

		if (may_resend && !set->power->error) {
			/* The set is there and still off, so the request was lost. */
			may_resend = false;
			write->again = true;
			err = lg_write_send(write);
			if (!err || lg_is_abort(err))
				return err;
		}
		err = lg_set_pause(set);
		if (err)
			return err;
	}
}

static int lg_write_power_on(struct lg_write *write)
{
	struct lg_set *set = write->set;
	int err = lg_write_send(write);

	if (!err || err == -EAGAIN || lg_is_abort(err))
		return err;
	/* A set may refuse the second try because it has obeyed the first. */
	if (err == -ETIMEDOUT || (write->request.attempts > 1 && err != -EBUSY))
		return lg_write_await_power_on(write);

	/* A refusal starts no warm-up. It is how some sets say that they are on already. */
	set->warmup_end = write->earlier_warmup_end;
	return lg_set_confirm_power(set, LG_ON, err);
}

static int lg_write_power_off(struct lg_write *write)
{
	struct lg_set *set = write->set;
	bool warming_up = lg_set_is_warming_up(set);
	int err = lg_write_send(write);

	/* A set that is booting can be silent, or read as off, and still come on. */
	if (!err || lg_is_abort(err) || warming_up)
		return err;

	if (err == -ETIMEDOUT && set->silent_standby && !write->request.garbled &&
	    !write->request.stuck) {
		lg_write_took_effect(write);
		return 0;
	}
	return lg_set_confirm_power(set, LG_OFF, err);
}

/* Makes a relative value or a toggle absolute. */
static int lg_write_resolve(struct lg_write *write, struct lg_value *value)
{
	struct lg_set *set = write->set;
	struct lg_reading *reading = lg_set_reading(set, write->command->name);
	int err = lg_reading_ask_anew(reading, LG_PRIORITY_WRITE);
	u32 present = reading->code;

	if (err == -ETIMEDOUT && reading == set->power && lg_set_is_in_silent_standby(set) &&
	    !lg_set_is_warming_up(set))
		present = LG_OFF;
	else if (err)
		return err;

	lg_value_resolve(write->command, set->profile->family, present, value);
	return 0;
}

static int lg_write_try(struct lg_write *write, struct lg_value *value)
{
	int err = value->kind == LG_VALUE_ABSOLUTE ? 0 : lg_write_resolve(write, value);

	if (err)
		return err;

	write->request.message = value->message;
	if (lg_set_is_broadcast(write->set))
		return lg_write_send(write);
	if (lg_write_is_power_on(write))
		return lg_write_power_on(write);
	if (lg_write_is_power_off(write))
		return lg_write_power_off(write);
	return lg_write_send(write);
}

static int lg_write_repeatable(struct lg_write *write, struct lg_value *value)
{
	struct lg_set *set = write->set;

	for (;; write->again = true) {
		bool warming_up = lg_set_is_warming_up(set);
		int err = lg_write_try(write, value);

		if (!err || lg_is_abort(err) || err == -EBADMSG)
			return err;
		if (!warming_up && !lg_set_is_warming_up(set))
			return err;
		/* That one has had its whole warm-up already. */
		if (err == -ETIMEDOUT && lg_write_is_power_on(write))
			return err;

		err = lg_set_pause(set);
		if (err)
			return err;
	}
}

static int lg_set_await_warmup(struct lg_set *set)
{
	/* An OK to a read ends the warm-up. Reading the input shows nothing on the screen. */
	while (lg_set_is_warming_up(set)) {
		int err = lg_reading_ask_anew(lg_set_reading(set, "input"), LG_PRIORITY_READ);

		if (!lg_is_abort(err) && lg_set_is_warming_up(set))
			err = lg_set_pause(set);
		if (lg_is_abort(err))
			return err;
	}
	return 0;
}

static int lg_write_once(struct lg_write *write, struct lg_value *value)
{
	struct lg_set *set = write->set;
	int err;

	set->once = &write->request;
	do {
		err = lg_set_await_warmup(set) ?: lg_write_try(write, value);
	} while (err == -EAGAIN);
	set->once = NULL;
	return err;
}

static int lg_write_raw(struct lg_write *write, struct lg_value *value)
{
	write->set->raw_reply[0] = '\0';
	write->request.message = value->message;
	return lg_write_send(write);
}

/* @command is NULL for a raw message, which is sent once, whatever state the set is in. */
int lg_set_write(struct lg_set *set, const struct lg_command *command, struct lg_value *value)
{
	bool repeatable = command && command->access != LG_ONCE;
	bool restartable = repeatable && value->kind == LG_VALUE_ABSOLUTE;
	struct lg_write write = {
		.request = {
			.ops = &lg_write_ops,
			.lane = set->lane,
			.changes_set = true,
			.repeatable = repeatable,
		},
		.set = set,
		.command = command,
	};
	int err;

	if (mutex_lock_interruptible(&set->write_lock))
		return -ERESTARTSYS;
	lg_set_lock(set);

	if (!command)
		err = lg_write_raw(&write, value);
	else if (repeatable)
		err = lg_write_repeatable(&write, value);
	else
		err = lg_write_once(&write, value);
	if (err == -ETIMEDOUT)
		lg_set_await_link_check(set);

	lg_set_unlock(set);
	mutex_unlock(&set->write_lock);

	/* A restart would do it a second time, and so would EINTR: dash and Python retry that. */
	return err == -ERESTARTSYS && write.sent && !restartable ? -ECANCELED : err;
}
