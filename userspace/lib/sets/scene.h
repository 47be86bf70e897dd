/* SPDX-License-Identifier: GPL-2.0-only */
/* A scene: files and the values to write to them, in order, such as power=on input=hdmi1. */
#ifndef SETS_SCENE_H
#define SETS_SCENE_H

#include "sets/calls.h"

/* These keep the memory of a scene for a thousand sets within bounds. */
#define SCENE_LINES_MAX 1000
#define SCENE_FAILURES_MAX 100

/* Starts out as all zeroes. The two lists are equally long. */
struct scene {
	struct strings files, values;
	bool goes_on; /* after a write has failed, unless the set is out of reach or too many have
		       */
};

/* False if @file cannot be a file's name. Letter case does not matter there, and '-' is '_'. */
bool scene_add(struct scene *scene, const char *file, const char *value);
/* Adds the FILE=VALUE lines of a text. Returns a fault, which starts with @name, or NULL. */
char *scene_parse(struct scene *scene, const char *name, const char *bytes, size_t size);
void scene_free(struct scene *scene);

/*
 * Both fill in @results, which has one for each file. The check sends nothing. It notes each file
 * that the set cannot write, and the first other fault. Applying blocks, and does nothing to a set
 * whose check has failed. A write that is not made keeps a result of all zeroes.
 */
void scene_check(const struct scene *scene, const struct set *set, struct result *results);
void scene_apply(const struct scene *scene, const struct set *set, struct result *results);

/* NULL if there is none. */
const struct result *first_failure(const struct result *results, size_t count);

#endif
