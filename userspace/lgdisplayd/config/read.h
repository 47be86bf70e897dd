/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading lgdisplayd's file, and printing it back. */
#ifndef CONFIG_READ_H
#define CONFIG_READ_H

#include "lgdisplayd/config/config.h"

extern const struct format server_config_format;

/* Each returns a fault, as "FILE:LINE: cause", or NULL. Free @config either way. */
char *server_config_parse(struct server_config *config, const char *file, const char *bytes,
			  size_t size);
char *server_config_read(struct server_config *config, const char *file);

/* As a file that means the same, with the defaults filled in. */
void server_config_print(const struct server_config *config, FILE *out);

#endif
