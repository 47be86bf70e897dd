/* SPDX-License-Identifier: GPL-2.0-only */
/* PJLink's two logins, MD5 and SHA-256. It is pure logic, and is given its random numbers. */
#ifndef PJLINK_LOGIN_H
#define PJLINK_LOGIN_H

#include <stdbool.h>
#include <stdint.h>

#define LOGIN_TEXT_SIZE 48

/* Fill in the random bytes, and set all else to zero. */
struct login {
	struct {
		uint8_t md5[4], sha256[16];
	} random;
	bool uses_sha256;
};

/* What the display says first. @password is NULL if it has none. */
void login_greet(const struct login *login, const char *password, char text[LOGIN_TEXT_SIZE]);
/* Whether the line asks for SHA-256. If so, @text gets the answer. */
bool login_offer_sha256(struct login *login, const char *line, char text[LOGIN_TEXT_SIZE]);
/* Whether the line starts with the right digest. The time does not tell how much of it is right. */
bool login_is_right(const struct login *login, const char *password, const char *line);
/* The request behind the digest, if there is one. Some clients repeat it on every line. */
const char *after_digest(const char *line);

#endif
