/* SPDX-License-Identifier: GPL-2.0-only */
/* libmosquitto, with the names of MQTT's codes. */
#ifndef LGMQTT_LIBRARY_H
#define LGMQTT_LIBRARY_H

#include <mosquitto.h>

/* From 2.1 on, mosquitto.h has those too, and this header only warns of that. */
#if LIBMOSQUITTO_VERSION_NUMBER < 2001000
#include <mqtt_protocol.h>
#endif

#endif
