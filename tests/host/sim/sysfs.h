/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_SYSFS_H
#define SIM_SYSFS_H

/* What lgctl makes of a declared set, or NULL if it cannot tell. */
const char *detected_profile(unsigned int id);

#endif
