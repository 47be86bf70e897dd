// SPDX-License-Identifier: GPL-2.0-only
#include "common/keys.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "common/address.h"
#include "common/message.h"
#include "common/profiles.h"
#include "common/words.h"

#define SPELLER(name) \
	static char *name(const struct key_rule *rule __attribute__((unused)), const char *text)

static char *lower_if(bool valid, const char *text)
{
	return valid ? lower(must(strdup(text))) : NULL;
}

static char *one_of(const char *list, const char *text)
{
	char *word = lower(must(strdup(text)));

	if (has_word(list, word))
		return word;
	free(word);
	return NULL;
}

SPELLER(spell_path)
{
	for (const char *letter = text; *letter; letter++) {
		/* A file could not hold these and mean the same. */
		if (iscntrl((unsigned char)*letter) || strchr("\";", *letter))
			return NULL;
	}
	return text[0] == '/' ? must(strdup(text)) : NULL;
}

SPELLER(spell_device)
{
	struct url url;

	return parse_url(text, &url) ? url_text(&url) : spell_path(rule, text);
}

SPELLER(spell_usb_id)
{
	return lower_if(strspn(text, HEX_DIGITS) == 4 && text[4] == ':' && strlen(text) == 9 &&
				made_of(text + 5, HEX_DIGITS),
			text);
}

SPELLER(spell_baud)
{
	return one_of(BAUD_RATES, text + strspn(text, "0"));
}

SPELLER(spell_mac)
{
	uint8_t mac[MAC_BYTES];

	return parse_mac(text, mac) ? mac_text(mac) : NULL;
}

SPELLER(spell_wake_address)
{
	struct address address;

	return parse_address(text, WAKE_PORT, &address) ? address_text(&address) : NULL;
}

SPELLER(spell_number)
{
	unsigned int number;

	if (!parse_number(text, 0, rule->max, &number))
		return NULL;
	if (number < rule->min && (number || !(rule->flags & ZERO_IS_OFF)))
		return NULL;
	return text_of("%u", number);
}

SPELLER(spell_profile)
{
	return one_of(PROFILE_NAMES, text);
}

SPELLER(spell_detected)
{
	return one_of(PROFILE_NAMES " " NOTHING_DETECTED, text);
}

SPELLER(spell_name)
{
	if (!made_of(text, NAME_CHARACTERS) || strlen(text) > MAX_NAME_LENGTH)
		return NULL;
	return must(strdup(text));
}

SPELLER(spell_switch)
{
	char *word = one_of("on yes true 1 off no false 0", text);
	bool on;

	if (!word)
		return NULL;
	on = has_word("on yes true 1", word);
	free(word);
	return must(strdup(on ? "on" : "off"));
}

/* Whether the profile has these files is checked once the profile is known. */
SPELLER(spell_watch)
{
	char *list =
		lower_if(made_of(text, NAME_CHARACTERS " \t,") && !made_of(text, " \t,"), text);
	char *end = list;

	if (!list)
		return NULL;
	for (const char *from = list; *from; from++) {
		if (!strchr(" \t,", *from))
			*end++ = *from;
		else if (end > list && end[-1] != ' ')
			*end++ = ' ';
	}
	*end = '\0';
	return trim(list);
}

#define MILLISECONDS(name, flags, min, max)                                                     \
	{                                                                                       \
		name, (flags) | IN_SYSFS, spell_number, "milliseconds, " #min " to " #max, min, \
			max                                                                     \
	}

const struct key_rule key_rules[KEY_COUNT] = {
	[KEY_DEVICE] = { "device", OF_PORT | NEVER_QUOTED, spell_device,
			 "a full path such as /dev/ttyUSB0, tcp://HOST[:PORT] or ip://HOST[:PORT], "
			 "with an IPv6 address in [brackets] and IPv4 numbers up to 255",
			 0, 0 },
	[KEY_USB_ID] = { "usb_id", OF_PORT, spell_usb_id,
			 "VENDOR:PRODUCT as lsusb shows them, such as 0557:2008", 0, 0 },
	[KEY_BAUD] = { "baud", OF_PORT, spell_baud, "one of " BAUD_RATES, 0, 0 },
	[KEY_MAC] = { "mac", OF_PORT | NETWORK_ONLY | NEVER_QUOTED, spell_mac,
		      "six hex bytes, such as a8:23:fe:01:02:03", 0, 0 },
	[KEY_WAKE_ADDRESS] = { "wake_address", OF_PORT | NETWORK_ONLY, spell_wake_address,
			       "HOST[:PORT], with an IPv6 address in [brackets] and IPv4 numbers up to 255",
			       0, 0 },
	[KEY_KEYCODE_FILE] = { "keycode_file", OF_PORT | NETWORK_ONLY | NEVER_QUOTED, spell_path,
			       "the full path of a file that holds the keycode", 0, 0 },
	[KEY_TIMEOUT_MS] = MILLISECONDS("timeout_ms", OF_PORT, 10, 60000),
	[KEY_SLOT_MS] = MILLISECONDS("slot_ms", OF_PORT, 1, 60000),
	[KEY_GAP_MS] = MILLISECONDS("gap_ms", OF_PORT, 0, 10000),
	[KEY_CACHE_MS] = MILLISECONDS("cache_ms", OF_PORT, 0, 3600000),
	[KEY_POLL_MS] = { "poll_ms", OF_PORT | IN_SYSFS | ZERO_IS_OFF, spell_number,
			  "milliseconds, 10 to 3600000, or 0 for no polling", 10, 3600000 },
	[KEY_PROFILE] = { "profile", OF_PORT | OF_SET, spell_profile, "one of " PROFILE_NAMES, 0,
			  0 },
	[KEY_NAME] = { "name", OF_SET, spell_name, "up to 31 of a-z A-Z 0-9 _ -", 0, 0 },
	[KEY_SILENT_STANDBY] = { "silent_standby", OF_PORT | OF_SET | IN_SYSFS, spell_switch,
				 "on or off", 0, 0 },
	[KEY_WATCH] = { "watch", OF_PORT | OF_SET | IN_SYSFS, spell_watch,
			"file names with spaces between them, or none", 0, 0 },
	[KEY_WARMUP_MS] = MILLISECONDS("warmup_ms", OF_PORT | OF_SET, 0, 600000),
	[KEY_DETECTED] = { "detected", OF_SET, spell_detected, "a profile, or " NOTHING_DETECTED, 0,
			   0 },
};

enum key find_key(const char *name)
{
	char *plain = lower(must(strdup(name)));
	enum key key = 0;

	for (char *dash = plain; (dash = strchr(dash, '-'));)
		*dash = '_';
	while (key < KEY_COUNT && strcmp(key_rules[key].name, plain) != 0)
		key++;
	free(plain);
	return key;
}
