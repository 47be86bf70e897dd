/* SPDX-License-Identifier: GPL-2.0-only */
/* The head of a kselftest suite for the driver. */
#ifndef SUITE_H
#define SUITE_H

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include <kselftest_harness.h>

#include "rig.h"

/* A fixture whose tests find a started rig in RIG. The arguments initialise it. */
#define RIG_FIXTURE(name, ...)                           \
	FIXTURE(name)                                    \
	{                                                \
		struct rig rig;                          \
	};                                               \
	FIXTURE_SETUP(name)                              \
	{                                                \
		self->rig = (struct rig){ __VA_ARGS__ }; \
		rig_start(&self->rig);                   \
	}                                                \
	FIXTURE_TEARDOWN(name)                           \
	{                                                \
		rig_stop(&self->rig);                    \
	}                                                \
	struct rig

#define RIG (&self->rig)

/* The time limit is only to catch hangs. The harness's own 30 s is too little on a busy host. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT 300

/* Unlike the harness's checks, these are safe in an if without braces, and name their subject. */
#define EXPECT_ABOUT(expected, seen, ...)    \
	do {                                 \
		EXPECT_STREQ(expected, seen) \
		{                            \
			TH_LOG(__VA_ARGS__); \
		}                            \
	} while (0)

#define EXPECT_GET(value, path) EXPECT_ABOUT(value, get(path), "reading %s", path)
#define EXPECT_PUT(result, path, value) \
	EXPECT_ABOUT(result, put(path, value), "writing \"%s\" to %s", value, path)
#define EXPECT_WIRE(bytes) EXPECT_ABOUT(bytes, wire(RIG), "on the wire")

#endif
