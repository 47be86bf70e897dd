/* SPDX-License-Identifier: GPL-2.0-only */
/* The few kernel facilities that protocol/pure.h allows, for a build on the host. */
#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "shim/list_shim.h"

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
typedef long long ktime_t;

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#endif
#define BIT(n) (1UL << (n))
#define BIT_ULL(n) (1ULL << (n))
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define clamp_t(type, value, low, high) \
	((type)(value) < (type)(low) ? (type)(low) : min((type)(value), (type)(high)))

#define U8_MAX UINT8_MAX
#define KTIME_MAX INT64_MAX

static inline ktime_t ms_to_ktime(u64 ms)
{
	return (ktime_t)ms * 1000000;
}

static inline ktime_t ktime_add_ms(ktime_t time, u64 ms)
{
	return time + ms_to_ktime(ms);
}

/* Any hash will do. This one is FNV-1a. */
static inline u32 jhash(const void *key, u32 length, u32 seed)
{
	u32 hash = 2166136261U ^ seed;

	for (const u8 *byte = key; length--; byte++)
		hash = (hash ^ *byte) * 16777619U;
	return hash;
}

static inline void strscpy(char *to, const char *from, size_t size)
{
	size_t len = min(strlen(from), size - 1);

	memcpy(to, from, len);
	to[len] = '\0';
}

static inline int hex_to_bin(unsigned char c)
{
	if (!isxdigit(c))
		return -1;
	return isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;
}

static inline int hex2bin(u8 *bytes, const char *hex, size_t count)
{
	for (; count--; hex += 2) {
		if (hex_to_bin(hex[0]) < 0 || hex_to_bin(hex[1]) < 0)
			return -EINVAL;
		*bytes++ = hex_to_bin(hex[0]) * 16 + hex_to_bin(hex[1]);
	}
	return 0;
}

__attribute__((format(printf, 3, 4))) static inline int scnprintf(char *buf, size_t size,
								  const char *format, ...)
{
	va_list arguments;
	int len;

	va_start(arguments, format);
	len = vsnprintf(buf, size, format, arguments);
	va_end(arguments);
	return size ? min(len, (int)size - 1) : 0;
}

#endif
