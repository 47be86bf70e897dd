// SPDX-License-Identifier: GPL-2.0-only
#include "base/speed.h"

#include "base/message.h"

#define RATE(baud)            \
	{                     \
		baud, B##baud \
	}

static const struct {
	unsigned int baud;
	speed_t speed;
} rates[] = {
	RATE(50),      RATE(75),      RATE(110),     RATE(134),	    RATE(150),	   RATE(200),
	RATE(300),     RATE(600),     RATE(1200),    RATE(1800),    RATE(2400),	   RATE(4800),
	RATE(9600),    RATE(19200),   RATE(38400),   RATE(57600),   RATE(115200),  RATE(230400),
	RATE(460800),  RATE(500000),  RATE(576000),  RATE(921600),  RATE(1000000), RATE(1152000),
	RATE(1500000), RATE(2000000), RATE(2500000), RATE(3000000), RATE(3500000), RATE(4000000),
};

speed_t speed_of(unsigned int baud)
{
	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		if (rates[i].baud == baud)
			return rates[i].speed;
	}
	return B0;
}
