// SPDX-License-Identifier: GPL-2.0-only
#include "sets/calls.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "base/loop.h"
#include "base/message.h"
#include "base/service.h"
#include "base/text.h"
#include "protocol/commands.h"
#include "sets/hints.h"
#include "sets/typed.h"

static struct result check_access(const struct set *set, const char *file, enum file_access needed)
{
	unsigned int access = file_access(set, file);

	if (!access) {
		char *cause = text_of("profile %s has no '%.60s'", set->profile, file);

		return failure_with(REASON_NO_FILE, suggest_file(&cause, set, file));
	}
	if (!(access & needed))
		return failure_with(REASON_WRONG_WAY,
				    text_of("%s: can only be %s", file,
					    needed == CAN_READ ? "written" : "read"));
	return (struct result){};
}

static struct result check_presence(const struct set *set, const char *file)
{
	if (!set->is_missing)
		return (struct result){};
	return failure_with(
		REASON_MISSING,
		text_of("%.60s: the set is missing: %s is not attached; run 'sudo lgctl doctor'",
			file, set->device ?: "its port"));
}

struct result check_read(const struct set *set, const char *file)
{
	struct result result = check_access(set, file, CAN_READ);

	return result.error ? result : check_presence(set, file);
}

struct result check_write(const struct set *set, const char *file, const char *value)
{
	struct result result = check_access(set, file, CAN_WRITE);
	char *spelt __free(memory) = spell_value(set, file, value);
	char *values __free(memory) = NULL, *cause;

	if (result.error)
		return result;
	if (file_takes(set, file, spelt))
		return check_presence(set, file);
	values = describe_values(set, file);
	cause = text_of("%s: '%.60s' is not a value; it takes %s", file, value, values);
	return failure_with(REASON_BAD_VALUE, suggest_value(&cause, set, file, value));
}

struct result check_limit(const struct set *set, const char *file, const char *value)
{
	const struct lg_command *command = file_command(set, file);
	char *spelt __free(memory) = spell_value(set, file, value);
	unsigned int wanted, limit;
	char text[16];

	if (!command || !command->limit || !parse_number(spelt, 0, UINT_MAX, &wanted) ||
	    sysfs_read(set->directory, lg_limit_names[command->limit], text, sizeof(text)) ||
	    !parse_number(text, 0, UINT_MAX, &limit) || wanted <= limit)
		return (struct result){};
	return failure_with(REASON_OVER_LIMIT,
			    text_of("%s: not sent; %u is above %s, which is %u", file, wanted,
				    lg_limit_names[command->limit], limit));
}

/*
 * Callers take ENOENT to mean that the profile lacks the file, and EACCES that the user may write
 * no file at all. So where the kernel means something else by them, they become other errors.
 */
static struct result outcome(const struct set *set, const char *file, int error, const char *value)
{
	if (error == -ENOENT)
		error = access(set->directory, F_OK) ? -ENODEV : -ENOSYS;
	if (error == -EACCES && file_is_root_only(set, file))
		error = -EPERM;
	if (error == -EINTR)
		return failure(REASON_CUT_SHORT, file);
	return (struct result){ error ? NULL : copy_of(value), error };
}

struct result read_file(const struct set *set, const char *file)
{
	struct result result = check_read(set, file);
	char value[SYSFS_VALUE_SIZE];

	if (result.error)
		return result;
	if (stop_requested())
		return failure(REASON_CUT_SHORT, file);
	return outcome(set, file, sysfs_read(set->directory, file, value, sizeof(value)), value);
}

static bool reads_as(const struct set *set, const char *file, const char *expected)
{
	char value[32];

	return !sysfs_read(set->directory, file, value, sizeof(value)) && !strcmp(value, expected);
}

static enum reason find_reason(const struct set *set, const char *file, int error)
{
	enum reason reason = reason_of_error(error);
	bool is_power = !strcmp(file, "power"), is_off;

	if (reason == REASON_UNSUPPORTED && !set->id)
		return REASON_BROADCAST;
	if (reason != REASON_NO_REPLY && reason != REASON_REFUSED)
		return reason;

	/* The link changes only when a power read fails, so that read comes first. */
	is_off = !is_power && set->id && reads_as(set, "power", "off");
	if (reason == REASON_REFUSED)
		return is_off ? REASON_REFUSED_AND_OFF : reason;
	if (reads_as(set, "link", "garbage"))
		return REASON_GARBAGE;
	if (is_off)
		return REASON_SILENT_AND_OFF;
	return !is_power && reads_as(set, "link", "ok") ? REASON_IGNORED : reason;
}

static void give_reason(const struct set *set, const char *file, struct result *result)
{
	result->reason = find_reason(set, file, result->error);
	if (result->reason == REASON_OTHER_ERROR)
		result->cause = text_of("%s: %s", file, strerror(-result->error));
	else
		*result = failure(result->reason, file);
}

void explain_failure(const struct set *set, const char *file, struct result *result)
{
	if (!result->error || result->reason)
		return;
	give_reason(set, file, result);
	hint_at_read(set, file, result);
}

struct result write_file(const struct set *set, const char *file, const char *value)
{
	struct result result = check_write(set, file, value);
	char *spelt __free(memory) = spell_value(set, file, value);
	long long start_ms = loop_now_ms(), took_ms;

	if (result.error)
		return result;
	if (stop_requested())
		return failure(REASON_NOT_BEGUN, file);
	result = outcome(set, file, sysfs_write(set->directory, file, spelt), spelt);
	took_ms = loop_now_ms() - start_ms;
	if (result.error && !result.reason) {
		give_reason(set, file, &result);
		hint_at_write(set, file, spelt, took_ms, &result);
	}
	return result;
}

bool set_is_out_of_reach(const struct set *set, const struct result *result)
{
	return result->error == -ENODEV || result->error == -EACCES || result->error == -EINTR ||
	       (result->error == -ETIMEDOUT && !reads_as(set, "link", "ok"));
}
