/* SPDX-License-Identifier: GPL-2.0-only */
/* The head of a suite that runs in virtual time. TRACE=LINES shows the end of each test's story. */
#ifndef SIM_SUITE_H
#define SIM_SUITE_H

#include "rig/suite.h"
#include "sim/rig.h"

#define EXPECT_NEWS(news) EXPECT_STREQ(news, news_of_set01())

#endif
