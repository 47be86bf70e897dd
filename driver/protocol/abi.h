/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The names, limits and defaults that users see in sysfs and in uevents. The driver and the
 * programs both take them from here. Scripts rely on them, so none may change its meaning.
 *
 * This header has only macros, and includes nothing. Numbers are plain decimals, so that a program
 * can quote one in a message with the # operator.
 */
#ifndef LG_ABI_H
#define LG_ABI_H

#define LG_LDISC_NAME		"lgdisplay"
#define LG_SET_CLASS		"lgdisplay"
#define LG_PORT_CLASS		"lgdisplay_port"

/* Every uevent of a set has the first three keys. A change adds the file and its new value. */
#define LG_UEVENT_SET_ID	"LGDISPLAY_SET_ID"
#define LG_UEVENT_PROFILE	"LGDISPLAY_PROFILE"
#define LG_UEVENT_PORT		"LGDISPLAY_PORT"
#define LG_UEVENT_FILE		"LGDISPLAY_EVENT"
#define LG_UEVENT_VALUE		"LGDISPLAY_VALUE"

#define LG_BROADCAST_ID		0
#define LG_ID_MAX		1000
#define LG_DEFAULT_PROFILE_NAME	"tv"

/* A set's name. The default is "set01", or "set01-ttyUSB1" if another port has taken that. */
#define LG_NAME_LENGTH_MAX	31
#define LG_NAME_CHARACTERS	"0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_-"
#define LG_NAME_FORMAT		"set%02u"
#define LG_LONG_NAME_FORMAT	"set%02u-%s"

/* A port has the name of its tty, cut to this size. */
#define LG_PORT_NAME_SIZE	32

/* What a port's directory holds besides its sets, so no set can have one of these names. */
#define LG_PORT_FILES	{ "new_set", "delete_set", "profiles", "scan", "timeout_ms", "slot_ms", \
			  "gap_ms", "cache_ms", "poll_ms", "statistics", "subsystem", "uevent" }

/* "input_available" lists the values that "input" takes. */
#define LG_CHOICES_SUFFIX	"_available"
/* The most inputs that "failover_inputs" takes. It cannot grow: each is one byte of a u64. */
#define LG_INPUTS_MAX		8

/* What "app" takes besides its names. */
#define LG_APP_ID_LENGTH_MAX	64
#define LG_APP_ID_CHARACTERS	LG_NAME_CHARACTERS "."
/* An 'x' would end a reply, so lgbridge sends this in its place in an app's ID. */
#define LG_APP_ID_X		'*'

/* With this ioctl on its pty, lgbridge says that the far end is itself, and no display. */
#define LG_IOC_BRIDGE		_IO('L', 0x60)

/* A port's tunables. A minimum or default that is not given is 0. A poll_ms of 0 means off. */
#define LG_TIMEOUT_MS_MIN	10
#define LG_TIMEOUT_MS_MAX	60000
#define LG_TIMEOUT_MS_DEFAULT	1000
#define LG_SLOT_MS_MIN		1
#define LG_SLOT_MS_MAX		60000
#define LG_SLOT_MS_DEFAULT	200
#define LG_GAP_MS_MAX		10000
#define LG_CACHE_MS_MAX		3600000
#define LG_CACHE_MS_DEFAULT	1000
#define LG_POLL_MS_MIN		10
#define LG_POLL_MS_MAX		3600000
#define LG_POLL_MS_DEFAULT	5000

/* A set's tunable. Its default is one of the profile's habits. */
#define LG_WARMUP_MS_MAX	600000

/* The highest values of a set's volume_max and temperature_max. */
#define LG_VOLUME_MAX		100
#define LG_TEMPERATURE_MAX	255

#endif
