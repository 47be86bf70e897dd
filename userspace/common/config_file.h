/* SPDX-License-Identifier: GPL-2.0-only */
/* The reader of configuration files. */
#ifndef COMMON_CONFIG_FILE_H
#define COMMON_CONFIG_FILE_H

#include "common/config.h"

#define MAX_CONFIG_BYTES (1 << 20)

/*
 * Each returns false with the first fault in config->error. They read on after a faulty
 * line, so that even a broken file tells which port it is for. @file must outlive @config.
 */
bool config_read(struct config *config, const char *file);
bool config_parse(struct config *config, const char *file, const char *bytes, size_t size);

/* At most MAX_CONFIG_BYTES + 1 bytes and a NUL, to be freed; NULL with errno on failure. */
char *config_file_bytes(const char *file, size_t *size);

#endif
