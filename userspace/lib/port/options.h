/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line that lgattach, lgbridge and lgctl bind share. */
#ifndef PORT_OPTIONS_H
#define PORT_OPTIONS_H

#include "conf/options.h"
#include "port/config.h"

enum device_kind {
	SERIAL_DEVICE = 1 << 0,
	NETWORK_DEVICE = 1 << 1,
	USB_TYPE = 1 << 2, /* a usb_id in place of a device */
};

struct options {
	/* These three are the caller's to set. */
	bool may_capture;
	bool surveys; /* it finds the sets and their profiles itself */
	char *(*device_named)(const char *name); /* the device of a set or port; NULL if none */

	struct command_line line;
	struct config config;
	/* From --name and --label, for the sets that a survey is yet to find. */
	const char *name, *label;
	const char *bare_device; /* as it was typed, if device_named() knew it */
	const char *capture; /* from --capture */
	int ask_mac, transcribe; /* lgbridge alone takes these */
};

/* For a program's help text. */
#define SET_OPTIONS_HELP                                                                             \
	"  -s, --set IDS[:PROFILE[:NAME]]\n"                                                         \
	"                          declare sets; IDS is like 1, 1-9 or 0,2,5. May be repeated\n"     \
	"  -p, --profile PROFILE   for sets that name none: tv (default), tv2011, tv2005, plasma,\n" \
	"                          commercial, monitor, signage, signage2018, or webos for ip://\n"
#define KEY_OPTIONS_HELP                                                                            \
	"      --name NAME         for a set; %d stands for its ID, as in wall%d\n"                 \
	"      --label TEXT        what people call it, such as 'Living room'\n"                    \
	"      --inputs LIST       those in use, as in 'hdmi1:PS5, hdmi2:Apple TV, dtv'\n"          \
	"      --groups 'NAME...'  groups that lgctl selects as @NAME\n"                            \
	"      --watch 'FILE...'   the files to poll (default power)\n"                             \
	"      --silent-standby on|off\n"                                                           \
	"                          whether silence means standby\n"                                 \
	"      --volume-max N      refuse a higher volume\n"                                        \
	"      --temperature-max N report overheat from N degrees Celsius on\n"                     \
	"      --warmup-ms N, --timeout-ms N, --slot-ms N, --gap-ms N, --cache-ms N, --poll-ms N\n" \
	"                          timing: see lgdisplay.conf(5)\n"
#define SERIAL_OPTIONS_HELP "  -b, --baud N            the line's speed (default 9600)\n"
#define NETWORK_OPTIONS_HELP                                                \
	"      --mac MAC           power the display on with Wake-on-LAN\n" \
	"      --wake-address ADDR[:PORT]\n"                                \
	"                          where to send that packet\n"             \
	"      --keycode-file FILE holds the keycode, which turns encryption on\n"
#define RUN_OPTIONS_HELP                                                              \
	"      --background        return once the sets exist\n" COMMON_OPTIONS_HELP( \
		"touch no port")

/*
 * Fills in @options, which starts out as all zeroes. It returns only if there is a port to
 * work on: a full path, a valid URL or a usb_id, as @kinds allows. Otherwise it
 * exits: after --help (which prints @help), --version, --check, wrong usage or a bad file.
 */
void parse_options(struct options *options, int argc, char **argv, unsigned int kinds,
		   const char *help);

#endif
