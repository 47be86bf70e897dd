/* SPDX-License-Identifier: GPL-2.0-only */
/* The families of displays, and the commands that each one has. */
#ifndef LG_PROFILE_H
#define LG_PROFILE_H

#include "protocol/pure.h"

#define LG_TV		BIT(0)
#define LG_TV2011	BIT(1)
#define LG_PLASMA	BIT(2)
#define LG_COMMERCIAL	BIT(3)
#define LG_MONITOR	BIT(4)
#define LG_SIGNAGE	BIT(5)
#define LG_SIGNAGE2018	BIT(6)

#define LG_OFF		0x00
#define LG_ON		0x01
#define LG_RESTART	0x02
#define LG_KEY_POWER	0x08
#define LG_KEY_POWER_ON	0xc4
#define LG_KEY_POWER_OFF	0xc5

/* Some sets acknowledge a slow command only when they have carried it out. */
#define LG_SLOW_MS	5000

struct lg_profile {
	const char *name;
	u8 family;
	u16 max_id;
	bool silent_standby;
	/* Elsewhere the data of an NG means nothing. */
	bool has_ng_codes;
};

/* Lists of these end with an empty entry. */
struct lg_choice {
	const char *name;
	u8 code;
	/* If not 0: a further code that reads as this name. */
	u8 alias;
	/* If not 0: the families that have this choice. */
	u8 only;
};

enum lg_access {
	LG_R,
	LG_RW,
	LG_W,
	/* Doing it twice is not the same as doing it once. */
	LG_ONCE,
};

enum lg_type {
	LG_TYPE_LEVEL,
	LG_TYPE_CHOICE,
	LG_TYPE_NUMBER,
	LG_TYPE_TEXT,
	LG_TYPE_KEY,
	LG_TYPE_TILE,
	LG_TYPE_EQUALIZER,
	LG_TYPE_3D_MODE,
	LG_TYPE_CHANNEL,
	LG_TYPE_HEX_TEXT,
	LG_TYPE_KELVIN,
	LG_TYPE_DATE,
	LG_TYPE_TIME,
	LG_TYPE_INPUTS,
	LG_TYPE_TILE_STATE,
	LG_TYPES,
};

struct lg_command {
	u8 families;
	const char *name;
	const char *opcode;
	enum lg_access access;
	enum lg_type type;
	const struct lg_choice *choices;
	u8 min;
	u8 max;
	/* If not 0: most sets end here, so a step from this level or below stops here too. */
	u8 usual_max;
	/* A write is given LG_SLOW_MS at least. */
	bool is_slow;
	/* A code may also be written as 0xhh. */
	bool any_code;
	/* The bytes that come before the value, and that an OK repeats: none, one or two. */
	u8 subcommand_len;
	u16 subcommand;
};

/* The first profile is the default. */
extern const struct lg_profile lg_profiles[];
extern const size_t lg_profile_count;

extern const struct lg_command lg_commands[];
extern const size_t lg_command_count;

/* Every family has it, and it is the first. */
#define LG_POWER_COMMAND	(&lg_commands[0])

const struct lg_command *lg_profile_command(const struct lg_profile *profile, const char *name);

static inline bool lg_profile_has(const struct lg_profile *profile,
				  const struct lg_command *command)
{
	return command->families & profile->family;
}

static inline bool lg_command_is_readable(const struct lg_command *command)
{
	return command->access == LG_R || command->access == LG_RW;
}

/* Its value is the display's own text, and has no code. */
static inline bool lg_command_is_text(const struct lg_command *command)
{
	return command->type == LG_TYPE_TEXT || command->type == LG_TYPE_HEX_TEXT;
}

#endif
