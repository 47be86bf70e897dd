/* SPDX-License-Identifier: GPL-2.0-only */
/* One port's configuration, whether it came from a file or from options. */
#ifndef PORT_CONFIG_H
#define PORT_CONFIG_H

#include <stdbool.h>
#include <stdio.h>

#include "base/message.h"
#include "port/keys.h"
#include "port/profiles.h"

extern const struct format port_format;

struct section {
	struct setting settings[KEY_COUNT];
	int line;
	unsigned int id; /* of a set */
};

/* Starts out as all zeroes. */
struct config {
	const char *file;
	struct section port;
	struct section *sets[LG_ID_MAX + 1]; /* by Set ID; NULL if not declared */
	bool detects_profiles; /* a set with no profile may yet get any, so it may watch any file */
	char *error; /* the first one, with its file and line */
};

struct id_list {
	bool has[LG_ID_MAX + 1];
};

/* NOLINTBEGIN(bugprone-macro-parentheses): id is being declared */
#define for_each_set(config, id)                             \
	for (unsigned int id = 0; (id) <= LG_ID_MAX; (id)++) \
		if ((config)->sets[id])
/* NOLINTEND(bugprone-macro-parentheses) */

static inline const char *port_value(const struct config *config, enum key key)
{
	return config->port.settings[key].text;
}

/* The set's own setting, or else the port's. */
const struct setting *set_setting(const struct config *config, unsigned int id, enum key key);
const char *set_profile(const struct config *config, unsigned int id);
unsigned int config_set_count(const struct config *config);

/* Declares the set if need be. */
struct section *config_declare(struct config *config, unsigned int id);
void config_undeclare(struct config *config, unsigned int id);
void config_drop(struct section *section, enum key key);

/* Each returns a fault or NULL. */
char *parse_ids(const char *text, struct id_list *ids);
char *config_take_lines(struct config *config, const char *bytes, size_t size);
char *config_add_sets(struct config *config, const char *ids_profile_name, int line);

/* These return false, and leave the first fault in config->error. */
bool config_reject(struct config *config, int line, const char *format, ...) PRINTF_LIKE(3);
bool config_put(struct config *config, struct section *section, enum key key, const char *text);
/*
 * Gives a name or label, with any %d, to each set. The broadcast set gets it only if it is
 * alone.
 */
void config_call_sets(struct config *config, enum key key, const char *text);

/* Prints a file that means the same. */
void config_print(const struct config *config, FILE *out);
/* The same with only the keys that have one of the @flags. */
void config_print_keys(const struct config *config, unsigned int flags, FILE *out);
void config_free(struct config *config);

#endif
