/* SPDX-License-Identifier: GPL-2.0-only */
/* What the commands' JSON has in common. */
#ifndef LGCTL_JSON_H
#define LGCTL_JSON_H

#include <json-c/json.h>

#include "lgctl/sheet.h"

/* NULL becomes null. */
void json_add_text(json_object *object, const char *member, const char *text);

/* A member's type depends on its file and never on its value: serial number 0012 is text. */
void json_add_value(json_object *object, const char *member, const struct set *set,
		    const char *file, const char *value);

/* Adds the failure, if any, to a set's "errors". A file that the profile lacks is no error. */
void json_add_error(json_object *errors, const char *file, const struct result *result);

/* An array with each set's name, files and errors. What was written stays text, as "+5" must. */
void print_sheet_as_json(const struct sheet *sheet, enum file_access done);

/* Each takes over @value. */
void print_json(json_object *value);
void print_json_line(json_object *value);

#endif
