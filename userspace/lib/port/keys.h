/* SPDX-License-Identifier: GPL-2.0-only */
/* The settings that a file or a command line can hold, and the values of each. */
#ifndef PORT_KEYS_H
#define PORT_KEYS_H

#include <stdbool.h>

#define DEFAULT_BAUD "9600"
#define MAX_NAME_LENGTH 31
/* The value of KEY_DETECTED for a set that was only assumed to be there. */
#define NOTHING_DETECTED "nothing"
#define NO_GROUPS "none"

enum key {
	KEY_DEVICE,
	KEY_USB_ID,
	KEY_BAUD,
	KEY_MAC,
	KEY_WAKE_ADDRESS,
	KEY_KEYCODE_FILE,
	KEY_TIMEOUT_MS,
	KEY_SLOT_MS,
	KEY_GAP_MS,
	KEY_CACHE_MS,
	KEY_POLL_MS,
	KEY_PROFILE,
	KEY_NAME,
	KEY_SILENT_STANDBY,
	KEY_WATCH,
	KEY_WARMUP_MS,
	KEY_GROUPS,
	KEY_DETECTED,
	KEY_COUNT
};

enum key_flag {
	OF_PORT = 1 << 0,
	OF_SET = 1 << 1, /* with OF_PORT: the port's value is the default of its sets */
	IN_SYSFS = 1 << 2, /* written to the file of the same name */
	NETWORK_ONLY = 1 << 3,
	NEVER_QUOTED = 1 << 4, /* a wrong value may be the keycode itself */
	ZERO_IS_OFF = 1 << 5,
	RECORDED = 1 << 6, /* any user may learn it of a running port: see port/record.h */
	NO_OPTION = 1 << 7,
};

struct key_rule {
	const char *name;
	unsigned int flags;
	/* The one spelling of the value, to be freed; NULL if @text is not a value. */
	char *(*spell)(const struct key_rule *rule, const char *text);
	const char *expected;
	unsigned int min, max;
};

extern const struct key_rule key_rules[KEY_COUNT];

/* KEY_COUNT for an unknown name. Letter case does not matter, and '-' is '_'. */
enum key find_key(const char *name);

#endif
