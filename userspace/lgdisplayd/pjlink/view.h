/* SPDX-License-Identifier: GPL-2.0-only */
/* The sets of a section as one PJLink display. */
#ifndef PJLINK_VIEW_H
#define PJLINK_VIEW_H

#include "lgdisplayd/controllers/service.h"
#include "lgdisplayd/pjlink/commands.h"

/* The set whose settings are told: the first that is on, or else attached. NULL if it has none. */
struct served *leading_set(const struct service *service);
/* It lasts until the loop goes on. */
struct projector projector_of(const struct service *service);

#endif
