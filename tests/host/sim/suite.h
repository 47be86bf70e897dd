/* SPDX-License-Identifier: GPL-2.0-only */
/* What each suite in virtual time includes. TRACE=LINES prints the end of each test's trace. */
#ifndef SIM_SUITE_H
#define SIM_SUITE_H

#include "rig/suite.h"
#include "sim/rig.h"

#define EXPECT_NEWS(news) EXPECT_STREQ(news, news_of_set01())

#endif
