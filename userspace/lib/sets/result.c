// SPDX-License-Identifier: GPL-2.0-only
#include "sets/result.h"

#include <errno.h>
#include <stdlib.h>

#include "base/message.h"
#include "base/text.h"

static const struct {
	int error;
	const char *word, *words;
} reasons[] = {
	[REASON_NO_REPLY] = { -ETIMEDOUT, "no_reply", "no reply" },
	[REASON_REFUSED] = { -EREMOTEIO, "refused",
			     "refused; the set may lack this, or not allow it in its present mode" },
	[REASON_UNSUPPORTED] = { -EOPNOTSUPP, "unsupported", "the set does not have this command" },
	[REASON_DENIED] = { -EACCES, "denied",
			    "permission denied; join the group lgdisplay and log in again, or use sudo" },
	[REASON_ROOT_ONLY] = { -EPERM, "denied", "permission denied; only root may use it" },
	[REASON_BAD_REPLY] = { -EBADMSG, "bad_reply",
			       "the reply made no sense; the profile may be wrong" },
	[REASON_BUSY] = { -EBUSY, "busy", "the set keeps saying that it is busy" },
	[REASON_INTERRUPTED] = { -ECANCELED, "interrupted",
				 "interrupted; it has probably been done" },
	[REASON_NOT_TAKEN] = { -EINVAL, "bad_value", "the driver does not take that value" },
	[REASON_OVER_LIMIT] = { -ERANGE, "over_limit", "not sent; that is above volume_max" },
	[REASON_WENT_AWAY] = { -ENODEV, "missing",
			       "the set went away; its adapter may have been unplugged" },
	[REASON_OLD_MODULE] = { -ENOSYS, "unsupported",
				"the module that is loaded is too old to have this file; reboot" },
	[REASON_GARBAGE] = { -ETIMEDOUT, "garbage",
			     "only garbage comes back; check the baud rate and the cable" },
	[REASON_SILENT_AND_OFF] = { -ETIMEDOUT, "off", "no reply; the set is off" },
	[REASON_IGNORED] = { -ETIMEDOUT, "no_reply",
			     "no reply; the set may lack this command, or be starting or busy" },
	[REASON_REFUSED_AND_OFF] = { -EREMOTEIO, "off", "refused; the set is off" },
	[REASON_BROADCAST] = { -EOPNOTSUPP, "unsupported",
			       "a broadcast set cannot be asked for a value, so it takes no step or toggle either" },
	[REASON_NOT_OVER_IP] = { -EREMOTEIO, "unsupported" },
	[REASON_OTHER_CHOICE] = { -EBADMSG, "other_value" },
	[REASON_OTHER_VALUE] = { -EIO, "other_value" },
	[REASON_OTHER_ERROR] = { 0, "error" },
	[REASON_CUT_SHORT] = { -EINTR, "interrupted", "interrupted before the set had answered" },
	[REASON_NOT_BEGUN] = { -EINTR, "not_sent", "not sent; interrupted" },
	[REASON_NO_FILE] = { -ENOENT, "no_file" },
	[REASON_WRONG_WAY] = { -EPERM, "wrong_way" },
	[REASON_BAD_VALUE] = { -EINVAL, "bad_value" },
	[REASON_MISSING] = { -ENODEV, "missing" },
	[REASON_QUEUE_FULL] = { -EBUSY, "busy",
				"not sent; " QUOTED(MAX_WAITING_REQUESTS) " commands are waiting" },
	[REASON_TOO_LATE] = { -ECANCELED, "not_sent",
			      "not sent; it has waited too long behind other commands" },
	[REASON_REPLACED] = { -ECANCELED, "replaced", "not sent; a later value took its place" },
	[REASON_WITHDRAWN] = { -ECANCELED, "not_sent", "not sent; it was withdrawn" },
	[REASON_WENT_AWAY_UNSENT] = { -ECANCELED, "missing", "not sent; the set went away" },
	[REASON_STOPPED_UNSENT] = { -ECANCELED, "not_sent", "not sent; the program is stopping" },
	[REASON_STOPPED] = { -ECANCELED, "interrupted",
			     "the program is stopping; it may have been done" },
};

enum reason reason_of_error(int error)
{
	for (enum reason reason = REASON_NO_REPLY; reason <= REASON_OLD_MODULE; reason++) {
		if (reasons[reason].error == error)
			return reason;
	}
	return REASON_OTHER_ERROR;
}

const char *reason_word(const struct result *result)
{
	return reasons[result->reason ?: reason_of_error(result->error)].word;
}

struct result failure_with(enum reason reason, char *cause)
{
	return (struct result){ .error = reasons[reason].error, .reason = reason, .cause = cause };
}

struct result failure(enum reason reason, const char *file)
{
	return failure_with(reason, text_of("%s: %s", file, reasons[reason].words));
}

void result_free(struct result *result)
{
	free(result->value);
	free(result->cause);
	*result = (struct result){};
}
