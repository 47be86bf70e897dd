/* SPDX-License-Identifier: GPL-2.0-only */
/* Understanding what a client sends. Each returns a fault or NULL. */
#ifndef API_BODY_H
#define API_BODY_H

#include "sets/json.h"
#include "sets/scene.h"

#define MOST_VALUE_BYTES 256
#define MOST_FILES_AT_ONCE 64

/* Each body has a NUL behind its @size bytes. Free the result either way. */
char *parse_json_object(const char *body, size_t size, json_object **object);
/* The body is one value for that @file. */
char *parse_value(const char *file, const char *body, size_t size, struct scene *scene);
/* The body is a JSON object of files and values. */
char *parse_values(const char *body, size_t size, struct scene *scene);

#endif
