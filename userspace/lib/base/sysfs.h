/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading and writing the driver's files. */
#ifndef BASE_SYSFS_H
#define BASE_SYSFS_H

#include "base/lists.h"
#include "protocol/abi.h"

#define SET_CLASS "/sys/class/" LG_SET_CLASS
#define PORT_CLASS "/sys/class/" LG_PORT_CLASS
#define JUNK_BYTES "statistics/junk_bytes"
#define SYSFS_VALUE_SIZE 4096

/* Each returns 0 or a negative errno, and prints nothing. A read drops the last newline. */
int sysfs_read(const char *directory, const char *file, char *value, size_t size);
int sysfs_write(const char *directory, const char *file, const char *value);

/* 0 if it cannot be read, or is no number. */
unsigned long long sysfs_number(const char *directory, const char *file);

/* The names that are not hidden, sorted. None if it cannot be read. */
struct strings list_directory(const char *directory);

#endif
