/* SPDX-License-Identifier: GPL-2.0-only */
/* Baud rates, as termios wants them. */
#ifndef BASE_SPEED_H
#define BASE_SPEED_H

#include <termios.h>

/*
 * The constant for cfsetspeed(), such as B9600, or B0 for a rate that has none. A plain number
 * would not do: glibc 2.42 refuses it from a program that was built with an older glibc.
 */
speed_t speed_of(unsigned int baud);

#endif
