// SPDX-License-Identifier: GPL-2.0-only
#include "sets/calls.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"

struct result failure(int error, char *cause)
{
	return (struct result){ .error = error, .cause = cause };
}

void result_free(struct result *result)
{
	free(result->value);
	free(result->cause);
	*result = (struct result){};
}

static struct result check_access(const struct set *set, const char *file, enum file_access needed)
{
	unsigned int access = file_access(set, file);

	if (!access)
		return failure(-ENOENT, text_of("profile %s has no '%.60s'", set->profile, file));
	if (!(access & needed))
		return failure(-EPERM, text_of("%s: can only be %s", file,
					       needed == CAN_READ ? "written" : "read"));
	return (struct result){};
}

static struct result check_presence(const struct set *set, const char *file)
{
	if (!set->is_missing)
		return (struct result){};
	return failure(
		-ENODEV,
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
	char *values;

	if (result.error)
		return result;
	if (file_takes(set, file, value))
		return check_presence(set, file);
	values = describe_values(set, file);
	result = failure(-EINVAL,
			 text_of("%s: '%.60s' is not a value; it takes %s", file, value, values));
	free(values);
	return result;
}

/* To callers, ENOENT means that the profile lacks the file, and EACCES that no write will do. */
static struct result outcome(const struct set *set, const char *file, int error, const char *value)
{
	if (error == -ENOENT)
		error = access(set->directory, F_OK) ? -ENODEV : -ENOSYS;
	if (error == -EACCES && is_one_of(file, LIST("raw", "reset")))
		error = -EPERM;
	return error ? failure(error, NULL) : (struct result){ .value = must(strdup(value)) };
}

struct result read_file(const struct set *set, const char *file)
{
	struct result result = check_read(set, file);
	char value[SYSFS_VALUE_SIZE];

	if (result.error)
		return result;
	return outcome(set, file, sysfs_read(set->directory, file, value, sizeof(value)), value);
}

struct result write_file(const struct set *set, const char *file, const char *value)
{
	struct result result = check_write(set, file, value);

	if (result.error)
		return result;
	return outcome(set, file, sysfs_write(set->directory, file, value), value);
}

static bool reads_as(const struct set *set, const char *file, const char *expected)
{
	char value[32];

	return !sysfs_read(set->directory, file, value, sizeof(value)) && !strcmp(value, expected);
}

static const char *explain_silence(const struct set *set, const char *file)
{
	bool is_power = !strcmp(file, "power");
	/* The link changes only when a power read fails, so that read comes first. */
	bool is_off = !is_power && set->id && reads_as(set, "power", "off");

	if (reads_as(set, "link", "garbage"))
		return "only garbage comes back; check the baud rate and the cable";
	if (is_off)
		return "no reply; the set is off";
	if (!is_power && reads_as(set, "link", "ok"))
		return "no reply; the set may lack this command, or be starting or busy";
	return "no reply";
}

static const char *explain_refusal(const struct set *set, const char *file)
{
	if (strcmp(file, "power") != 0 && reads_as(set, "power", "off"))
		return "refused; the set is off";
	return "refused; the set may lack this, or not allow it in its present mode";
}

static const char *explain_error(const struct set *set, const char *file, int error)
{
	static const struct {
		int error;
		const char *cause;
	} causes[] = {
		{ -EACCES,
		  "permission denied; join the group lgdisplay and log in again, or use sudo" },
		{ -EBADMSG, "the reply made no sense; the profile may be wrong" },
		{ -EBUSY, "the set keeps saying that it is busy" },
		{ -ECANCELED, "interrupted; it has probably been done" },
		{ -EINVAL, "the driver does not take that value" },
		{ -ENODEV, "the set went away; its adapter may have been unplugged" },
		{ -ENOSYS, "the module that is loaded is too old to have this file; reboot" },
		{ -EPERM, "permission denied; only root may use it" },
		{ -EOPNOTSUPP, "the set does not have this command" },
	};

	if (error == -ETIMEDOUT)
		return explain_silence(set, file);
	if (error == -EREMOTEIO)
		return explain_refusal(set, file);
	if (error == -EOPNOTSUPP && !set->id)
		return "a broadcast set cannot be asked for a value, so it takes no step or toggle either";
	for (size_t i = 0; i < ARRAY_SIZE(causes); i++) {
		if (causes[i].error == error)
			return causes[i].cause;
	}
	return strerror(-error);
}

void explain_failure(const struct set *set, const char *file, struct result *result)
{
	if (result->error && !result->cause)
		result->cause = text_of("%s: %s", file, explain_error(set, file, result->error));
}

bool set_is_out_of_reach(const struct set *set, const struct result *result)
{
	return result->error == -ENODEV || result->error == -EACCES ||
	       (result->error == -ETIMEDOUT && !reads_as(set, "link", "ok"));
}
