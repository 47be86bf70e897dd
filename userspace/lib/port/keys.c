// SPDX-License-Identifier: GPL-2.0-only
#include "port/keys.h"

#include <ctype.h>
#include <string.h>

#include "base/lists.h"
#include "base/message.h"
#include "base/text.h"
#include "conf/address.h"
#include "port/inputs.h"

#define LIST_SEPARATORS " \t,"

static char *lower_if(bool valid, const char *text)
{
	return valid ? lower(must(strdup(text))) : NULL;
}

static char *one_of(const char *const list[], const char *text)
{
	while (*list && strcasecmp(*list, text) != 0)
		list++;
	return *list ? must(strdup(*list)) : NULL;
}

static SPELLER(spell_path)
{
	for (const char *letter = text; *letter; letter++) {
		/* Such a path could not be written to a file and read back the same. */
		if (iscntrl((unsigned char)*letter) || strchr("\";", *letter))
			return NULL;
	}
	return text[0] == '/' ? must(strdup(text)) : NULL;
}

static SPELLER(spell_device)
{
	struct url url;

	return parse_url(text, &url) ? url_text(&url) : spell_path(rule, text);
}

static SPELLER(spell_usb_id)
{
	return lower_if(strspn(text, HEX_DIGITS) == 4 && text[4] == ':' && strlen(text) == 9 &&
				made_of(text + 5, HEX_DIGITS),
			text);
}

static SPELLER(spell_baud)
{
	return one_of(LIST("1200", "2400", "4800", "9600", "19200", "38400", "57600", "115200"),
		      text + strspn(text, "0"));
}

static SPELLER(spell_mac)
{
	uint8_t mac[MAC_BYTES];

	return parse_mac(text, mac) ? mac_text(mac) : NULL;
}

static SPELLER(spell_wake_address)
{
	struct address address;

	return parse_address(text, WAKE_PORT, &address) ? address_text(&address) : NULL;
}

static SPELLER(spell_profile)
{
	char *name __free(memory) = lower(copy_of(text));

	return find_profile(name) ? copy_of(name) : NULL;
}

static SPELLER(spell_detected)
{
	return one_of(LIST(NOTHING_DETECTED), text) ?: spell_profile(rule, text);
}

static bool is_name(const char *text)
{
	return made_of(text, LG_NAME_CHARACTERS) && strlen(text) <= LG_NAME_LENGTH_MAX;
}

static SPELLER(spell_name)
{
	return is_name(text) ? must(strdup(text)) : NULL;
}

/* Whether the profile has these files is checked once the profile is known. */
static SPELLER(spell_watch)
{
	struct strings files __free(strings) = strings_split(text, LIST_SEPARATORS);
	bool valid = files.count && made_of(text, NAME_CHARACTERS LIST_SEPARATORS);

	return valid ? lower(strings_join(&files, " ")) : NULL;
}

/* A group may be written as lgctl selects it, with an @. */
static SPELLER(spell_groups)
{
	struct strings given __free(strings) = strings_split(text, LIST_SEPARATORS);
	struct strings groups __free(strings) = {};
	bool valid = given.count;

	for_each_string(group, &given) {
		const char *name = group + (*group == '@');

		valid &= is_name(name) && (given.count == 1 || strcmp(name, NO_GROUPS) != 0);
		if (!strings_have(&groups, name))
			strings_add(&groups, name);
	}
	return valid ? strings_join(&groups, " ") : NULL;
}

#define MILLISECONDS(name, flags, min, max)                                       \
	{                                                                         \
		name, (flags) | IN_SYSFS, spell_number,                           \
			"milliseconds, " QUOTED(min) " to " QUOTED(max), min, max \
	}
#define NAME_FORM "up to " QUOTED(LG_NAME_LENGTH_MAX) " of a-z A-Z 0-9 _ -"

const struct key_rule key_rules[KEY_COUNT] = {
	[KEY_DEVICE] = { "device", OF_PORT | NEVER_QUOTED | RECORDED, spell_device,
			 "a full path such as /dev/ttyUSB0, tcp://HOST[:PORT] or ip://HOST[:PORT], "
			 "with an IPv6 address in [brackets] and IPv4 numbers up to 255" },
	[KEY_USB_ID] = { "usb_id", OF_PORT, spell_usb_id,
			 "VENDOR:PRODUCT as lsusb shows them, such as 0557:2008" },
	[KEY_BAUD] = { "baud", OF_PORT, spell_baud,
		       "one of 1200 2400 4800 9600 19200 38400 57600 115200", .letter = 'b' },
	[KEY_MAC] = { "mac", OF_PORT | NETWORK_ONLY | NEVER_QUOTED | RECORDED, spell_mac,
		      "six hex bytes, such as a8:23:fe:01:02:03" },
	[KEY_WAKE_ADDRESS] = { "wake_address", OF_PORT | NETWORK_ONLY, spell_wake_address,
			       "HOST[:PORT], with an IPv6 address in [brackets] and IPv4 numbers up to 255" },
	[KEY_KEYCODE_FILE] = { "keycode_file", OF_PORT | NETWORK_ONLY | NEVER_QUOTED, spell_path,
			       "the full path of a file that holds the keycode" },
	[KEY_TIMEOUT_MS] =
		MILLISECONDS("timeout_ms", OF_PORT, LG_TIMEOUT_MS_MIN, LG_TIMEOUT_MS_MAX),
	[KEY_SLOT_MS] = MILLISECONDS("slot_ms", OF_PORT, LG_SLOT_MS_MIN, LG_SLOT_MS_MAX),
	[KEY_GAP_MS] = MILLISECONDS("gap_ms", OF_PORT, 0, LG_GAP_MS_MAX),
	[KEY_CACHE_MS] = MILLISECONDS("cache_ms", OF_PORT, 0, LG_CACHE_MS_MAX),
	[KEY_POLL_MS] = { "poll_ms", OF_PORT | IN_SYSFS | ZERO_IS_OFF, spell_number,
			  "milliseconds, " QUOTED(LG_POLL_MS_MIN) " to " QUOTED(
				  LG_POLL_MS_MAX) ", or 0 for no polling",
			  LG_POLL_MS_MIN, LG_POLL_MS_MAX },
	[KEY_PROFILE] = { "profile", OF_PORT | OF_SET | RECORDED, spell_profile,
			  "one of " PROFILE_NAMES, .letter = 'p' },
	[KEY_NAME] = { "name", OF_SET, spell_name, NAME_FORM ", with %d for the Set ID" },
	[KEY_SILENT_STANDBY] = { "silent_standby", OF_PORT | OF_SET | IN_SYSFS, spell_switch,
				 "on or off" },
	[KEY_WATCH] = { "watch", OF_PORT | OF_SET | IN_SYSFS, spell_watch,
			"file names with spaces between them, or none" },
	[KEY_WARMUP_MS] = MILLISECONDS("warmup_ms", OF_PORT | OF_SET, 0, LG_WARMUP_MS_MAX),
	[KEY_VOLUME_MAX] = { "volume_max", OF_PORT | OF_SET | IN_SYSFS, spell_number,
			     "a volume, 0 to " QUOTED(LG_VOLUME_MAX), 0, LG_VOLUME_MAX },
	[KEY_TEMPERATURE_MAX] = { "temperature_max", OF_PORT | OF_SET | IN_SYSFS, spell_number,
				  "degrees Celsius, up to " QUOTED(
					  LG_TEMPERATURE_MAX) ", or 0 for no limit",
				  0, LG_TEMPERATURE_MAX },
	[KEY_GROUPS] = { "groups", OF_PORT | OF_SET | RECORDED, spell_groups,
			 "names of " NAME_FORM " with spaces between them, or " NO_GROUPS },
	[KEY_LABEL] = { "label", OF_SET | RECORDED, spell_free_text,
			"up to " QUOTED(LABEL_LENGTH_MAX) " characters of text, saved as UTF-8", 0,
			LABEL_LENGTH_MAX },
	[KEY_INPUTS] = { "inputs", OF_PORT | OF_SET | RECORDED, spell_inputs,
			 "different inputs, each with an optional label in UTF-8, and commas between "
			 "them, such as hdmi1:PS5, hdmi2:Apple TV, dtv" },
	[KEY_DETECTED] = { "detected", OF_SET | NO_OPTION, spell_detected,
			   "a profile, or " NOTHING_DETECTED },
};
