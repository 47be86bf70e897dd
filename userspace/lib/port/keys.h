/* SPDX-License-Identifier: GPL-2.0-only */
/* The settings of a port and its sets, and the values of each. */
#ifndef PORT_KEYS_H
#define PORT_KEYS_H

#include "conf/format.h"

#define DEFAULT_BAUD "9600"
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
	KEY_VOLUME_MAX,
	KEY_TEMPERATURE_MAX,
	KEY_GROUPS,
	KEY_LABEL,
	KEY_INPUTS,
	KEY_DETECTED,
	KEY_COUNT
};

enum port_key_flag {
	OF_PORT = FIRST_OWN_FLAG,
	OF_SET = OF_PORT << 1, /* with OF_PORT: the port's value is the default of its sets */
	IN_SYSFS = OF_PORT << 2, /* written to the file of the same name */
	NETWORK_ONLY = OF_PORT << 3,
	RECORDED = OF_PORT << 4, /* any user may learn it of a running port: see port/record.h */
};

extern const struct key_rule key_rules[KEY_COUNT];

#endif
