/* SPDX-License-Identifier: GPL-2.0-only */
/* The few kernel facilities that protocol/pure.h allows, for a build on the host. */
#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#endif
#define BIT(n) (1UL << (n))
#define min(a, b) ((a) < (b) ? (a) : (b))
#define clamp_t(type, value, low, high) \
	((type)(value) < (type)(low) ? (type)(low) : min((type)(value), (type)(high)))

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
