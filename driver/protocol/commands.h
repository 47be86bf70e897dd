/* SPDX-License-Identifier: GPL-2.0-only */
/* The table of commands: what each file of a set sends, which values it takes, and what it does. */
#ifndef LG_COMMANDS_H
#define LG_COMMANDS_H

#include "protocol/pure.h"

/* A family of displays is one bit. Several are ORed, as in LG_TV | LG_PLASMA. */
typedef u32 __bitwise lg_family_t;

#define LG_FAMILY(bit)	((__force lg_family_t)BIT(bit))
#define LG_TV		LG_FAMILY(0)
#define LG_TV2011	LG_FAMILY(1)
#define LG_PLASMA	LG_FAMILY(2)
#define LG_COMMERCIAL	LG_FAMILY(3)
#define LG_MONITOR	LG_FAMILY(4)
#define LG_SIGNAGE	LG_FAMILY(5)
#define LG_SIGNAGE2018	LG_FAMILY(6)
#define LG_TV2005	LG_FAMILY(7)
#define LG_WEBOS	LG_FAMILY(8)
#define LG_ANY_FAMILY	((__force lg_family_t)~0U)

#define LG_OFF		0x00
#define LG_ON		0x01

/*
 * What writing a value does to a set's power. The keys are those of the remote control. They are
 * told apart from the power command because they are never repeated, and a key may switch a set off
 * without the driver learning that it did.
 */
enum lg_effect {
	LG_EFFECT_NONE,
	LG_EFFECT_ON,
	LG_EFFECT_OFF,
	LG_EFFECT_RESTART,
	LG_EFFECT_KEY_ON,
	LG_EFFECT_KEY_OFF,
	LG_EFFECT_KEY_TOGGLE,
};

/* The words of a set's "fault" file, in the order in which it lists them. */
enum lg_fault {
	LG_FAULT_UNKNOWN,
	LG_FAULT_LAMP,
	LG_FAULT_FAN,
	LG_FAULT_NO_SIGNAL,
	LG_FAULT_AC_DOWN,
	LG_FAULT_5V_DOWN,
	LG_FAULT_AV_BOARD,
	LG_FAULT_TEMPERATURE_SENSOR,
	LG_FAULT_NO_REPLY,
	LG_FAULT_GARBAGE,
	LG_FAULT_OVERHEAT,
};

/**
 * struct lg_choice - a value that has a name; a list of these ends with an empty entry
 * @name: what the user writes and reads
 * @code: the byte on the wire
 * @alias: if not 0, a further code that reads as this name
 * @effect: what writing it does, if its command has @can_switch
 * @fault: if not 0, the fault that a set has while it reports this value
 * @is_read_only: a set may report it, but it cannot be written
 * @only: if not 0, the only families that have this choice
 */
struct lg_choice {
	const char *name;
	u8 code;
	u8 alias;
	enum lg_effect effect:8;
	enum lg_fault fault:8;
	bool is_read_only;
	lg_family_t only;
};

enum lg_access {
	LG_R,
	LG_RW,
	LG_W,
	/* Write-only, and never sent a second time: a key that is pressed twice acts twice. */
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
	LG_TYPE_APP,
	LG_TYPES,
};

/*
 * A warm-up probe is a read that shows nothing on the screen, and that a set answers with OK only
 * once it takes commands. The spare is for a set that refuses the first for another reason, as a
 * TV that shows an app refuses to tell its input. Every family needs a first probe.
 */
enum lg_warmup_probe {
	LG_PROBE_NONE,
	LG_PROBE_FIRST,
	LG_PROBE_SPARE,
};

/* The setting of a set that limits a command: what may be written, or what counts as healthy. */
enum lg_limit {
	LG_LIMIT_NONE,
	LG_LIMIT_VOLUME,
	LG_LIMIT_TEMPERATURE,
	LG_LIMITS,
};

/**
 * struct lg_command - one file of a set, in some families
 * @families: the families that have it
 * @name: the file's name
 * @opcode: its two letters on the wire. One that begins with '@' is for lgbridge, and no display.
 * @access: whether it can be read, written, and written again after a timeout
 * @type: the form of its values
 * @choices: its named values, if it has any
 * @min: the lowest byte of a level
 * @max: the highest byte of a level, or the most columns and rows of a wall
 * @usual_max: if not 0, where most models' range ends. A step from this level or below stops
 *	here: with 50, "+10" takes 45 to 50, but takes 60 to 70.
 * @any_code: a code may also be written as 0xhh
 * @subcommand_len: how many bytes @subcommand has: none, one or two
 * @subcommand: the bytes that come before the value, and that an OK repeats
 * @is_slow: a set may acknowledge a write only when it has carried it out, so it gets slow_ms
 * @can_switch: some of its choices have an effect on the set's power
 * @is_root_only: it can do lasting harm, so the programs and the udev rule keep it for root
 * @probe: whether reading it can show that a warm-up is over
 * @limit: the setting that limits it, if any
 */
struct lg_command {
	lg_family_t families;
	const char *name;
	const char *opcode;
	enum lg_access access;
	enum lg_type type;
	const struct lg_choice *choices;
	u8 min;
	u8 max;
	u8 usual_max;
	bool any_code;
	u8 subcommand_len;
	u16 subcommand;
	bool is_slow;
	bool can_switch;
	bool is_root_only;
	enum lg_warmup_probe probe;
	enum lg_limit limit;
};

extern const struct lg_command lg_commands[];
extern const size_t lg_command_count;
extern const char *const lg_limit_names[LG_LIMITS];

/* Every family has the power command, which is the table's first row. */
#define LG_POWER_COMMAND	(&lg_commands[0])

static inline bool lg_command_is_readable(const struct lg_command *command)
{
	return command->access == LG_R || command->access == LG_RW;
}

/* Its value is the display's own text, and has no code. */
static inline bool lg_command_is_text(const struct lg_command *command)
{
	return command->type == LG_TYPE_TEXT || command->type == LG_TYPE_HEX_TEXT ||
	       command->type == LG_TYPE_APP;
}

static inline bool lg_effect_may_switch_off(enum lg_effect effect)
{
	return effect == LG_EFFECT_OFF || effect == LG_EFFECT_KEY_OFF ||
	       effect == LG_EFFECT_KEY_TOGGLE;
}

#endif
