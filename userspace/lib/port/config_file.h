/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a port's file, and checking that its settings agree with one another. */
#ifndef PORT_CONFIG_FILE_H
#define PORT_CONFIG_FILE_H

#include "port/config.h"

#define CONFIG_DIRECTORY "/etc/lgdisplay"
#define CONFIG_SUFFIX ".conf"
#define STRAY_FILE "%s is ignored, because its name does not end in " CONFIG_SUFFIX ": rename it"

/*
 * Each returns false with the first fault in config->error. They read on after a faulty
 * line, so that even a broken file tells which port it is for. @file must outlive @config.
 */
bool config_read(struct config *config, const char *file);
bool config_parse(struct config *config, const char *file, const char *bytes, size_t size);
/* Finds what no single value shows, such as a name used twice or an ID too high for its profile. */
bool config_validate(struct config *config);
/* What is allowed but will not work well, to be freed; or NULL. */
char *config_warning(const struct config *config);

#endif
