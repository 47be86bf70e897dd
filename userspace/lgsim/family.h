/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The commands that each family of sets understands. This shares nothing with the driver, so that a
 * mistake in one shows up as a difference from the other.
 */
#ifndef LGSIM_FAMILY_H
#define LGSIM_FAMILY_H

#include <stdbool.h>
#include <stddef.h>

enum family {
	TV = 1 << 0,
	TV2011 = 1 << 1,
	PLASMA = 1 << 2,
	COMMERCIAL = 1 << 3,
	MONITOR = 1 << 4,
	SIGNAGE = 1 << 5,
	SIGNAGE2018 = 1 << 6,
	TV2005 = 1 << 7,
	/* What a TV has besides, when it speaks LG's words. */
	WORDS = 1 << 8,
};

#define FAMILY_NAMES \
	"tv, tv2011, tv2005, plasma, commercial, monitor, signage, signage2018 or webos"
/* An opcode is two letters and a sub-command of up to two bytes in hex, such as "snaf90". */
#define OPCODE_SIZE sizeof("snaf90")

/* 2010-01-01, which signage shows until it is given a date. */
#define NO_DATE "000101"

enum key {
	KEY_VOLUME_UP = 0x02,
	KEY_VOLUME_DOWN = 0x03,
	KEY_POWER = 0x08,
	KEY_MUTE = 0x09,
	KEY_POWER_ON = 0xc4,
	KEY_POWER_OFF = 0xc5,
};

struct command {
	/* Two letters, then the sub-command if there is one. */
	const char *opcode;
	unsigned int families;
	/* What a new set answers to a read, or NULL if the command cannot be read. */
	const char *initial;
	/* The single bytes that may be written, such as "00-02 10". */
	const char *codes;
	/* Used in place of @codes for other data. With neither, the command cannot be written. */
	bool (*check)(const unsigned char *data, size_t count);
};

#define MAX_COMMANDS 192

extern const struct command commands[];
extern const size_t command_count;

/* Returns 0 for an unknown name. */
enum family family_named(const char *name);
const struct command *family_command(enum family family, const char *opcode);
/* Whether a longer opcode begins with @start, as "sv02" does with "sv". */
bool family_has_subcommands(enum family family, const char *start);
bool command_accepts(const struct command *command, const unsigned char *data, size_t count);
/* Both return -1 for an unknown name. A list is like " off=00 on=01", with a leading space. */
int code_named(const char *list, const char *name);
int key_named(const char *name);

#endif
