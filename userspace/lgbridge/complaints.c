// SPDX-License-Identifier: GPL-2.0-only
/* The text of each warning about the peer, and the rules for when it may be given again. */

#include "lgbridge/complaints.h"

#include <syslog.h>

/* How long a display may take to leave the network, or to join it. */
#define SWITCHING_MS 30000

#define BIT(complaint) (1U << (complaint))
#define ENDED_BY_ANSWER (BIT(ANSWERS_LATE) - 1)
#define ENDED_BY_WAKING (BIT(NO_MAC) | BIT(DID_NOT_WAKE) | BIT(DID_NOT_WAKE_SIGNAGE))
#define USUAL_WHILE_SWITCHING (BIT(CANNOT_REACH) | BIT(FRAMES_UNANSWERED) | BIT(STOPPED_ANSWERING))

#define ONE_CLIENT "another controller is connected, and it serves one client at a time"

/* Each is the text before the peer's name, and the text after it. */
static const char *const texts[COMPLAINTS][2] = {
	[CANNOT_REACH] = { "cannot reach ",
			   ". That is usual while the display is off; if it is on, check the "
			   "address and that network control is enabled. Still trying" },
	[HANGS_UP] = { "", " accepts connections and hangs up: most likely " ONE_CLIENT
			   ". Disconnect that one. If it is ser2net, which may be keeping an old "
			   "connection of ours, give it 'kickolduser: true'" },
	[HANGS_UP_ON_WORDS] = { "", " accepts connections and hangs up: either " ONE_CLIENT
				    ", or the keycode is wrong or missing. Disconnect that one, or "
				    "check --keycode-file against the TV's IP Control Setup" },
	[FRAMES_UNANSWERED] = { "", " is not answering, so its connection is being replaced. That "
				    "is usual while its sets are silent in standby. Otherwise "
				    "check the Set IDs, and whether " ONE_CLIENT },
	[NEVER_ANSWERED_PLAIN] = { "",
				   " takes connections but did not answer: it is in standby, "
				   "or " ONE_CLIENT ". Otherwise give the TV's keycode with "
				   "--keycode-file, or use tcp:// for signage and serial servers" },
	[NEVER_ANSWERED_ENCRYPTED] = { "", " takes connections but did not answer: wrong keycode, "
					   "or it is in standby, or " ONE_CLIENT ". Switch it on, "
					   "disconnect the other, or check its IP Control Setup" },
	[STOPPED_ANSWERING] = { "", " takes connections but did not answer. That is usual in "
				    "standby, which silent_standby = on shows as off. If it is on, "
				    "see whether " ONE_CLIENT ", or raise timeout_ms" },
	[WRONG_KEYCODE] = { "",
			    " cannot be deciphered: wrong keycode. Copy it again from the TV's "
			    "IP Control Setup; if that shows none, leave the keycode file out" },
	[NEEDS_KEYCODE] = { "",
			    " does not answer in plain text: give its keycode with --keycode-file" },
	[UNREADABLE] = { "", " has been understood before, but now sent something unreadable. If "
			     "this lasts, check that the address is still this TV's, and that its "
			     "IP Control Setup has not been changed" },
	[NO_TV] = { "", " gave an answer that does not fit the command: is it an LG TV? For "
			"signage and serial servers, use tcp://" },
	[ANSWERS_LATE] = { "", " did not answer a command in time. If the TV is slow, raise "
			       "timeout_ms" },
	[NO_MAC] = { "cannot power on ",
		     ": it needs Wake-on-LAN. Give its MAC address with --mac, or as mac in the "
		     "configuration" },
	[DID_NOT_WAKE] = { "", " did not come on. Turn on Wake On LAN in its IP Control Setup: it "
			       "is off from the factory. If it is on, check --mac and "
			       "--wake-address" },
	[DID_NOT_WAKE_SIGNAGE] = { "", " did not come on. Turn on Wake On LAN in its power "
				       "settings. If it is on, check --mac and --wake-address" },
};

void complain(struct complaints *complaints, enum complaint complaint, const char *detail)
{
	bool is_usual =
		BIT(complaint) & USUAL_WHILE_SWITCHING && now_ms() < complaints->switching_until;

	if (complaints->made & BIT(complaint))
		return;
	complaints->made |= BIT(complaint);
	say_at(is_usual ? LOG_INFO : LOG_WARNING, "%s%s%s%s%s", texts[complaint][0],
	       complaints->name, detail ? ": " : "", detail ?: "", texts[complaint][1]);
}

void note_connected(struct complaints *complaints)
{
	if (complaints->made & BIT(CANNOT_REACH))
		say("connected to %s", complaints->name);
	complaints->made &= ~BIT(CANNOT_REACH);
}

void note_answering(struct complaints *complaints)
{
	if (complaints->made & ENDED_BY_ANSWER)
		say("%s answers now", complaints->name);
	complaints->made &= ~ENDED_BY_ANSWER;
}

void note_awake(struct complaints *complaints)
{
	complaints->made &= ~ENDED_BY_WAKING;
}

void note_switching(struct complaints *complaints)
{
	complaints->switching_until = now_ms() + SWITCHING_MS;
}
