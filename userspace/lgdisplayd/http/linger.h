/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Closing a socket that has unread input resets the connection, and the client may then lose the
 * answer that tells it why. So such a socket is kept for a moment, and its input is thrown away.
 */
#ifndef HTTP_LINGER_H
#define HTTP_LINGER_H

/* The caller still closes its own @fd. */
void linger(int fd);

#endif
