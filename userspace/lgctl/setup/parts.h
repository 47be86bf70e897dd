/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of lgctl bind and unbind offer one another. lgctl doctor uses it too. */
#ifndef LGCTL_SETUP_PARTS_H
#define LGCTL_SETUP_PARTS_H

#include "port/bindings.h"
#include "sets/sets.h"

/* target.c */

struct target {
	struct bindings *bindings;
	struct adapter adapter; /* all zeroes for a display on the network */
	const struct config *file; /* NULL if the port is not bound */
	struct config config; /* the file's settings, then the options' */
};

/* @request has a device or a usb_id. Returns 0, or -1 having named the cure. */
int find_target(struct target *target, struct bindings *bindings, const struct config *request);

/* The unit that holds it when it is bound by @file; to be freed. */
char *target_unit(const struct target *target, const char *file);

/* Whether it is attached now, and under what name. */
bool target_port(const struct target *target, char port[TTY_NAME_SIZE]);

/* names.c */

/* That the names are free. Each returns 0, or -1 having said why. */
int check_given_names(const struct target *target);
int check_name(const struct target *target, const char *name);

/* Names the sets that have no name yet. */
void choose_names(struct target *target);

/* A path in /etc/lgdisplay that is free, for a file with this name if possible; to be freed. */
char *free_file_path(const char *name);
/* The name of its first set, other than the broadcast set. */
const char *first_set_name(const struct config *config);

/* systemd.c */

/* To be freed. */
char *port_unit(const char *tty);
char *network_unit(const char *file);

/* Each returns whether it worked. Without systemd they do nothing, and fail. */
bool run_quietly(const char *const argv[]);
bool systemctl(const char *verb, const char *unit);
/* Has udev run its rules on the port again. */
bool udev_trigger(const char *tty);
/* The same, unless @tty is NULL, and waits for all that udev has to do. */
bool udev_refresh(const char *tty);

void show_unit_log(const char *unit);

/* guard.c */

/* Held until we exit, so two binds cannot choose one name. Returns 0, or -1 having said why. */
int lock_config_directory(void);

/* Unless it is dismissed, the guard restarts the unit after we have ended. @tty may be empty. */
void guard_unit(const char *unit, const char *tty);
void dismiss_guards(void);

/* holder.c */

/*
 * Becomes lgattach or lgbridge, as @config needs. @argument is a further one, or NULL.
 * Returns only on failure, having said why.
 */
void exec_holder(const struct config *config, const char *file, const char *argument);

/* probe.c */

struct probe {
	pid_t holder;
	FILE *output;
	char port[TTY_NAME_SIZE];
	char directory[TTY_NAME_SIZE + sizeof(PORT_CLASS)];
};

/*
 * Attaches @config's device with its port settings and no polling. Only set 0 is declared, which
 * causes no traffic; but an ip:// device gets its one set. Returns 0, or -1 once the cause has
 * been given. The holder ends when we do, at the latest.
 */
int probe_begin(struct probe *probe, const struct config *config);
void probe_end(const struct probe *probe);

/* Each asks the TV of an ip:// device. To be freed; NULL once the cause has been given. */
char *probe_mac(const struct config *config);
char *probe_transcript(const struct config *config);

/* raw.c */

struct reading {
	char text[256];
	unsigned long long code;
	int error; /* negative; -ENOENT if the profile has no such reading */
};

/* Reads @file as if the set had that profile. */
struct reading read_as(const struct set *set, const char *profile, const char *file);

/* families.c */

/* The families that no read tells apart, unless a monitor is on DisplayPort or USB-C. */
#define LOOK_ALIKES "tv2011", "plasma", "monitor"

struct verdict {
	/* The one to choose, and all that the answers allow. */
	const char *profile, *possible[5];
	const char *reason;
};

/* The questions to one set. The caller gives the first two members. */
struct interview {
	struct reading (*ask)(struct interview *interview, const char *profile, const char *file);
	unsigned int id;
	bool told_input, told_anything;
	struct reading last;
};

const struct verdict *ask_for_family(struct interview *interview);

/* detect.c */

enum outcome {
	SET_IS_SILENT,
	SET_IS_OFF,
	SET_TELLS_NOTHING,
	SET_CANNOT_BE_ASKED,
	FAMILY_FOUND,
};

struct detection {
	enum outcome outcome;
	/* For SET_CANNOT_BE_ASKED; negative. */
	int error;
	/* For FAMILY_FOUND. The model is like " (75UH5F-HJ)", or empty. */
	const struct verdict *verdict;
	char model[sizeof(struct reading)];
};

/* Prints nothing, and may run in any thread. */
struct detection detect_family(const struct set *set);

/* Whether the set answers a power read at all. */
bool set_answers(const struct set *set);

/* guesses.c */

/* Brings the records in @config up to date with its @file, if any, and with the options. */
void review_guesses(struct config *config, const struct config *file, const struct config *request);

bool profile_is_open(const struct config *config, unsigned int id);

/* Whether the set was declared only because none answered. */
bool set_is_assumed(const struct config *config, unsigned int id);

/* Returns 0, or -1 having said why the set's other settings rule that profile out. */
int pin_profile(struct config *config, unsigned int id, const char *profile);

/* survey.c */

/*
 * Puts what is found into @config, and tells the user. What the user has given stays, whether in
 * @request, which holds the options, or in @file, which is NULL for a new port. This also shows
 * that the port can be had at all. Returns 0, or -1 having said why.
 */
int survey_port(struct config *config, const struct config *file, const struct config *request);

/* changes.c */

void say_changes(const struct config *before, const struct config *after);

/* edit.c */

/* All or nothing. A symbolic link stays one. Returns 0, or -1 having said why. */
int replace_file(const char *link, const char *text);

/*
 * Makes @path mean @wanted, atomically. @present is what it means now, or NULL if it is new.
 * @wanted may drop sets, and keys that have a line to themselves. Returns 0, or -1 having said why.
 */
int write_config(const char *path, const struct config *present, const struct config *wanted);
/* The same for lgctl unbind. It keeps 0.1's header, so the next bind still detects profiles. */
int write_fewer_sets(const struct config *present, const struct config *wanted);

/* Whether the file has no comment, layout, tunable, group or label of the user's. */
bool is_unedited(const struct config *config);

/* Whether the file was written by an lgctl bind that detected no profiles. */
bool has_old_header(const struct config *config);

/* rewrite.c */

/* @text means @present. The result is to be freed, and to be checked: it should mean @wanted. */
char *edited_text(const char *text, const struct config *present, const struct config *wanted);

#endif
