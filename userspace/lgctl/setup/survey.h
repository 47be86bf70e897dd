/* SPDX-License-Identifier: GPL-2.0-only */
/* lgctl bind's look at a port: which sets are there, and which profile each needs. */
#ifndef LGCTL_SETUP_SURVEY_H
#define LGCTL_SETUP_SURVEY_H

#include "port/config.h"

/*
 * Puts what is found into @config, and tells the user. What the user has given stays, whether in
 * @request, which holds the options, or in @file, which is NULL for a new port. This also shows
 * that the port can be had at all. Returns 0, or -1 having said why.
 */
int survey_port(struct config *config, const struct config *file, const struct config *request);

#endif
