// SPDX-License-Identifier: GPL-2.0-only
#include "sets/hints.h"

#include "base/message.h"
#include "base/text.h"
#include "protocol/value.h"
#include "sets/files.h"

static void replace_cause(struct result *result, enum reason reason, char *cause)
{
	result_free(result);
	*result = failure_with(reason, cause);
}

/*
 * Does the set's profile promise what ip:// cannot do? The profile webos has exactly what it can.
 * @value is NULL for a read.
 */
static bool words_lack(const struct set *set, const char *file, const char *value)
{
	struct set tv = make_set("", "", "webos", 1);

	if (!starts_with(set->device ?: "", "ip://") || !file_command(set, file))
		return false;
	return value ? !file_takes(&tv, file, value) : !(file_access(&tv, file) & CAN_READ);
}

static void hint_at_refusal(const struct set *set, const char *file, const char *value,
			    struct result *result)
{
	if (words_lack(set, file, value))
		replace_cause(result, REASON_NOT_OVER_IP,
			      text_of("%s: refused; ip:// has no way to %s", file,
				      value ? "write that" : "read this"));
	else if (result->reason == REASON_REFUSED &&
		 is_one_of(file, LIST("color", "tint", "color_temperature")))
		text_add(&result->cause, ", such as on an input that is labelled PC");
}

void hint_at_read(const struct set *set, const char *file, struct result *result)
{
	if (result->error == -EREMOTEIO)
		hint_at_refusal(set, file, NULL, result);
}

static bool means_the_same(const struct set *set, const char *file, const char *a, const char *b)
{
	const struct lg_command *command = file_command(set, file);
	struct lg_value first, second;

	return !lg_value_parse(command, command->families, a, strlen(a), &first) &&
	       !lg_value_parse(command, command->families, b, strlen(b), &second) &&
	       first.kind == second.kind &&
	       lg_message_gist(&first.message) == lg_message_gist(&second.message);
}

/* The acknowledgment did not repeat the value. Some sets name the one that they took instead. */
static void hint_at_choice(const struct set *set, const char *file, const char *value,
			   struct result *result)
{
	char present[SYSFS_VALUE_SIZE];

	if (file_command(set, file) && (file_access(set, file) & CAN_READ) &&
	    !sysfs_read(set->directory, file, present, sizeof(present)) &&
	    !means_the_same(set, file, value, present))
		replace_cause(result, REASON_OTHER_CHOICE,
			      text_of("%s: the set chose '%s' instead", file, present));
}

/*
 * Has the driver given up waiting for a set that has yet to come on? A set with a power-on delay
 * says that it is off, or nothing, until the delay is over.
 */
static bool may_be_delayed(const struct set *set, const char *file, long long took_ms,
			   enum reason reason)
{
	bool is_off = reason == REASON_REFUSED_AND_OFF || reason == REASON_SILENT_AND_OFF;
	unsigned long long warmup_ms;
	char link[16];

	if (is_off && file_command(set, "power_on_delay"))
		return true;
	if (!is_off && reason != REASON_NO_REPLY && reason != REASON_REFUSED)
		return false;
	warmup_ms = sysfs_number(set->directory, "warmup_ms");
	if (!warmup_ms || (unsigned long long)took_ms < warmup_ms * 3 / 4)
		return false;
	/* A set that has not even answered its power-on is more likely dead. */
	if (!strcmp(file, "power"))
		return !sysfs_read(set->directory, "link", link, sizeof(link)) &&
		       !strcmp(link, "ok");
	return reason != REASON_REFUSED;
}

void hint_at_write(const struct set *set, const char *file, const char *value, long long took_ms,
		   struct result *result)
{
	if (result->error == -EBADMSG)
		hint_at_choice(set, file, value, result);
	else if (result->error == -EREMOTEIO)
		hint_at_refusal(set, file, value, result);
	if (may_be_delayed(set, file, took_ms, result->reason))
		text_add(&result->cause, ". If it is slow to come on, raise warmup_ms");
}
